package org.genresub.resampling;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.distribution.TDistribution;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.internal.Stats;

/**
 * A 90 % interval for the true error from each row's held-out loss.
 *
 * <p>The usual mean ± t · se covers too rarely: losses are skewed, the folds share their training rows, and the final
 * model differs from the folds' (Bates, Hastie and Tibshirani, 2021). So the interval is taken on the log scale, or by
 * Wilson's method for classes, and its variance is inflated. Groups count as one observation each.
 */
final class HeldOutInterval {
    private static final double LEVEL = 0.9;
    private static final double VARIANCE_INFLATION = 1.5;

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
        double reach = Math.sqrt(VARIANCE_INFLATION)
                * new TDistribution(null, count - 1).inverseCumulativeProbability((1 + LEVEL) / 2);
        if (problem.sample().task() == Task.CLASSIFICATION) {
            return estimate.withInterval(wilson(problem, mean, error, count, reach));
        }
        if (mean > 0 && Arrays.stream(losses).allMatch(loss -> loss >= 0)) {
            double factor = Math.exp(reach * error / mean);
            return estimate.withInterval(new Interval(mean / factor, mean * factor, LEVEL));
        }
        return estimate.withInterval(new Interval(mean - reach * error, mean + reach * error, LEVEL));
    }

    /** On the range of the possible losses, with the number of trials that would give the observed standard error. */
    private static Interval wilson(Problem problem, double mean, double error, int count, double reach) {
        int classes = problem.sample().classes().size();
        DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
        for (int truth = 0; truth < classes; truth++) {
            for (int predicted = 0; predicted < classes; predicted++) {
                costs.accept(problem.loss().of(truth, predicted));
            }
        }
        double range = costs.getMax() - costs.getMin();
        if (range == 0) {
            return new Interval(mean, mean, LEVEL);
        }
        double rate = Math.max(0, Math.min(1, (mean - costs.getMin()) / range));
        double trials = error > 0 && rate > 0 && rate < 1 ? rate * (1 - rate) * range * range / (error * error) : count;
        double pull = reach * reach / trials;
        double centre = (rate + pull / 2) / (1 + pull);
        double half = Math.sqrt(pull * rate * (1 - rate) + pull * pull / 4) / (1 + pull);
        return new Interval(
                costs.getMin() + range * Math.max(0, Math.min(rate, centre - half)),
                costs.getMin() + range * Math.min(1, Math.max(rate, centre + half)),
                LEVEL);
    }
}
