package org.genresub.posterior;

import org.genresub.core.internal.math.Normal;

/** A finite mixture of normal laws. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NormalMixture(double[] weights, double[] means, double[] sds) {

    /** Newton's method on the normal score, which is nearly linear, inside the range of the components' quantiles. */
    double quantile(double u) {
        double score = Normal.quantile(u);
        // Tail areas are summed on the side where they are small, and so accurate.
        int side = score < 0 ? 1 : -1;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double y = 0;
        for (int g = 0; g < weights.length; g++) {
            double quantile = means[g] + sds[g] * score;
            low = Math.min(low, quantile);
            high = Math.max(high, quantile);
            y += weights[g] * quantile;
        }
        for (int step = 0; step < 100; step++) {
            double tail = 0;
            double density = 0;
            for (int g = 0; g < weights.length; g++) {
                double z = (y - means[g]) / sds[g];
                tail += weights[g] * Normal.cdf(side * z);
                density += weights[g] * Normal.density(z) / sds[g];
            }
            double reached = side * Normal.quantile(Math.min(1, tail));
            low = reached < score ? y : low;
            high = reached < score ? high : y;
            double next = y - (reached - score) * Normal.density(reached) / density;
            boolean inside = next >= low && next <= high;
            y = inside ? next : (low + high) / 2;
            if (inside && Math.abs(reached - score) < 1e-5) {
                break;
            }
        }
        return y;
    }
}
