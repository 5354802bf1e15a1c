package org.genresub.posterior.conditional;

import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrator;
import org.genresub.core.Integrators;
import org.genresub.core.KernelEstimator;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.genresub.posterior.conditional.internal.interval.ErrorInterval;
import org.genresub.posterior.conditional.internal.interval.Reliability;

/**
 * Generalized resubstitution under {@link SmoothingMeasure#conditional}: x is drawn from a kernel at x_i, and y from a
 * predictive law at the drawn x. It adds a 90 % interval for the true error, and warns of samples on which it is known
 * to be unreliable. The model is only asked for predictions.
 */
public final class ConditionalEstimator implements ErrorEstimator {
    /** The default budget of predictions, which leaves an integration error far below the interval's width. */
    public static final int DEFAULT_POINTS = 4096;

    private final ErrorEstimator formula;

    private ConditionalEstimator(ErrorEstimator formula) {
        this.formula = formula;
    }

    /** Returns the estimator for a numeric target, with {@link MimicKernels} and {@link GaussianProcessLaw}. */
    public static ConditionalEstimator of() {
        return of(MimicKernels.of(), GaussianProcessLaw.of(), Integrators.auto(DEFAULT_POINTS));
    }

    /** Returns the estimator made of these parts. The interval's coverage was measured with the default ones. */
    public static ConditionalEstimator of(KernelEstimator kernel, PredictiveLaw law, Integrator integrator) {
        Integrator withInterval = (integrand, context) -> {
            Estimate estimate = integrator.integrate(integrand, context);
            return estimate.withInterval(ErrorInterval.of(integrand, estimate, context.derive("interval")));
        };
        return new ConditionalEstimator(
                GeneralizedResubstitution.of(SmoothingMeasure.conditional(kernel, law), withInterval));
    }

    @Override
    public Estimate estimate(Problem problem, Context context) {
        Estimate estimate = formula.estimate(problem, context);
        Reliability.doubts(problem, estimate).forEach(context::warn);
        return estimate;
    }
}
