package org.genresub.core.internal.integration;

import java.util.Optional;
import java.util.OptionalInt;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.FittedLaw;
import org.genresub.core.Integrand;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.Trait;

/**
 * A measure whose only randomness left to integrate is Gaussian.
 *
 * @param matrices the covariances, of x or of (x, y)
 * @param joint whether y is the matrices' last column
 * @param law the law of y at x_i, which is independent of the drawn x; empty where y is y_i or is joint
 */
record GaussianForm(KernelMatrices matrices, boolean joint, Optional<FittedLaw> law) {
    /** Nodes reach the measure as points of the unit cube, where the outer ones of larger rules lose their digits. */
    private static final int LARGEST_EXACT_DEGREE = 12;

    static Optional<GaussianForm> of(Integrand integrand) {
        if (integrand.problem().sample().has(Trait.GAPS)) {
            // No declared form holds at a gap.
            return Optional.empty();
        }
        EmpiricalMeasure measure = integrand.measure();
        if (measure.factors().isEmpty()) {
            return measure.jointGaussian().map(matrices -> new GaussianForm(matrices, true, Optional.empty()));
        }
        EmpiricalMeasure.Factors factors = measure.factors().get();
        boolean targetSummedOut = integrand.dimension() == factors.kernels().cubeDimension();
        boolean targetFollowsX = factors.atDrawnPoint() && factors.law().isPresent();
        if (!factors.kernels().isGaussian() || !targetSummedOut || targetFollowsX) {
            return Optional.empty();
        }
        return factors.kernels().matrices().map(matrices -> new GaussianForm(matrices, false, factors.law()));
    }

    /** The degree p of the residual ψ(x) − y, if the loss is its square. Then p + 1 nodes an axis are exact. */
    OptionalInt exactDegree(Problem problem) {
        OptionalInt degree = problem.model().polynomialDegree();
        if (!problem.loss().isQuadratic()
                || degree.orElse(Integer.MAX_VALUE) > LARGEST_EXACT_DEGREE
                || problem.sample().task() != Task.REGRESSION) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(Math.max(1, degree.getAsInt()));
    }
}
