package org.genresub.posterior.conditional.internal.interval;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.Integrand;
import org.genresub.core.Interval;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.evaluation.WilsonInterval;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;

/**
 * The conditional estimate's 90 % interval. Its form comes from the standard error of a mean of n losses; its
 * multipliers are empirical, and docs/conditional.md gives the coverage that they reach.
 */
public final class ErrorInterval {
    private static final double LEVEL = 0.9;

    /** The upper end is the farther: a sample misses the rows with large errors more often than it overdraws them. */
    private static final double BELOW = 2.0;

    private static final double ABOVE = 2.65;

    /** The law's own bias does not shrink with n, so the interval is never narrower than at this many rows. */
    private static final double MOST_ROWS = 1000;

    /** The same for a model with no training error, whose estimate rests wholly on the kernels and the law. */
    private static final double MOST_ROWS_IF_OVERFITTED = 120;

    private static final int LOSS_DRAWS = 4096;
    private static final int MOST_PROBED_ROWS = 512;
    private static final double GOLDEN_SECTION = 0.6180339887498949;

    private ErrorInterval() {}

    public static Interval of(Integrand integrand, Estimate estimate, Context context) {
        Problem problem = integrand.problem();
        double unseen = Reliability.unseenShare(problem, estimate);
        double rows = 1 / (Math.max(1.0 / integrand.rows(), unseen * unseen / MOST_ROWS_IF_OVERFITTED) + 1 / MOST_ROWS);
        if (problem.sample().task() == Task.CLASSIFICATION) {
            return new WilsonInterval(problem, estimate.value()).of(rows, Normal.quantile((1 + LEVEL) / 2), LEVEL);
        }
        FittedLaw law = integrand.measure().factors().orElseThrow().law().orElseThrow();
        return forNumbers(noiseLosses(problem, law), estimate, rows, () -> TailRisk.of(integrand, estimate, context));
    }

    /**
     * estimate · exp(−2s) to estimate · exp(√(2.65²s² + t²)), where s is the relative standard error of a mean of noise
     * losses and t is the {@link TailRisk}. A loss that can be negative gets a symmetric interval instead.
     */
    private static Interval forNumbers(double[] noise, Estimate estimate, double rows, DoubleSupplier tailRisk) {
        double value = estimate.value();
        double[] contributions = estimate.contributions();
        double between = Stats.sd(contributions);
        if (value <= 0
                || DoubleStream.concat(Arrays.stream(noise), Arrays.stream(contributions))
                        .anyMatch(v -> v < 0)) {
            double error =
                    Math.hypot(Math.hypot(Stats.sd(noise), between) / Math.sqrt(rows), estimate.integrationError());
            return new Interval(value - ABOVE * error, value + ABOVE * error, LEVEL);
        }

        double variation = Stats.mean(noise) > 0 ? Stats.sd(noise) / Stats.mean(noise) : between / value;
        double error = Math.hypot(variation / Math.sqrt(rows), estimate.integrationError() / value);
        double up = Math.hypot(ABOVE * error, tailRisk.getAsDouble());
        return new Interval(value * Math.exp(-BELOW * error), Math.min(Double.MAX_VALUE, value * Math.exp(up)), LEVEL);
    }

    /** The losses of the law's own median at the sample points, on evenly spread draws of y. The model has no part. */
    private static double[] noiseLosses(Problem problem, FittedLaw law) {
        Dataset sample = problem.sample();
        int probes = Math.min(sample.rows(), MOST_PROBED_ROWS);
        int draws = LOSS_DRAWS / probes;
        double[] losses = new double[probes * draws];
        for (int p = 0; p < probes; p++) {
            int row = (int) ((long) p * sample.rows() / probes);
            Distribution y = law.at(sample.x(row));
            double median = y.quantile(0.5);
            double offset = (0.5 + p * GOLDEN_SECTION) % 1;
            for (int k = 0; k < draws; k++) {
                losses[p * draws + k] =
                        Evaluation.loss(problem.loss(), y.quantile((k + offset) / draws), median, sample, row);
            }
        }
        return losses;
    }
}
