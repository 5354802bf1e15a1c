package org.genresub.core;

import java.util.Map;
import java.util.Optional;

/**
 * The measures β_i on (x, y), one around each sample point. The {@code point} that it moves has d + 1 entries: the
 * columns of x, then y, which may be a vector. The optional methods declare structure that integrators can use.
 */
public interface EmpiricalMeasure extends Move {
    /** Returns how many uniform numbers one draw takes. */
    int cubeDimension();

    /** Returns how x and y are drawn, if x is drawn first and y after it. */
    default Optional<Factors> factors() {
        return Optional.empty();
    }

    /** Returns the (d + 1) × (d + 1) covariances, if β_i is a Gaussian centred on (x_i, y_i). */
    default Optional<KernelMatrices> jointGaussian() {
        return Optional.empty();
    }

    /** Returns facts about the fit for the user: numbers, flags, text or maps. */
    default Map<String, Object> details() {
        return Map.of();
    }

    /**
     * A measure in two steps.
     *
     * @param kernels the law of x
     * @param law the law of y, or empty where y stays at y_i
     * @param atDrawnPoint whether the law of y is taken at the drawn x rather than at x_i
     */
    record Factors(Kernels kernels, Optional<FittedLaw> law, boolean atDrawnPoint) {}

    /** Returns the measure that {@code move} describes with {@code cubeDimension} uniform numbers. */
    static EmpiricalMeasure of(int cubeDimension, Move move) {
        return new JointMeasure(Kernels.of(cubeDimension, move), Map.of());
    }

    /** Returns the measure that draws x and then y. */
    static EmpiricalMeasure of(Factors factors) {
        return new FactoredMeasure(factors);
    }
}
