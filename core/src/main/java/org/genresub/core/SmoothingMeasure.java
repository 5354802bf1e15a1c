package org.genresub.core;

import java.util.Map;
import java.util.Optional;
import org.genresub.core.EmpiricalMeasure.Factors;
import org.genresub.core.support.Checks;

/** A way to smooth each sample point into a probability measure. The static methods compose one from parts. */
@FunctionalInterface
public interface SmoothingMeasure {
    /** Returns the measures β_i for a sample and the model fitted to it. */
    EmpiricalMeasure fit(Dataset sample, Predictor model, Context context);

    /** Returns the measure that draws x from kernels and keeps y at y_i. */
    static SmoothingMeasure ofInputs(KernelEstimator kernel) {
        return (sample, model, context) ->
                EmpiricalMeasure.of(new Factors(fitKernels(kernel, sample, context), Optional.empty(), false));
    }

    /** Returns the measure that draws x from kernels and, independently, y from the law at x_i. */
    static SmoothingMeasure product(KernelEstimator kernel, PredictiveLaw law) {
        return factored(kernel, law, false);
    }

    /** Returns the measure that draws x from kernels and then y from the law at the drawn x. */
    static SmoothingMeasure conditional(KernelEstimator kernel, PredictiveLaw law) {
        return factored(kernel, law, true);
    }

    /** Returns the measure that draws (x, y) from kernels estimated on the d + 1 columns. */
    static SmoothingMeasure joint(KernelEstimator kernel) {
        return (sample, model, context) -> {
            Checks.task(sample, Task.REGRESSION, "Smoothing x and y together (space=xy)", "Use space=x.");
            Dataset joint = context.shared(Dataset.class, unused -> sample.withTargetAsFeature(), "joint", sample);
            Kernels kernels = fitKernels(kernel, joint, context);
            return new JointMeasure(
                    kernels, kernels.details().isEmpty() ? Map.of() : Map.of("kernel", kernels.details()));
        };
    }

    private static SmoothingMeasure factored(KernelEstimator kernel, PredictiveLaw law, boolean atDrawnPoint) {
        return (sample, model, context) -> {
            FittedLaw predictive = law.fit(sample, model, context.derive("law"));
            return EmpiricalMeasure.of(
                    new Factors(fitKernels(kernel, sample, context), Optional.of(predictive), atDrawnPoint));
        };
    }

    private static Kernels fitKernels(KernelEstimator kernel, Dataset sample, Context context) {
        Kernels kernels = context.derive("kernel").shared(Kernels.class, c -> kernel.fit(sample, c), kernel, sample);
        kernels.matrices().ifPresent(matrices -> {
            if (matrices.rows() != sample.rows() || matrices.dimension() != sample.dimension()) {
                throw new BadInputException("There are " + matrices.rows() + " kernels on " + matrices.dimension()
                        + " columns, but the sample needs " + sample.rows() + " on " + sample.dimension()
                        + ". With space=xy the target counts as a column.");
            }
        });
        return kernels;
    }
}
