package org.genresub.resampling;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.WilsonInterval;
import org.genresub.core.internal.math.Stats;

/**
 * A 90 % interval for the true error from each row's held-out loss.
 *
 * <p>The usual mean ± t · se covers too rarely: losses are skewed, the folds share their training rows, and the final
 * model differs from the folds' (Bates, Hastie and Tibshirani, 2021). So the interval is taken on the log scale, or by
 * Wilson's method for classes, and it is widened. Groups count as one observation each.
 */
final class HeldOutInterval {
    private static final double LEVEL = 0.9;
    private static final double WIDENING = 1.25;

    /** A sample misses the rows with large losses more often than it overdraws them. Set by coverage in the arena. */
    private static final double WIDENING_ABOVE = 2;

    /** Two held-out losses can be equal by symmetry, and then say nothing of their spread. */
    private static final int FEWEST_UNITS = 3;

    private HeldOutInterval() {}

    static Estimate estimate(Problem problem, Units units, double[] losses) {
        Estimate estimate = Estimate.ofContributions(losses, 0);
        double mean = estimate.value();
        int count = units.count();
        if (count < FEWEST_UNITS) {
            return estimate;
        }
        double[] deviations = Arrays.stream(losses).map(loss -> loss - mean).toArray();
        double error = Stats.sd(units.totals(deviations)) * Math.sqrt(count) / losses.length;
        double reach = new TDistribution(null, count - 1).inverseCumulativeProbability((1 + LEVEL) / 2);
        if (problem.sample().task() == Task.CLASSIFICATION) {
            return estimate.withInterval(wilson(problem, mean, error, count, WIDENING * reach));
        }
        if (mean > 0 && Arrays.stream(losses).allMatch(loss -> loss >= 0)) {
            double relative = reach * error / mean;
            return estimate.withInterval(new Interval(
                    mean * Math.exp(-WIDENING * relative), mean * Math.exp(WIDENING_ABOVE * relative), LEVEL));
        }
        return estimate.withInterval(
                new Interval(mean - WIDENING * reach * error, mean + WIDENING * reach * error, LEVEL));
    }

    /** With the number of trials that would give the observed standard error. */
    private static Interval wilson(Problem problem, double mean, double error, int count, double reach) {
        WilsonInterval wilson = new WilsonInterval(problem, mean);
        return wilson.of(
                error > 0 && wilson.variance() > 0 ? wilson.variance() / (error * error) : count, reach, LEVEL);
    }
}
