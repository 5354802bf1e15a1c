package org.genresub.posterior.conditional.internal.stack;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.gp.Residuals;

/**
 * The spread and shape of y around its mean m. Where y cannot be negative the variance first gets the factor m^γ, with γ
 * = 1 for counts of rare events and 2 for a constant relative error; {@link Residuals} learns the rest.
 */
final class Noise {
    private static final double GREATEST_POWER = 2; // judgement
    private static final int POWERS = 8; // numerical

    /** The prior standard deviation of γ, whose prior mean is 0. */
    private static final double POWER_SD = 0.5; // judgement

    /** Means count as at least this share of their own average, since a held-out one can be 0 or less. */
    private static final double LEAST_MEAN = 0.1; // judgement

    private final double zero;
    private final double lowest;
    private final double highest;
    private final double power;
    private final Residuals residuals;
    private final double factor;

    /**
     * Learns from each row's held-out mean and error.
     *
     * @param variance what the variance must be on average over the rows
     * @param origin the place of y = 0, if no y is below it
     */
    Noise(double[] means, double[] errors, double variance, OptionalDouble origin) {
        zero = origin.orElse(0);
        lowest = Math.max(
                LEAST_MEAN * (Stats.mean(means) - zero),
                Arrays.stream(means).min().orElseThrow() - zero);
        highest = Arrays.stream(means).max().orElseThrow() - zero;
        power = origin.isPresent() && lowest > 0 ? likeliestPower(means, errors) : 0;
        residuals = new Residuals(
                means,
                IntStream.range(0, means.length)
                        .mapToDouble(row -> errors[row] / trend(means[row], power))
                        .toArray(),
                1);
        factor = Math.sqrt(variance
                / Stats.mean(Arrays.stream(means)
                        .map(m -> Math.pow(trend(m, power) * residuals.sd(m), 2))
                        .toArray()));
    }

    /** The γ on a grid that is most probable for normal errors. */
    private double likeliestPower(double[] means, double[] errors) {
        double[] scores = new double[POWERS + 1];
        for (int k = 0; k <= POWERS; k++) {
            double tried = GREATEST_POWER * k / POWERS;
            double squares = Double.MIN_NORMAL;
            for (int row = 0; row < means.length; row++) {
                double sd = trend(means[row], tried);
                squares += Math.pow(errors[row] / sd, 2);
                scores[k] -= Math.log(sd);
            }
            scores[k] -= (means.length * Math.log(squares) + Math.pow(tried / POWER_SD, 2)) / 2;
        }
        return GREATEST_POWER * Stats.argMax(scores) / POWERS;
    }

    private double trend(double mean, double exponent) {
        return exponent == 0 ? 1 : Math.pow(Math.max(lowest, Math.min(highest, mean - zero)) / highest, exponent / 2);
    }

    double sd(double mean) {
        return factor * trend(mean, power) * residuals.sd(mean);
    }

    /** The quantile of the error over its standard deviation. */
    double standardQuantile(double u) {
        return residuals.standardQuantile(u);
    }
}
