package org.genresub.posterior.conditional.internal.stack;

import java.util.OptionalDouble;
import org.genresub.core.Distribution;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.posterior.conditional.internal.gp.SkewWarp;

/** The law of a number around a predicted mean, learnt from held-out predictions. Means are places in the targets' range, from 0 to 1. */
final class Scatter {
    private final double low;
    private final double range;
    private final Noise noise;
    private final TargetSupport support;

    /** Takes targets that vary, their held-out means and weights, and the variance that the law must have on average. */
    Scatter(double[] y, double[] means, double[] weights, double variance) {
        SkewWarp none = SkewWarp.none(y);
        low = none.low();
        range = none.high() - low;
        double[] errors = none.apply(y);
        VectorMath.addScaled(errors, -1, means);
        int[] byWeight = Stats.systematicSample(weights, y.length, 0.5);
        noise = new Noise(
                Stats.select(means, byWeight),
                Stats.select(errors, byWeight),
                variance,
                low >= 0 ? OptionalDouble.of(-low / range) : OptionalDouble.empty());
        support = new TargetSupport(y, noise::standardQuantile);
    }

    Distribution around(double place) {
        return support.law(low + range * place, range * noise.sd(place));
    }
}
