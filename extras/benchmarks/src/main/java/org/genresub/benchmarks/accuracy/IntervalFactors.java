package org.genresub.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.genresub.core.Interval;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.Level;

/**
 * Finds the factors on the two arms of an estimator's intervals with which the truth passes each end in 5 % of the samples,
 * with every folder counted equally. Its coverage comes from fitting them without each table in turn, and testing on that.
 *
 * <pre>IntervalFactors ESTIMATOR loss|rate|auc FOLDER...</pre>
 */
public final class IntervalFactors {
    private static final double TAIL = (1 - Level.STANDARD.coverage()) / 2;

    private IntervalFactors() {}

    /** A sample with the least factor on the lower and on the upper arm that holds its truth, which may be 0. */
    private record Need(Measurement trial, String folder, double weight, double below, double above) {}

    public static void main(String[] arguments) throws IOException {
        String estimator = arguments[0];
        ErrorScale scale = new ErrorScale(0, arguments[1].equals("loss") ? Double.POSITIVE_INFINITY : 1);
        List<Need> needs = new ArrayList<>();
        for (String folder : Arrays.copyOfRange(arguments, 2, arguments.length)) {
            List<Measurement> trials = Measurement.read(Path.of(folder)).stream()
                    .filter(trial -> trial.hasInterval(estimator))
                    .toList();
            for (Measurement trial : trials) {
                double value = trial.by(estimator).value();
                Interval ends = trial.by(estimator).interval().orElseThrow();
                double miss = scale.distance(value, trial.truth());
                needs.add(new Need(
                        trial,
                        folder,
                        1.0 / trials.size(),
                        miss < 0 ? miss / Math.min(-1e-300, scale.distance(value, ends.lower())) : 0,
                        miss > 0 ? miss / Math.max(1e-300, scale.distance(value, ends.upper())) : 0));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "lower arm times %.2f, upper arm times %.2f%n",
                factor(needs, Need::below),
                factor(needs, Need::above));
        Set<Measurement> covered = Collections.newSetFromMap(new IdentityHashMap<>());
        needs.stream()
                .collect(Collectors.groupingBy(need -> need.trial.table()))
                .forEach((table, own) -> {
                    List<Need> others = needs.stream()
                            .filter(need -> !need.trial.table().equals(table))
                            .toList();
                    double below = factor(others, Need::below);
                    double above = factor(others, Need::above);
                    own.stream()
                            .filter(need -> need.below <= below && need.above <= above)
                            .forEach(need -> covered.add(need.trial));
                });
        needs.stream()
                .collect(Collectors.groupingBy(
                        Need::folder, TreeMap::new, Collectors.mapping(Need::trial, Collectors.toList())))
                .forEach((folder, trials) ->
                        System.out.println(folder + ": " + Ratios.coverage(trials, covered::contains)));
    }

    private static double factor(List<Need> needs, ToDoubleFunction<Need> arm) {
        double allowed = TAIL * needs.stream().mapToDouble(Need::weight).sum();
        for (Need need : needs.stream()
                .sorted(Comparator.comparingDouble(arm).reversed())
                .toList()) {
            allowed -= need.weight;
            if (allowed < 0) {
                return arm.applyAsDouble(need);
            }
        }
        return 0;
    }
}
