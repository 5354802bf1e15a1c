package org.genresub.core.internal.integration;

import java.util.Optional;
import java.util.OptionalInt;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.Integrator;
import org.genresub.core.LinearRule;
import org.genresub.core.Problem;

/** Picks the exact method that the parts' declared capabilities allow. */
public final class ExactIntegrator implements Integrator {
    @Override
    public Estimate integrate(Integrand integrand, Context context) {
        return attempt(integrand, context, Double.POSITIVE_INFINITY)
                .orElseThrow(() -> new BadInputException("There is no exact integral here: that takes Gaussian kernels"
                        + " with either a polynomial of degree at most 12 and the squared loss, or a two-class linear rule. Use the"
                        + " integrator auto or sobol."));
    }

    static Optional<Estimate> attempt(Integrand integrand, Context context, double affordablePoints) {
        if (integrand.dimension() == 0) {
            return Optional.of(exact(TensorRule.hermite(0, 1).integrate(integrand, context)));
        }
        GaussianForm form = GaussianForm.of(integrand).orElse(null);
        if (form == null) {
            return Optional.empty();
        }
        Problem problem = integrand.problem();
        Optional<LinearRule> rule = problem.model().linearRule();
        if (rule.isPresent()
                && !problem.loss().needsRows()
                && !form.joint()
                && problem.sample().classes().size() == 2) {
            return Optional.of(exact(LinearRuleIntegral.contributions(problem, rule.get(), form)));
        }
        OptionalInt degree = form.exactDegree(problem);
        if (degree.isEmpty()) {
            return Optional.empty();
        }
        if (degree.getAsInt() <= 2 && !problem.loss().needsRows()) {
            return Optional.of(exact(new QuadraticIntegral(problem, form, degree.getAsInt()).contributions(context)));
        }
        int nodes = degree.getAsInt() + 1;
        if (integrand.rows() * Math.pow(nodes, integrand.dimension()) > affordablePoints) {
            return Optional.empty();
        }
        return Optional.of(exact(TensorRule.affordable(integrand, nodes).integrate(integrand, context)));
    }

    private static Estimate exact(double[] contributions) {
        return Estimate.ofContributions(contributions, 0).withDetail("integration", "exact");
    }
}
