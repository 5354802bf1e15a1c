package org.genresub.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Task;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.Level;
import org.genresub.posterior.conditional.internal.blend.Blend;
import org.genresub.posterior.conditional.internal.interval.IntervalMultiples;
import org.genresub.simulation.StudyResult;

/**
 * Fits the constants of conditional's and recommended's intervals on every other table of a study, so that each end is
 * passed in 5 % of the samples, and prints the coverage that they give on the remaining tables. The arguments are result
 * folders of the squared or the zero-one loss, or of the metric auc. They must come from the present
 * {@link IntervalMultiples}, since the spread behind each interval is recovered from its ends.
 */
public final class IntervalConstants {
    private static final double[] FLOORS = {125, 250, 500, 1000, 2000};
    private static final double TAIL_SHARE = (1 - Level.STANDARD.coverage()) / 2;
    private static final double STEP = 0.05;
    private static final int STEPS = 200;

    private final Task task;
    private final IntervalMultiples present;
    private final ErrorScale scale;
    private final boolean higherIsBetter;

    private IntervalConstants(Task task, IntervalMultiples present, double greatest, boolean higherIsBetter) {
        this.task = task;
        this.present = present;
        this.higherIsBetter = higherIsBetter;
        scale = new ErrorScale(0, greatest);
    }

    public static void main(String[] folders) throws IOException {
        for (String folder : folders) {
            Map<String, List<String>> facts = StudyResult.read(Path.of(folder)).provenance();
            String figure = Objects.requireNonNull(facts.getOrDefault("metric", facts.get("loss")))
                    .get(0);
            System.out.println(folder + ", " + figure);
            forFigure(figure)
                    .report(Measurement.read(Path.of(folder)).stream()
                            .filter(trial -> trial.hasInterval("conditional"))
                            .toList());
        }
    }

    private static IntervalConstants forFigure(String figure) {
        Task classes = Task.CLASSIFICATION;
        return switch (figure) {
            case "squared" ->
                new IntervalConstants(
                        Task.REGRESSION, IntervalMultiples.ofLoss(Task.REGRESSION), Double.POSITIVE_INFINITY, false);
            case "zero-one" -> new IntervalConstants(classes, IntervalMultiples.ofLoss(classes), 1, false);

            case "auc" -> new IntervalConstants(classes, IntervalMultiples.ofMetric(classes, true), 1, true);
            default -> throw new IllegalArgumentException("No constants are fitted for " + figure + ".");
        };
    }

    private void report(List<Measurement> trials) {
        List<String> tables = trials.stream().map(Measurement::table).distinct().toList();
        Predicate<Measurement> isFitted = trial -> tables.indexOf(trial.table()) % 2 == 0;
        List<Measurement> fitted = trials.stream().filter(isFitted).toList();
        List<Measurement> others = trials.stream().filter(isFitted.negate()).toList();
        IntervalMultiples reach = DoubleStream.of(FLOORS)
                .mapToObj(floor -> fitReach(fitted, floor))
                .min(Comparator.comparingDouble(tried -> unevenness(fitted, trial -> conditional(trial, tried))))
                .orElseThrow();
        print(reach, fitted, others, trial -> conditional(trial, reach));
        if (trials.stream().allMatch(trial -> trial.hasInterval("cv10x5"))) {
            Blend.Stretch stretch = new Blend.Stretch(
                    least(fitted, true, factor -> trial -> recommended(trial, reach, new Blend.Stretch(factor, 1))),
                    least(fitted, false, factor -> trial -> recommended(trial, reach, new Blend.Stretch(1, factor))));
            print(stretch, fitted, others, trial -> recommended(trial, reach, stretch));
        }
    }

    private IntervalMultiples fitReach(List<Measurement> trials, double floor) {
        DoubleFunction<Function<Measurement, Interval>> intervals =
                factor -> trial -> conditional(trial, new IntervalMultiples(factor, factor, floor, present.longTail()));
        return new IntervalMultiples(
                least(trials, true, intervals), least(trials, false, intervals), floor, present.longTail());
    }

    /** The least factor on a grid with which the truth passes one end no more often than it should. */
    private double least(
            List<Measurement> trials, boolean betterEnd, DoubleFunction<Function<Measurement, Interval>> intervals) {
        return IntStream.rangeClosed(1, STEPS)
                .mapToDouble(step -> Math.round(100 * step * STEP) / 100.0)
                .filter(factor -> {
                    Function<Measurement, Interval> interval = intervals.apply(factor);
                    Predicate<Measurement> passes = betterEnd == higherIsBetter
                            ? trial -> trial.truth() > interval.apply(trial).upper()
                            : trial -> trial.truth() < interval.apply(trial).lower();
                    return trials.stream().filter(passes).count() <= TAIL_SHARE * trials.size();
                })
                .findFirst()
                .orElseThrow();
    }

    /** The sum over the sizes of the squared distance of the coverage from its level. */
    private static double unevenness(List<Measurement> trials, Function<Measurement, Interval> interval) {
        return Ratios.group(trials, trial -> Integer.toString(trial.rows())).values().stream()
                .mapToDouble(some -> some.stream()
                                .filter(trial -> interval.apply(trial).contains(trial.truth()))
                                .count()
                        / (double) some.size())
                .map(coverage -> Math.pow(coverage - Level.STANDARD.coverage(), 2))
                .sum();
    }

    private Interval conditional(Measurement trial, IntervalMultiples reach) {
        Estimate given = trial.by("conditional");
        Interval ends = given.interval().orElseThrow();
        double arm = Math.abs(scale.distance(given.value(), higherIsBetter ? ends.upper() : ends.lower()));
        double spread = Double.isFinite(arm) ? arm / present.better() / present.error(1, trial.rows()) : 0;
        return reach.around(given.value(), spread, trial.rows(), 0, scale, higherIsBetter, Level.STANDARD);
    }

    private Interval recommended(Measurement trial, IntervalMultiples reach, Blend.Stretch stretch) {
        Estimate conditional = trial.by("conditional").withInterval(conditional(trial, reach));
        Estimate cv = trial.by("cv10x5");
        return Blend.of(
                        conditional,
                        cv,
                        Blend.weight(conditional, cv, trial.rows(), false, scale),
                        scale,
                        stretch,
                        higherIsBetter)
                .interval()
                .orElseThrow();
    }

    private void print(
            Record constants,
            List<Measurement> fitted,
            List<Measurement> others,
            Function<Measurement, Interval> interval) {
        Predicate<Measurement> covered = trial -> interval.apply(trial).contains(trial.truth());
        System.out.printf(
                Locale.ROOT,
                "  %s: %s%n    fitted half, %s%n    other half, %s%n",
                task,
                constants,
                Ratios.coverage(fitted, covered),
                Ratios.coverage(others, covered));
    }
}
