package org.genresub.bolstering;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.EmpiricalMeasure.Factors;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.support.Checks;

/** The measures of the bolstered estimators. {@link GeneralizedResubstitution#of} makes an estimator of one. */
public final class Bolstering {
    private Bolstering() {}

    /**
     * Returns the measure that draws x from kernels and keeps y. It charges a model for its own slope: for a linear model
     * with slopes b it adds bᵀKb to the training error.
     */
    public static SmoothingMeasure inX(KernelEstimator kernel) {
        return SmoothingMeasure.ofInputs(kernel);
    }

    /** Returns the measure that draws x and a numeric y together, from kernels estimated on both. */
    public static SmoothingMeasure inXY(KernelEstimator kernel) {
        return SmoothingMeasure.joint(kernel);
    }

    /** Returns {@link #inX} for classes, except that misclassified points stay where they are and so count in full. */
    public static SmoothingMeasure semi(KernelEstimator kernel) {
        SmoothingMeasure plain = inX(kernel);
        return new SmoothingMeasure() {
            @Override
            public EmpiricalMeasure fit(Dataset sample, Predictor model, Context context) {
                return masked(sample, model, () -> plain.fit(sample, model, context));
            }

            @Override
            public EmpiricalMeasure fit(Problem problem, Context context) {
                return masked(problem.sample(), problem.model(), () -> plain.fit(problem, context));
            }

            @Override
            public boolean handles(Trait trait) {
                return plain.handles(trait);
            }

            @Override
            public boolean movesLabels() {
                return plain.movesLabels();
            }
        };
    }

    private static EmpiricalMeasure masked(Dataset sample, Predictor model, Supplier<EmpiricalMeasure> plain) {
        Checks.task(sample, Task.CLASSIFICATION, "Semi-bolstering (semi=true)", "Leave semi out.");
        Kernels kernels = plain.get().factors().orElseThrow().kernels();
        double[] predictions = Evaluation.predictions(model, sample);
        double[] widths = new double[sample.rows()];
        Arrays.setAll(widths, row -> predictions[row] == sample.y(row) ? 1 : 0);
        Kernels masked = kernels.isGaussian()
                ? Kernels.gaussian(kernels.matrices().orElseThrow().widenedBy(widths), kernels.details())
                : Kernels.of(kernels.cubeDimension(), (row, u, point) -> {
                    if (widths[row] > 0) {
                        kernels.move(row, u, point);
                    }
                });
        return EmpiricalMeasure.of(new Factors(masked, Optional.empty(), false));
    }
}
