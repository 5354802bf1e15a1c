package org.genresub.core;

import java.util.Map;

/**
 * The one formula: estimate = (1/n) Σ_i E[loss(y, ψ(x))], where (x, y) is drawn from the measure β_i around sample point
 * i. The model ψ is only asked for predictions. Every named estimator that needs no refit is a choice of measure.
 *
 * <p>See Marcondes and Braga-Neto, <i>Generalized Resubstitution for Regression Error Estimation</i>.
 */
public final class GeneralizedResubstitution implements ErrorEstimator {
    private final SmoothingMeasure measure;
    private final Integrator integrator;

    private GeneralizedResubstitution(SmoothingMeasure measure, Integrator integrator) {
        this.measure = measure;
        this.integrator = integrator;
    }

    /** Returns the estimator of a measure, integrated by {@link Integrators#auto()}. */
    public static GeneralizedResubstitution of(SmoothingMeasure measure) {
        return of(measure, Integrators.auto());
    }

    /** Returns the estimator of a measure and an integrator. */
    public static GeneralizedResubstitution of(SmoothingMeasure measure, Integrator integrator) {
        return new GeneralizedResubstitution(measure, integrator);
    }

    /** Returns plain resubstitution, the training error: no point is smoothed. */
    public static GeneralizedResubstitution resubstitution() {
        return of(SmoothingMeasure.ofInputs(KernelEstimator.none()));
    }

    @Override
    public Estimate estimate(Problem problem, Context context) {
        EmpiricalMeasure fitted = measure.fit(problem.sample(), problem.model(), context);
        SmoothingLimits.warn(problem, fitted, context);
        Estimate estimate = integrator.integrate(Integrand.of(problem, fitted), context.derive("integrator"));
        for (Map.Entry<String, Object> detail : fitted.details().entrySet()) {
            estimate = estimate.withDetail(detail.getKey(), detail.getValue());
        }
        return estimate;
    }
}
