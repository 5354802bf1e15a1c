package org.genresub.cli.internal.serve.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Metric;
import org.genresub.core.WeightedRows;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;

/** Finds out what kind of metric a bare function is, from its figures for {@link TrialAnswers}. NaN stands for no figure. */
final class MetricTrial {
    private static final List<String> OF_NUMBERS = List.of("rmse", "mae", "r2", "mape");
    private static final List<String> OF_CLASSES = List.of(
            "accuracy",
            "balanced-accuracy",
            "recall",
            "specificity",
            "precision",
            "npv",
            "f1",
            "mcc",
            "auc",
            "average-precision",
            "brier",
            "log-loss");

    /** How people write a standard metric otherwise. The square, which is rmse's, rises only from 0 up. */
    private static final List<DoubleUnaryOperator> FORMS =
            List.of(v -> v, v -> 0 - v, v -> 1 - v, v -> v * Math.abs(v), v -> 0 - v * Math.abs(v));

    /** Two figures are the same within this share of a flawed model's distance from a perfect one. */
    private static final double SAME = 1e-6;

    /** Two ways to compute one figure differ by no more than this share of it. */
    private static final double ROUNDING = 1e-10;

    private final HostFunction function;
    private final Dataset sample;
    private final TrialAnswers answers;
    private final List<WeightedRows> flawed;
    private final WeightedRows worst;
    private final Map<WeightedRows, Double> figures = new HashMap<>();

    MetricTrial(HostFunction function, Dataset sample) {
        this.function = function;
        this.sample = sample;
        answers = TrialAnswers.of(sample);
        flawed = answers.flawed();
        worst = answers.worst(true);
    }

    /** A standard metric that gives the same figures, with its closed forms and its speed, or else the function itself. */
    Metric metric(Registry registry) {
        return standard(registry).orElseGet(this::own);
    }

    private Optional<Metric> standard(Registry registry) {
        List<WeightedRows> all = new ArrayList<>(flawed);
        all.addAll(List.of(
                worst, answers.perfect(), answers.noisy(1e-3), answers.skewed().noisy(1)));
        for (String name : sample.classes().isEmpty() ? OF_NUMBERS : OF_CLASSES) {
            Metric metric = registry.create(Kind.METRIC, name, sample.task());
            if (metric.needsProbabilities() != function.readsProbabilities()) {
                continue;
            }
            ToDoubleFunction<WeightedRows> known =
                    rows -> metric.forSample(sample).of(rows);
            double first = orNaN(known, all.get(0));
            for (DoubleUnaryOperator form : FORMS) {
                // Where the standard metric refuses, as precision does if nothing is found, libraries make up a 0.
                if (agree(form.applyAsDouble(first), figure(all.get(0)))
                        && all.stream().allMatch(rows -> {
                            double expected = form.applyAsDouble(orNaN(known, rows));
                            return Double.isNaN(expected) || agree(expected, figure(rows));
                        })) {
                    return Optional.of(form.equals(FORMS.get(0)) ? metric : new RestatedMetric(metric, form));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean agree(double expected, double found) {
        return Math.abs(expected - found)
                <= ROUNDING * (expected == 0 || Math.abs(expected) == 1 ? 1 : Math.abs(expected));
    }

    private Metric own() {
        double fair = figure(answers.noisy(0.6));
        double perfect = perfect(answers);
        // Where perfect answers divide by 0, as in a likelihood ratio, a library may make up a value that breaks the
        // trend.
        if (Math.abs(figure(flawed.get(0)) - perfect) < (1 - SAME) * Math.abs(fair - perfect)) {
            perfect = Double.NaN;
        }
        double good = Double.isNaN(perfect) ? fair : perfect;
        double[] changes = flawed.stream()
                .mapToDouble(rows -> figure(rows) - good)
                .filter(Double::isFinite)
                .toArray();
        double reach = Arrays.stream(changes).map(Math::abs).max().orElse(0);
        double slack = SAME * reach;
        // Four times the rows double the root of a sum, and leave a mean as it is.
        double noisy = Math.abs(figure(flawed.get(0)));
        if (noisy > reach / 100 && Math.abs(figure(answers.enlarged().noisy(1))) > 1.9 * noisy) {
            return HostMetric.refused(
                    function.subject()
                            + " grows with the number of rows, and each estimator makes another number of them. Give a mean in place of a sum.");
        }
        boolean rises = Arrays.stream(changes).anyMatch(change -> change > slack);
        boolean falls = Arrays.stream(changes).anyMatch(change -> change < -slack);
        if (rises == falls) {
            return HostMetric.signed(function, rounded(good, slack));
        }
        // What perfect or the worst answers reach is a bound only if it does not depend on the targets.
        double worse = rises ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        TrialAnswers skewed = answers.skewed();
        if (!(Math.abs(perfect - perfect(skewed)) <= slack)) {
            return HostMetric.between(function, -worse, worse);
        }
        double far = figure(worst);
        boolean bounded = Math.signum(worse) * (far - good) >= reach - slack
                && Math.abs(far - figure(skewed.worst(false))) <= slack;
        return HostMetric.between(function, rounded(perfect, slack), bounded ? rounded(far, slack) : worse);
    }

    private double perfect(TrialAnswers some) {
        double exact = figure(some.perfect());
        return Double.isNaN(exact) ? figure(some.nearlyPerfect()) : exact;
    }

    private static double rounded(double value, double slack) {
        return Math.abs(value - Math.rint(value)) <= slack ? Math.rint(value) + 0.0 : value;
    }

    private double figure(WeightedRows rows) {
        return figures.computeIfAbsent(rows, asked -> orNaN(function, asked));
    }

    private static double orNaN(ToDoubleFunction<WeightedRows> figure, WeightedRows rows) {
        try {
            return figure.applyAsDouble(rows);
        } catch (BadInputException noValue) {
            return Double.NaN;
        }
    }
}
