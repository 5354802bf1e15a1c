package org.genresub.posterior.conditional.internal.gp;

import java.util.Arrays;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;

/**
 * The law of y around its mean m, as sd(m)·ε, learnt from held-out errors. The variance follows a smooth of their
 * squares against m, and ε has the shape of the errors divided by that sd. In a small sample both lean towards the
 * plain choice: one variance, and a normal shape.
 */
public final class Residuals {
    private static final int VARIANCE_KNOTS = 17; // numerical
    private static final int QUANTILE_KNOTS = 1025; // numerical

    /** The plain choices count as this many rows. */
    private static final double PRIOR_ROWS = 10; // judgement

    private final double lowest;
    private final double span;
    private final double[] variances = new double[VARIANCE_KNOTS];
    private final double[] quantiles = new double[QUANTILE_KNOTS];

    /** Takes each row's held-out mean and error, and the variance that the law must have on average over the rows. */
    public Residuals(double[] means, double[] errors, double variance) {
        lowest = Arrays.stream(means).min().orElseThrow();
        span = Arrays.stream(means).max().orElseThrow() - lowest + 1e-9;
        smoothSquares(means, errors);
        double[] standardised = new double[errors.length];
        Arrays.setAll(standardised, i -> errors[i] / sd(means[i]));
        fitShape(standardised);
        double average = Stats.mean(Arrays.stream(means).map(m -> sd(m) * sd(m)).toArray());
        Arrays.setAll(variances, k -> variances[k] * variance / average);
    }

    public double sd(double mean) {
        return Math.sqrt(interpolate(variances, (mean - lowest) / span));
    }

    /** The quantile of ε, which has mean 0 and variance 1. */
    public double standardQuantile(double u) {
        return interpolate(quantiles, u);
    }

    private void smoothSquares(double[] means, double[] errors) {
        double overall = Stats.dot(errors, errors) / errors.length + 1e-30;
        // Where the means hardly differ, a row's held-out mean mirrors its own error: the last term blurs that out.
        double bandwidth =
                Stats.sd(means) * Math.pow(means.length, -0.2) + span / VARIANCE_KNOTS + 0.25 * Math.sqrt(overall);
        for (int k = 0; k < VARIANCE_KNOTS; k++) {
            double weight = PRIOR_ROWS;
            double squares = PRIOR_ROWS * overall;
            for (int i = 0; i < means.length; i++) {
                double z = (means[i] - lowest - span * k / (VARIANCE_KNOTS - 1)) / bandwidth;
                double nearness = Math.exp(-0.5 * z * z);
                weight += nearness;
                squares += nearness * errors[i] * errors[i];
            }
            variances[k] = squares / weight;
        }
    }

    private void fitShape(double[] standardised) {
        int n = standardised.length;
        Arrays.sort(standardised);
        for (int k = 0; k < QUANTILE_KNOTS; k++) {
            double u = (k + 0.5) / QUANTILE_KNOTS;
            double observed = interpolate(standardised, (u * n - 0.5) / (n - 1));
            quantiles[k] = n * observed + PRIOR_ROWS * Normal.quantile(u);
        }
        // The exact moments of the piecewise linear quantile function, so that every loss sees one and the same law.
        double mean = 0;
        double square = 0;
        for (int k = 1; k < QUANTILE_KNOTS; k++) {
            double a = quantiles[k - 1];
            double b = quantiles[k];
            mean += (a + b) / 2 / (QUANTILE_KNOTS - 1);
            square += (a * a + a * b + b * b) / 3 / (QUANTILE_KNOTS - 1);
        }
        for (int k = 0; k < QUANTILE_KNOTS; k++) {
            quantiles[k] = (quantiles[k] - mean) / Math.sqrt(square - mean * mean);
        }
    }

    /** Linear between knots spread evenly from 0 to 1, and flat beyond. */
    private static double interpolate(double[] knots, double place) {
        double position = Math.max(0, Math.min(1, place)) * (knots.length - 1);
        int below = Math.min(knots.length - 2, (int) position);
        return knots[below] + (position - below) * (knots[below + 1] - knots[below]);
    }
}
