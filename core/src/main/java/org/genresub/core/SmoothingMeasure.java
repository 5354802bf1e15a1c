package org.genresub.core;

import java.util.Optional;

/** A way to smooth each sample point into a probability measure. The static methods compose one from parts. */
@FunctionalInterface
public interface SmoothingMeasure {
    /** Returns the measures β_i for a sample and the model fitted to it. */
    EmpiricalMeasure fit(Dataset sample, Predictor model, Context context);

    /**
     * Returns the measures β_i for a problem. Estimators call this method; override it where the loss matters.
     *
     * @since 1.1.0
     */
    default EmpiricalMeasure fit(Problem problem, Context context) {
        return fit(problem.sample(), problem.model(), context);
    }

    /**
     * Returns whether this measure honours gaps, or a target that is a vector. Weights are applied for it.
     *
     * @since 1.1.0
     */
    default boolean handles(Trait trait) {
        return false;
    }

    /**
     * Returns whether draws may change a text feature's label.
     *
     * @since 1.1.0
     */
    default boolean movesLabels() {
        return false;
    }

    /** Returns the measure that draws x from kernels and keeps y at y_i. */
    static SmoothingMeasure ofInputs(KernelEstimator kernel) {
        return new ComposedMeasure(kernel, Optional.empty(), ComposedMeasure.Way.APART);
    }

    /** Returns the measure that draws x from kernels and, independently, y from the law at x_i. */
    static SmoothingMeasure product(KernelEstimator kernel, PredictiveLaw law) {
        return new ComposedMeasure(kernel, Optional.of(law), ComposedMeasure.Way.APART);
    }

    /** Returns the measure that draws x from kernels and then y from the law at the drawn x. */
    static SmoothingMeasure conditional(KernelEstimator kernel, PredictiveLaw law) {
        return new ComposedMeasure(kernel, Optional.of(law), ComposedMeasure.Way.AT_DRAWN_POINT);
    }

    /** Returns the measure that draws (x, y) from kernels estimated on the d + 1 columns. */
    static SmoothingMeasure joint(KernelEstimator kernel) {
        return new ComposedMeasure(kernel, Optional.empty(), ComposedMeasure.Way.JOINTLY);
    }
}
