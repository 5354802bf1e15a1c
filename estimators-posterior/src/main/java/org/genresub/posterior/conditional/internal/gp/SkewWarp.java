package org.genresub.posterior.conditional.internal.gp;

import com.google.common.primitives.Doubles;
import org.genresub.core.Distribution;
import org.genresub.core.internal.math.Stats;

/**
 * The map log(1 + c·p), where p is a value's place in its column's range, from 0 to 1. It is mirrored for a negative c,
 * and is p itself for c = 0. Being built on the range, it does not depend on the column's unit or origin.
 */
public record SkewWarp(double low, double high, double strength) {
    private static final double[] STRENGTHS = {1, 3, 10, 30}; // tuned

    /** The inverse stops this many ranges from the short end, since a normal tail would explode in it. */
    private static final double FARTHEST = 1.5; // judgement

    private static final double STRONGEST_FOR_TARGET = 10; // tuned
    private static final double PRICE_FOR_TARGET = 0.3; // tuned

    /**
     * A target's warp is milder than a column's, since it has to be undone. In the accuracy study, no warp or twice the price raises the
     * recommended figure's RMSE by 4 %. Half the price, a strongest of 3 or 30, and a single strength are all within 1.5 % of this.
     */
    public static SkewWarp ofTarget(double[] targets) {
        return fit(targets, STRONGEST_FOR_TARGET, PRICE_FOR_TARGET);
    }

    /** The warp up to {@code strongest} that minimises |skewness| + price·log₂(1 + |c|) on values that vary. */
    static SkewWarp fit(double[] values, double strongest, double price) {
        SkewWarp none = none(values);
        double skewness = skewness(none.apply(values));
        double side = Math.signum(skewness);
        SkewWarp best = none;
        double least = Math.abs(skewness);
        // A stronger warp moves the skewness further the same way , so none past zero can be better.
        for (int k = 0; k < STRENGTHS.length && STRENGTHS[k] <= strongest && side * skewness > 0; k++) {
            SkewWarp warp = new SkewWarp(none.low, none.high, side * STRENGTHS[k]);
            skewness = skewness(warp.apply(values));
            double cost = Math.abs(skewness) + price * Math.log1p(STRENGTHS[k]) / Math.log(2);
            // No warp changes the skewness of two values: rounding must not choose one.
            if (cost < least - 1e-6) {
                least = cost;
                best = warp;
            }
        }
        return best;
    }

    public static SkewWarp none(double[] values) {
        return new SkewWarp(Doubles.min(values), Doubles.max(values), 0);
    }

    public double[] apply(double[] values) {
        double[] warped = new double[values.length];
        for (int i = 0; i < warped.length; i++) {
            warped[i] = apply(values[i]);
        }
        return warped;
    }

    /** A real warp is flat outside the range. */
    double apply(double value) {
        double place = (value - low) / (high - low);
        if (strength == 0) {
            return place;
        }
        double inside = Math.max(0, Math.min(1, place));
        return strength > 0 ? Math.log1p(strength * inside) : -Math.log1p(-strength * (1 - inside));
    }

    /** The logarithm of the warp's derivative by the place, for a value inside the range. */
    double logSlope(double value) {
        return strength == 0 ? 0 : Math.log(Math.abs(strength)) - Math.abs(apply(value));
    }

    /** The mean and variance of the place p whose warp is N(mean, variance), by three-point Gauss–Hermite. */
    public Distribution.Moments placeMoments(double mean, double variance) {
        if (strength == 0) {
            return new Distribution.Moments(mean, variance);
        }
        double step = Math.sqrt(3 * variance);
        double middle = place(mean);
        double below = place(mean - step) - middle;
        double above = place(mean + step) - middle;
        double shift = (below + above) / 6;
        return new Distribution.Moments(middle + shift, (below * below + above * above) / 6 - shift * shift);
    }

    private double place(double warped) {
        double fromShortEnd = Math.min(FARTHEST, Math.expm1(Math.signum(strength) * warped) / Math.abs(strength));
        return strength > 0 ? fromShortEnd : 1 - fromShortEnd;
    }

    private static double skewness(double[] values) {
        double mean = Stats.mean(values);
        double sd = Stats.sd(values);
        double sum = 0;
        for (double value : values) {
            double z = (value - mean) / sd;
            sum += z * z * z;
        }
        return sum / values.length;
    }
}
