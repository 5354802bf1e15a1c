package org.genresub.core;

import java.util.Map;
import java.util.Optional;
import org.genresub.core.support.Checks;
import org.jspecify.annotations.Nullable;

/** A smoothing measure made of a kernel estimator and, perhaps, a predictive law. */
record ComposedMeasure(KernelEstimator kernel, Optional<PredictiveLaw> law, Way way) implements SmoothingMeasure {
    /** How y is drawn. */
    enum Way {
        APART,
        AT_DRAWN_POINT,
        JOINTLY
    }

    @Override
    public EmpiricalMeasure fit(Dataset sample, Predictor model, Context context) {
        return fit(sample, model, null, context);
    }

    @Override
    public EmpiricalMeasure fit(Problem problem, Context context) {
        return fit(problem.sample(), problem.model(), kernel.usesProblem() ? problem : null, context);
    }

    private EmpiricalMeasure fit(Dataset sample, Predictor model, @Nullable Problem problem, Context context) {
        if (way != Way.JOINTLY) {
            Optional<FittedLaw> fitted = law.map(given -> given.fit(sample, model, context.derive("law")));
            return EmpiricalMeasure.of(new EmpiricalMeasure.Factors(
                    fitKernels(sample, problem, context), fitted, way == Way.AT_DRAWN_POINT));
        }
        Checks.task(sample, Task.REGRESSION, "Smoothing x and y together (space=xy)", "Use space=x.");
        Dataset joint = context.shared(Dataset.class, unused -> sample.withTargetAsFeature(), "joint", sample);
        Kernels kernels = fitKernels(joint, problem, context);
        return new JointMeasure(kernels, kernels.details().isEmpty() ? Map.of() : Map.of("kernel", kernels.details()));
    }

    private Kernels fitKernels(Dataset sample, @Nullable Problem problem, Context context) {
        Kernels kernels = context.derive("kernel")
                .shared(
                        Kernels.class,
                        c -> problem == null ? kernel.fit(sample, c) : kernel.fit(sample, problem, c),
                        kernel,
                        sample,
                        Optional.ofNullable(problem));
        kernels.matrices().ifPresent(matrices -> {
            if (matrices.rows() != sample.rows() || matrices.dimension() != sample.dimension()) {
                throw new BadInputException("There are " + matrices.rows() + " kernels on " + matrices.dimension()
                        + " columns, but the sample needs " + sample.rows() + " on " + sample.dimension()
                        + ". With space=xy the target counts as a column.");
            }
        });
        return kernels;
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.VECTOR_TARGET
                ? law.isEmpty() && (!kernel.usesProblem() || kernel.handles(trait))
                : kernel.handles(trait)
                        && law.map(given -> given.handles(trait)).orElse(true);
    }

    @Override
    public boolean movesLabels() {
        return kernel.movesLabels();
    }
}
