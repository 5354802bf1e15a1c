package org.genresub.core;

import java.util.Optional;

/** A way to compute the expected loss under each β_i. {@link Integrators} has the standard ones. */
@FunctionalInterface
public interface Integrator {
    /** Returns each row's integral over the unit cube as its contribution, with the numerical error of their mean. */
    Estimate integrate(Integrand integrand, Context context);

    /**
     * Returns the points at which this integrator would evaluate an integrand of which it knows only the size, if its
     * value is their plain mean. One set of draws can then serve every loss and metric.
     *
     * @param rows the number of integrals
     * @param dimension the cube's, at least 1
     * @param context the source of randomness
     * @since 1.2.0
     */
    default Optional<Points> points(int rows, int dimension, Context context) {
        return Optional.empty();
    }

    /**
     * Points of the unit cube, equally many for each row.
     *
     * @param rows for each point, its row
     * @param u the points, one after another
     * @param method what the user is told of how they were chosen, such as {@code sobol}
     * @since 1.2.0
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Points(int[] rows, double[] u, String method) {}
}
