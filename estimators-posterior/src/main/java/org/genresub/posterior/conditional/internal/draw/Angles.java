package org.genresub.posterior.conditional.internal.draw;

import java.util.function.DoubleUnaryOperator;

/** The search for the angle by which rows are turned. */
final class Angles {
    private static final int MOST_STEPS = 12; // numerical

    private Angles() {}

    /**
     * The angle up to {@code widest} at which a ratio that starts below 1 reaches 1. Draws on codes make it a step
     * function, so this is bisection, on the logarithm since the angle can be tiny in a large table.
     */
    static double solve(DoubleUnaryOperator ratio, double widest) {
        double high = widest;
        double low = high / 2;
        for (int step = 0; step < MOST_STEPS && ratio.applyAsDouble(low) > 1; step++) {
            high = low;
            low /= 3;
        }
        for (int step = 0; step < 5; step++) {
            double middle = Math.sqrt(low * high);
            double found = ratio.applyAsDouble(middle);
            low = found < 1 ? middle : low;
            high = found < 1 ? high : middle;
        }
        return Math.sqrt(low * high);
    }
}
