package org.genresub.core;

import java.util.Optional;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.run.GatheredCalls;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.SmoothingLimits;
import org.genresub.core.support.Draws;

/**
 * The one formula: estimate = (1/n) Σ_i E[loss(y, ψ(x))], where (x, y) is drawn from the measure β_i around sample point
 * i. The model ψ is only asked for predictions. Every named estimator that needs no refit is a choice of measure.
 *
 * <p>See Marcondes and Braga-Neto, <i>Generalized Resubstitution for Regression Error Estimation</i>.
 */
public final class GeneralizedResubstitution implements ErrorEstimator {
    /** The draws behind a metric that is no function of a mean loss. */
    private static final int ROW_POINTS = 8192;

    private static final SmoothingMeasure UNSMOOTHED = SmoothingMeasure.ofInputs(KernelEstimator.none());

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
        return of(UNSMOOTHED);
    }

    @Override
    public Estimate estimate(Problem problem, Context context) {
        return integrate(problem, fit(problem, context), context);
    }

    /** A measure may depend on the loss. Every metric is taken under the measure of the problem's own loss. */
    @Override
    public Estimate estimate(Problem problem, Metric metric, Context context) {
        Metric ready = MetricEstimates.ready(problem, metric);
        Problem other = ready.loss().map(problem::withLoss).orElse(problem);
        if (other.equals(problem)) {
            return described(MetricEstimates.of(this, problem, ready, context));
        }
        return MetricEstimates.fromLoss(
                ready, context.shared(Estimate.class, c -> integrate(other, fit(problem, c), c), this, problem, other));
    }

    private Estimate integrate(Problem problem, EmpiricalMeasure fitted, Context context) {
        SmoothingLimits.warn(problem, fitted, measure.movesLabels(), context);
        Estimate estimate = GatheredCalls.run(
                problem,
                context,
                (gathered, c) -> integrator.integrate(Integrand.of(gathered, fitted), c.derive("integrator")));
        if (problem.sample().has(Trait.WEIGHTS)) {
            estimate = estimate.weightedBy(problem.sample());
        }
        return described(estimate.withDetails(fitted.details()));
    }

    private Estimate described(Estimate estimate) {
        return measure.equals(UNSMOOTHED)
                ? estimate.madeBy(this, Estimate.Rows.TRAINING, "the training error")
                : estimate.madeBy(this, Estimate.Rows.ARTIFICIAL, Words.GENERALIZED_RESUBSTITUTION);
    }

    @Override
    public Optional<WeightedRows> rows(Problem problem, Context context) {
        return Optional.of(context.shared(
                WeightedRows.class,
                c -> {
                    EmpiricalMeasure fitted = fit(problem, c);
                    return measure.equals(UNSMOOTHED)
                            ? problem.rows()
                            : Draws.from(problem.sample(), fitted, ROW_POINTS, c.derive("rows"))
                                    .rows(problem.model());
                },
                this,
                problem));
    }

    @Override
    public Optional<EmpiricalMeasure> measure(Problem problem, Context context) {
        return Optional.of(fit(problem, context));
    }

    @Override
    public boolean handles(Trait trait) {
        return switch (trait) {
            case WEIGHTS, TIMES, GROUPS -> true;
            case UNLABELLED_ROWS -> false;
            case GAPS, VECTOR_TARGET -> measure.handles(trait);
        };
    }

    private EmpiricalMeasure fit(Problem problem, Context context) {
        Traits.require(this, problem.sample());
        return measure.fit(problem, context);
    }
}
