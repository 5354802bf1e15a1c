package org.genresub.core.internal.integration;

import java.util.Optional;
import java.util.OptionalInt;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.Integrator;

/** Exact where that is possible and affordable, Sobol points elsewhere. */
public record AutoIntegrator(OptionalInt budget) implements Integrator {
    /** An exact tensor rule is worth this many times the budget, or this many points a row. */
    private static final double BUDGETS = 16;

    private static final double POINTS_PER_ROW = 256;

    @Override
    public Estimate integrate(Integrand integrand, Context context) {
        double affordable =
                Math.max(BUDGETS * budget.orElse(SamplingIntegrator.DEFAULT_POINTS), POINTS_PER_ROW * integrand.rows());
        return ExactIntegrator.attempt(integrand, context, affordable)
                .orElseGet(() -> SamplingIntegrator.sobol(budget).integrate(integrand, context));
    }

    @Override
    public Optional<Points> points(int rows, int dimension, Context context) {
        return SamplingIntegrator.sobol(budget).points(rows, dimension, context);
    }
}
