package org.genresub.posterior.conditional.internal.stack;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.genresub.core.Distribution;

/**
 * Gives a law the values that the targets have: none below 0 if none of them is, and whole ones if all of them are.
 *
 * <p>Without a floor, y = mean + sd·ε. Where that would pass the floor, y − floor is proportional to max(0, ε − τ), with
 * the τ that keeps both the mean and the variance. Rounding then changes them slightly.
 */
final class TargetSupport {
    private static final int KNOTS = 1024; // numerical
    private static final int ROUNDING_POINTS = 48; // numerical

    /** Above this standard deviation, plain rounding hardly moves the mean. */
    private static final double WIDE = 2; // numerical

    /** The mean stays this share of a standard deviation above the floor, which bounds the skew that τ must give. */
    private static final double LEAST_HEIGHT = 0.1; // judgement

    private final DoubleUnaryOperator noise;
    private final double floor;
    private final boolean whole;

    /** For each of some ascending τ, the mean of max(0, ε − τ) and its standard deviation over that mean. */
    private final double[] cuts = new double[KNOTS];

    private final double[] means = new double[KNOTS];
    private final double[] variations = new double[KNOTS];

    /** Takes the targets, and the quantile function of a noise ε of mean 0 and variance 1. */
    TargetSupport(double[] targets, DoubleUnaryOperator noise) {
        this.noise = noise;
        double least = Arrays.stream(targets).min().orElseThrow();
        whole = least >= 0 && Arrays.stream(targets).allMatch(y -> y == Math.rint(y));
        floor = least < 0 ? Double.NEGATIVE_INFINITY : whole ? Math.ceil(least / 2) : least / 2;
        Arrays.setAll(cuts, k -> noise.applyAsDouble((double) k / KNOTS));
        double mean = 0;
        double square = 0;
        for (int k = KNOTS - 1; k >= 0; k--) {
            // Lowering the cut by a step lifts all that was above it, and adds a ramp.
            double step = (k == KNOTS - 1 ? noise.applyAsDouble(1) : cuts[k + 1]) - cuts[k];
            double above = (KNOTS - 1.0 - k) / KNOTS;
            square += 2 * step * mean + step * step * (above + 1.0 / (3 * KNOTS));
            mean += step * (above + 0.5 / KNOTS);
            means[k] = mean;
            variations[k] = mean > 0 ? Math.sqrt(Math.max(0, square / (mean * mean) - 1)) : Double.POSITIVE_INFINITY;
        }
    }

    Distribution law(double wantedMean, double sd) {
        double mean = Math.max(wantedMean, floor + LEAST_HEIGHT * sd);
        // Rounding adds about a twelfth to the variance (Sheppard).
        double spread = whole ? Math.sqrt(Math.max(sd * sd / 2, sd * sd - 1.0 / 12)) : sd;
        DoubleUnaryOperator quantile = mean + spread * cuts[0] >= floor
                ? u -> mean + spread * noise.applyAsDouble(u)
                : floored(mean - floor, spread);
        return Distribution.of(new Distribution.Moments(mean, sd * sd), whole ? rounded(quantile, mean, sd) : quantile);
    }

    /** Rounds up from the fraction that keeps the mean. Rounding from a half would turn most small counts into 0. */
    private static DoubleUnaryOperator rounded(DoubleUnaryOperator quantile, double mean, double sd) {
        if (sd > WIDE || sd == 0) {
            return u -> Math.rint(quantile.applyAsDouble(u));
        }
        double[] fractions = new double[ROUNDING_POINTS];
        double lacking = mean * ROUNDING_POINTS;
        for (int k = 0; k < ROUNDING_POINTS; k++) {
            double value = quantile.applyAsDouble((k + 0.5) / ROUNDING_POINTS);
            fractions[k] = value - Math.floor(value);
            lacking -= Math.floor(value);
        }
        Arrays.sort(fractions);
        double threshold =
                fractions[ROUNDING_POINTS - 1 - (int) Math.max(0, Math.min(ROUNDING_POINTS - 1, Math.round(lacking)))];
        return u -> Math.ceil(quantile.applyAsDouble(u) - threshold) + 0.0;
    }

    private DoubleUnaryOperator floored(double height, double sd) {
        int found = Arrays.binarySearch(variations, sd / height);
        int above = Math.max(1, Math.min(KNOTS - 1, found < 0 ? -found - 1 : found));
        double along = Math.max(
                0, Math.min(1, (sd / height - variations[above - 1]) / (variations[above] - variations[above - 1])));
        double cut = cuts[above - 1] + along * (cuts[above] - cuts[above - 1]);
        double factor = height / (means[above - 1] + along * (means[above] - means[above - 1]));
        return u -> floor + factor * Math.max(0, noise.applyAsDouble(u) - cut);
    }
}
