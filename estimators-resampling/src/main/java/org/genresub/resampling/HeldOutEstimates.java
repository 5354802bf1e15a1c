package org.genresub.resampling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.MetricEstimates;
import org.genresub.core.internal.evaluation.RowResampling;
import org.genresub.core.internal.evaluation.WilsonInterval;
import org.genresub.core.internal.math.Stats;

/**
 * Estimates from held-out rows, with a 90 % interval for the true value.
 *
 * <p>The usual mean ± t · se covers too rarely: losses are skewed, the folds share their training rows, and the final
 * model differs from the folds' (Bates, Hastie and Tibshirani, 2021). So the interval is taken on the log scale, or by
 * Wilson's method for classes, and it is widened. Groups count as one observation each.
 */
final class HeldOutEstimates {
    static final double LEVEL = 0.9;
    private static final double WIDENING = 1.25;

    /** A sample misses the rows with large losses more often than it overdraws them. Set by coverage in the arena. */
    private static final double WIDENING_ABOVE = 2;

    /** Two held-out losses can be equal by symmetry, and then say nothing of their spread. */
    private static final int FEWEST_UNITS = 3;

    private HeldOutEstimates() {}

    /** The weighted mean of each row's held-out loss, which is NaN for a row that was never held out. */
    static Estimate ofLosses(Problem problem, double[] losses, Optional<IntUnaryOperator> observations) {
        int[] tested = IntStream.range(0, losses.length)
                .filter(row -> !Double.isNaN(losses[row]))
                .toArray();
        if (tested.length == 0) {
            throw HeldOut.nothingTested();
        }
        Dataset sample = problem.sample();
        double meanWeight =
                Stats.mean(Arrays.stream(tested).mapToDouble(sample::weight).toArray());
        double stretch = (double) losses.length / tested.length;
        double[] contributions = new double[losses.length];
        for (int row : tested) {
            contributions[row] = losses[row] * (sample.weight(row) / meanWeight * stretch);
        }
        Estimate estimate = Estimate.ofContributions(contributions, 0);
        if (observations.isEmpty()) {
            return estimate;
        }
        double mean = estimate.value();
        int[] numbers = Arrays.stream(tested).map(observations.get()).toArray();
        // For each observation, 1 more than its place among the totals, which stand in the order of the rows.
        int[] places = new int[Arrays.stream(numbers).max().orElse(0) + 1];
        double[] totals = new double[tested.length];
        int count = 0;
        for (int k = 0; k < tested.length; k++) {
            if (places[numbers[k]] == 0) {
                places[numbers[k]] = ++count;
            }
            totals[places[numbers[k]] - 1] += (losses[tested[k]] - mean) * (sample.weight(tested[k]) / meanWeight);
        }
        if (count < FEWEST_UNITS) {
            return estimate;
        }
        double error = Stats.sd(Arrays.copyOf(totals, count)) * Math.sqrt(count) / tested.length;
        double reach = reach(count);
        if (sample.task() == Task.CLASSIFICATION) {
            return estimate.withInterval(wilson(problem, mean, error, count, WIDENING * reach));
        }
        if (mean > 0 && Arrays.stream(contributions).allMatch(loss -> loss >= 0)) {
            double relative = reach * error / mean;
            return estimate.withInterval(new Interval(
                    mean * Math.exp(-WIDENING * relative), mean * Math.exp(WIDENING_ABOVE * relative), LEVEL));
        }
        return estimate.withInterval(
                new Interval(mean - WIDENING * reach * error, mean + WIDENING * reach * error, LEVEL));
    }

    /** The same mean alone. */
    static double mean(Dataset sample, double[] losses) {
        int[] tested = IntStream.range(0, losses.length)
                .filter(row -> !Double.isNaN(losses[row]))
                .toArray();
        return Stats.mean(Arrays.stream(tested)
                        .mapToDouble(row -> sample.weight(row) * losses[row])
                        .toArray())
                / Stats.mean(Arrays.stream(tested).mapToDouble(sample::weight).toArray());
    }

    /** The metric of the pooled held-out rows. */
    static Estimate ofMetric(Refitting estimator, Problem problem, Metric given, Context context) {
        Metric metric = MetricEstimates.ready(problem, given);
        Dataset sample = problem.sample();
        Loss loss = metric.loss().orElse(null);
        WeightedRows rows = estimator.rows(problem, context).orElseThrow();
        if (loss != null) {
            // A metric such as r2 takes its scale from the rows that were tested.
            BitSet origins = new BitSet();
            IntStream.range(0, rows.size()).map(rows::origin).forEach(origins::set);
            int[] tested = origins.stream().toArray();
            return MetricEstimates.fromLoss(
                    tested.length == sample.rows() ? metric : metric.forSample(sample.select(tested)),
                    MetricEstimates.ofLoss(estimator, problem.withLoss(loss), context));
        }
        Estimate estimate = Estimate.of(metric.of(rows));
        RowResampling resampling = estimator
                .observations(problem, context)
                .map(unitOf -> new RowResampling(rows, unitOf))
                .orElse(null);
        OptionalDouble error = resampling == null || resampling.units() < FEWEST_UNITS
                ? OptionalDouble.empty()
                : resampling.standardError(
                        metric, rows, context.derive("metric").random());
        return resampling == null || error.isEmpty()
                ? estimate
                : estimate.withInterval(RowResampling.interval(
                        metric,
                        sample,
                        estimate.value(),
                        error.getAsDouble(),
                        WIDENING * reach(resampling.units()),
                        LEVEL));
    }

    static double reach(int observations) {
        return new TDistribution(null, observations - 1).inverseCumulativeProbability((1 + LEVEL) / 2);
    }

    /** With the number of trials that would give the observed standard error. */
    private static Interval wilson(Problem problem, double mean, double error, int count, double reach) {
        WilsonInterval wilson = new WilsonInterval(problem, mean);
        return wilson.of(
                error > 0 && wilson.variance() > 0 ? wilson.variance() / (error * error) : count, reach, LEVEL);
    }
}
