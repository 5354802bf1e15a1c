package org.genresub.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.support.Checks;

/** A measure on x around each sample point. The {@code point} that it moves has one entry for each column of x. */
public interface Kernels extends Move {
    /** Returns how many uniform numbers one draw takes. */
    int cubeDimension();

    /** Returns the matrices K_i that give the kernels their size and shape, if there are any. */
    default Optional<KernelMatrices> matrices() {
        return Optional.empty();
    }

    /** Returns whether kernel i is exactly N(x_i, K_i), with K_i from {@link #matrices}, which allows closed forms. */
    default boolean isGaussian() {
        return false;
    }

    /** Returns facts about the fit for the user, such as a width or a count of steps: numbers, flags, text or maps. */
    default Map<String, Object> details() {
        return Map.of();
    }

    /** Returns the kernels that {@code move} describes with {@code cubeDimension} uniform numbers. */
    static Kernels of(int cubeDimension, Move move) {
        Checks.atLeast("The cube's dimension", cubeDimension, 0);
        return new Kernels() {
            @Override
            public int cubeDimension() {
                return cubeDimension;
            }

            @Override
            public void move(int row, double[] u, double[] point) {
                move.move(row, u, point);
            }
        };
    }

    /** Returns the kernels N(x_i, K_i). */
    static Kernels gaussian(KernelMatrices matrices) {
        return gaussian(matrices, Map.of());
    }

    /** Returns the kernels N(x_i, K_i), with facts about their fit. */
    static Kernels gaussian(KernelMatrices matrices, Map<String, Object> details) {
        return new GaussianKernels(matrices, Collections.unmodifiableMap(new LinkedHashMap<>(details)));
    }
}
