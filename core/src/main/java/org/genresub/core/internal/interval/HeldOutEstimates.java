package org.genresub.core.internal.interval;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;

/**
 * Estimates from rows that a model has not seen, with an interval for the true value.
 *
 * <p>The usual mean ± t · se covers too rarely: losses are skewed, the folds share their training rows, and the final
 * model differs from the folds' (Bates, Hastie and Tibshirani, 2021). So the interval is taken on the log scale, or by
 * Wilson's method for classes, and it is widened. Rows to which {@code unitOf} gives one number count as one observation.
 */
public final class HeldOutEstimates {
    public static final double WIDENING = 1.25;

    /** A sample misses the rows with large losses more often than it overdraws them. Set by coverage in the arena. */
    private static final double WIDENING_ABOVE = 2;

    /** Two held-out losses can be equal by symmetry, and then say nothing of their spread. */
    static final int FEWEST_UNITS = 3;

    /** Rows in order of time count as this many runs, since neighbours resemble each other. */
    private static final int RUNS = 20;

    private HeldOutEstimates() {}

    /** The weighted mean of each row's held-out loss, which is NaN for a row that was never held out. */
    public static Estimate ofLosses(Dataset sample, double[] losses) {
        return ofLosses(losses, Stats.weights(sample));
    }

    private static Estimate ofLosses(double[] losses, double[] weights) {
        int[] tested = tested(losses);
        double meanWeight = Stats.mean(Stats.select(weights, tested));
        double stretch = (double) losses.length / tested.length;
        double[] contributions = new double[losses.length];
        for (int row : tested) {
            contributions[row] = losses[row] * (weights[row] / meanWeight * stretch);
        }
        return Estimate.ofContributions(contributions, 0);
    }

    /** The same with an interval. */
    public static Estimate ofLosses(Problem problem, double[] losses, IntUnaryOperator unitOf, Level level) {
        return ofLosses(problem, losses, Stats.weights(problem.sample()), unitOf, level);
    }

    /** The mean loss of rows, of which several may stand for one of the sample's. */
    public static Estimate ofRows(Problem problem, WeightedRows rows, Level level) {
        double[] each = Evaluation.losses(problem.loss(), rows);
        double[] weights = weightsByOrigin(rows);
        double[] losses = Arrays.stream(weights)
                .map(weight -> weight > 0 ? 0 : Double.NaN)
                .toArray();
        for (int row = 0; row < each.length; row++) {
            losses[rows.origin(row)] += rows.weight(row) / weights[rows.origin(row)] * each[row];
        }
        return ofLosses(problem, losses, weights, units(problem.sample()), level);
    }

    /** For each of the sample's rows, the weight of those that stand for it. */
    public static double[] weightsByOrigin(WeightedRows rows) {
        double[] weights = new double[rows.sample().rows()];
        for (int row = 0; row < rows.size(); row++) {
            weights[rows.origin(row)] += rows.weight(row);
        }
        return weights;
    }

    /** For how many of the sample's rows, were they of equal weight, these stand. */
    public static double effectiveCount(WeightedRows rows) {
        return Stats.effectiveCount(weightsByOrigin(rows));
    }

    /** A metric such as r2 takes its scale from the rows that were tested. */
    public static Metric forTestedRows(Metric metric, WeightedRows rows) {
        double[] weights = weightsByOrigin(rows);
        int[] tested = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0)
                .toArray();
        return tested.length == weights.length
                ? metric
                : metric.forSample(rows.sample().select(tested));
    }

    private static Estimate ofLosses(
            Problem problem, double[] losses, double[] weights, IntUnaryOperator unitOf, Level level) {
        Dataset sample = problem.sample();
        Estimate estimate = ofLosses(losses, weights);
        double mean = estimate.value();
        int[] tested = tested(losses);
        double meanWeight = Stats.mean(Stats.select(weights, tested));
        int[] units = Arrays.stream(tested).map(unitOf).toArray();
        // For each observation, 1 more than its place among the totals, which stand in the order of the rows.
        int[] places = new int[Arrays.stream(units).max().orElse(0) + 1];
        double[] totals = new double[tested.length];
        int count = 0;
        for (int k = 0; k < tested.length; k++) {
            if (places[units[k]] == 0) {
                places[units[k]] = ++count;
            }
            totals[places[units[k]] - 1] += (losses[tested[k]] - mean) * (weights[tested[k]] / meanWeight);
        }
        if (count < FEWEST_UNITS) {
            return estimate;
        }
        double error = Stats.sd(Arrays.copyOf(totals, count)) * Math.sqrt(count) / tested.length;
        double t = level.studentQuantile(count);
        if (sample.task() == Task.CLASSIFICATION) {
            return estimate.withInterval(
                    ErrorScale.ofCosts(problem, mean).wilson(mean, error, count, WIDENING * t, level));
        }
        return estimate.withInterval(
                mean > 0 && Arrays.stream(losses).noneMatch(loss -> loss < 0)
                        ? level.between(
                                mean * Math.exp(-WIDENING * t * error / mean),
                                mean * Math.exp(WIDENING_ABOVE * t * error / mean))
                        : level.between(mean - WIDENING * t * error, mean + WIDENING * t * error));
    }

    /** The metric of pooled rows. At a bound, its interval counts as many trials as the rarest class has rows. */
    public static Estimate ofMetric(
            Metric metric, WeightedRows rows, IntUnaryOperator unitOf, Level level, RandomStream random) {
        double value = metric.of(rows);
        Dataset sample = rows.sample();
        ErrorScale scale = ErrorScale.of(metric);
        int rarest = sample.classes().isEmpty()
                ? sample.rows()
                : Arrays.stream(Stats.classCounts(sample))
                        .filter(count -> count > 0)
                        .min()
                        .orElseThrow();
        RowResampling resampling = new RowResampling(rows, unitOf);
        OptionalDouble error = resampling.units() < FEWEST_UNITS
                ? OptionalDouble.empty()
                : resampling.standardError((picked, weights) -> metric.of(rows.select(picked, weights)), random);
        if (error.isEmpty()) {
            return Estimate.of(value);
        }
        double errors = WIDENING * level.studentQuantile(resampling.units());
        return Estimate.of(value)
                .withInterval(
                        Double.isFinite(scale.greatest() - scale.least())
                                ? scale.wilson(value, error.getAsDouble(), rarest, errors, level)
                                : scale.symmetric(value, errors * error.getAsDouble(), level));
    }

    /** For each row, a number that it shares with the rows that are no independent observations: its group, or its run in time. */
    public static IntUnaryOperator units(Dataset sample) {
        if (!sample.has(Trait.TIMES)) {
            return sample::group;
        }
        double[] times = IntStream.range(0, sample.rows())
                .mapToDouble(sample::time)
                .sorted()
                .toArray();
        return row -> (int) ((long) RUNS * Arrays.binarySearch(times, sample.time(row)) / times.length);
    }

    public static BadInputException nothingTested() {
        return new BadInputException("No split left a row out. Use more splits, or more rows.");
    }

    private static int[] tested(double[] losses) {
        int[] tested = IntStream.range(0, losses.length)
                .filter(row -> !Double.isNaN(losses[row]))
                .toArray();
        if (tested.length == 0) {
            throw nothingTested();
        }
        return tested;
    }
}
