package org.genresub.core.internal.integration;

import java.util.OptionalInt;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.Integrator;

/** Exact where that is possible and affordable, Sobol points elsewhere. */
public record AutoIntegrator(OptionalInt points) implements Integrator {
    /** A tensor rule of up to this many predictions is preferred to sampling. */
    private static final double AFFORDABLE_POINTS = 2e7;

    @Override
    public Estimate integrate(Integrand integrand, Context context) {
        return ExactIntegrator.attempt(integrand, context, AFFORDABLE_POINTS)
                .orElseGet(() -> SamplingIntegrator.sobol(points).integrate(integrand, context));
    }
}
