package org.genresub.core.internal.math;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal law, accurate in both tails. */
public final class Normal {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    private Normal() {}

    public static double cdf(double z) {
        return 0.5 * Erfc.value(-z / ROOT_TWO);
    }

    public static double density(double z) {
        return PEAK * Math.exp(-0.5 * z * z);
    }

    public static double quantile(double u) {
        return -ROOT_TWO * InverseErfc.value(2 * u);
    }
}
