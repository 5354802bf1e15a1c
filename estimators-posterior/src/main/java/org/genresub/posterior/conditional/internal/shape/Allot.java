package org.genresub.posterior.conditional.internal.shape;

import java.util.Arrays;

/** Systematic sampling: choices in proportion to weights, with the least possible scatter. */
public final class Allot {
    private Allot() {}

    /** The items found at {@code count} evenly spaced places along their weights, from an offset between 0 and 1. */
    public static int[] evenly(double[] weights, int count, double offset) {
        double spacing = Arrays.stream(weights).sum() / count;
        int[] chosen = new int[count];
        int item = 0;
        double end = weights[0];
        for (int k = 0; k < count; k++) {
            while (end <= (k + offset) * spacing && item < weights.length - 1) {
                end += weights[++item];
            }
            chosen[k] = item;
        }
        return chosen;
    }
}
