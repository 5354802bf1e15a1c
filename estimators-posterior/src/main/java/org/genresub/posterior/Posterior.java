package org.genresub.posterior;

import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.KernelEstimator;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.SmoothingMeasure;

/** The measures of the posterior estimators. {@link GeneralizedResubstitution#of} makes an estimator of one. */
public final class Posterior {
    private Posterior() {}

    /** Returns the measure that keeps x and draws y from the law at x_i. It is only as good as the law. */
    public static SmoothingMeasure of(PredictiveLaw law) {
        return SmoothingMeasure.product(KernelEstimator.none(), law);
    }

    /** Returns the measure that draws x from kernels and, independently, y from the law at x_i. */
    public static SmoothingMeasure bolstered(KernelEstimator kernel, PredictiveLaw law) {
        return SmoothingMeasure.product(kernel, law);
    }
}
