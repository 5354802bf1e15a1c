package org.genresub.core.internal.integration;

import java.util.OptionalInt;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.Integrator;
import org.genresub.core.internal.math.Stats;

/**
 * Tensor Gauss–Hermite quadrature. Unless it is known to be exact, its error is taken as the largest difference from
 * the rules with one and two nodes fewer. That is a guide, not a bound, and a poor one for a model with jumps.
 */
public record GaussHermite(OptionalInt nodes) implements Integrator {
    public static final int MAX_NODES = 32;
    private static final int DEFAULT_NODES = 16;
    private static final int DEFAULT_POINTS_PER_ROW = 4096;

    @Override
    public Estimate integrate(Integrand integrand, Context context) {
        if (integrand.dimension() == 0) {
            return new ExactIntegrator().integrate(integrand, context);
        }
        int exactNodes = GaussianForm.of(integrand)
                .map(form -> form.exactDegree(integrand.problem()).orElse(MAX_NODES) + 1)
                .orElse(MAX_NODES + 1);
        int fitting = (int) (Math.pow(DEFAULT_POINTS_PER_ROW, 1.0 / integrand.dimension()) + 1e-9);
        int count = nodes.orElse(exactNodes <= MAX_NODES ? exactNodes : Math.max(3, Math.min(DEFAULT_NODES, fitting)));
        double[] contributions = TensorRule.affordable(integrand, count).integrate(integrand, context);
        double error = 0;
        for (int fewer = Math.max(1, count - 2); fewer < count && count < exactNodes; fewer++) {
            double[] coarse = TensorRule.hermite(integrand.dimension(), fewer).integrate(integrand, context);
            error = Math.max(error, Math.abs(Stats.mean(contributions) - Stats.mean(coarse)));
        }
        return Estimate.ofContributions(contributions, error)
                .withDetail("integration", "gauss-hermite")
                .withDetail("nodes", count);
    }
}
