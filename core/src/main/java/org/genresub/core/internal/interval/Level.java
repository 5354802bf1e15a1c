package org.genresub.core.internal.interval;

import org.apache.commons.math3.distribution.TDistribution;
import org.genresub.core.Context;
import org.genresub.core.Interval;
import org.genresub.core.internal.math.Normal;

/** The share of samples in which an interval should hold the truth. */
public record Level(double coverage) {
    /** The default, at which the intervals' constants are fitted. */
    public static final Level STANDARD = new Level(0.9);

    public static Level of(Context context) {
        return new Level(context.level());
    }

    /** How many standard errors the interval of a normal mean reaches to each side. */
    public double normalQuantile() {
        return Normal.quantile((1 + coverage) / 2);
    }

    /** The same where the standard error comes from so many observations. */
    public double studentQuantile(int observations) {
        return new TDistribution(null, observations - 1).inverseCumulativeProbability((1 + coverage) / 2);
    }

    /** What a multiple of the standard error that was fitted at the standard level is multiplied by at this one. */
    public double overStandard() {
        return normalQuantile() / STANDARD.normalQuantile();
    }

    public Interval between(double lower, double upper) {
        return new Interval(lower, upper, coverage);
    }
}
