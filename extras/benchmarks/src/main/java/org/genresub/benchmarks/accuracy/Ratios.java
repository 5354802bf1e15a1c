package org.genresub.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Prints each estimator's RMSE over that of the estimator {@code cv10}, as a geometric mean over the cells of a study, and
 * how often its interval held the truth. The arguments are result folders.
 */
public final class Ratios {
    private static final String REFERENCE = "cv10";

    private Ratios() {}

    public static void main(String[] folders) throws IOException {
        for (String folder : folders) {
            List<Measurement> all = Measurement.read(Path.of(folder));
            System.out.println(folder);
            for (String estimator : all.stream()
                    .flatMap(trial -> trial.estimates().keySet().stream())
                    .distinct()
                    .toList()) {
                List<Measurement> trials = all.stream()
                        .filter(trial -> trial.estimates().keySet().containsAll(List.of(estimator, REFERENCE)))
                        .toList();
                System.out.printf(
                        Locale.ROOT,
                        "  %s, on %d of %d samples: RMSE %.3f, log RMSE %.3f, worst cell %.2f%n    RMSE %s%n",
                        estimator,
                        trials.size(),
                        all.size(),
                        geometricMean(plainRatios(trials, estimator)),
                        geometricMean(ratios(trials, estimator, (value, truth) -> Math.log(value / truth))),
                        Arrays.stream(plainRatios(trials, estimator)).max().orElse(Double.NaN),
                        breakDown(trials, "%.2f", some -> geometricMean(plainRatios(some, estimator))));
                List<Measurement> ranged = all.stream()
                        .filter(trial -> trial.hasInterval(estimator))
                        .toList();
                if (!ranged.isEmpty()) {
                    System.out.println("    "
                            + coverage(
                                    ranged,
                                    trial -> trial.by(estimator)
                                            .interval()
                                            .orElseThrow()
                                            .contains(trial.truth())));
                }
            }
        }
    }

    static String coverage(List<Measurement> trials, Predicate<Measurement> covered) {
        ToDoubleFunction<List<Measurement>> percent =
                some -> 100.0 * some.stream().filter(covered).count() / some.size();
        return String.format(
                Locale.ROOT, "coverage %.1f %%: %s", percent.applyAsDouble(trials), breakDown(trials, "%.0f", percent));
    }

    /** A figure for each size and each model. */
    private static String breakDown(
            List<Measurement> trials, String format, ToDoubleFunction<List<Measurement>> figure) {
        List<String> parts = new ArrayList<>();
        for (Function<Measurement, String> key :
                List.<Function<Measurement, String>>of(trial -> "n=" + trial.rows(), Measurement::model)) {
            group(trials, key)
                    .forEach((name, some) ->
                            parts.add(String.format(Locale.ROOT, "%s " + format, name, figure.applyAsDouble(some))));
        }
        return String.join(", ", parts);
    }

    static Map<String, List<Measurement>> group(List<Measurement> trials, Function<Measurement, String> key) {
        return trials.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static double[] plainRatios(List<Measurement> trials, String estimator) {
        return ratios(trials, estimator, (value, truth) -> value - truth);
    }

    /** One for each cell in which it is defined. */
    private static double[] ratios(List<Measurement> trials, String estimator, DoubleBinaryOperator error) {
        return group(trials, trial -> trial.table() + " " + trial.rows() + " " + trial.model()).values().stream()
                .mapToDouble(cell -> Math.sqrt(squares(cell, estimator, error) / squares(cell, REFERENCE, error)))
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .toArray();
    }

    private static double squares(List<Measurement> cell, String estimator, DoubleBinaryOperator error) {
        return cell.stream()
                .mapToDouble(trial ->
                        Math.pow(error.applyAsDouble(trial.by(estimator).value(), trial.truth()), 2))
                .sum();
    }

    private static double geometricMean(double[] values) {
        return Math.exp(Arrays.stream(values).map(Math::log).average().orElse(Double.NaN));
    }
}
