package org.genresub.core.internal.integration;

import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Distribution.Moments;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Problem;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.evaluation.ExpectedLoss;
import org.genresub.core.internal.evaluation.LawCalls;
import org.genresub.core.internal.math.Stats;

/**
 * The squared loss of a polynomial of degree at most 2 under a Gaussian. With residual r, gradient g and half-Hessian A
 * at the centre, it is (r + tr AK)² + gᵀKg + 2 tr((AK)²), plus the variance of an independent y. For a joint kernel the
 * polynomial is ψ(x) − y.
 */
final class QuadraticIntegral {
    private static final int BLOCK = 8192;

    private final Problem problem;
    private final Dataset sample;
    private final GaussianForm form;
    private final QuadraticExpansion expansion;
    private final double[] predictions;

    QuadraticIntegral(Problem problem, GaussianForm form, int degree) {
        this.problem = problem;
        this.sample = problem.sample();
        this.form = form;
        predictions = problem.predictions();
        expansion = new QuadraticExpansion(problem.model(), degree, sample, form.matrices());
    }

    double[] contributions(Context context) {
        double[] contributions = new double[sample.rows()];
        context.forEach(
                Stats.blocks(sample.rows(), BLOCK),
                block -> fill(block * BLOCK, Math.min(sample.rows(), (block + 1) * BLOCK), contributions));
        return contributions;
    }

    private void fill(int from, int to, double[] contributions) {
        KernelMatrices matrices = form.matrices();
        int d = sample.dimension();
        double[] x = new double[d];
        double[] gradient = new double[d + 1];
        gradient[d] = -1;
        double[] curved = new double[d + 1];
        double unit = problem.loss().of(1, 0);
        Distribution[] laws = form.law()
                .map(law -> LawCalls.at(law, sample.xRows(from, to), d))
                .orElse(null);
        for (int row = from; row < to; row++) {
            sample.copyX(row, x, 0);
            expansion.gradient(x, gradient);
            double shift = 0;
            double variance = 0;
            for (int a = 0; a < matrices.rank(); a++) {
                double slope = matrices.dot(row, a, gradient);
                variance += slope * slope;
                if (expansion.isCurved()) {
                    // With K = R Rᵀ and M = Rᵀ A R: tr AK = tr M and tr((AK)²) = Σ M_ab².
                    expansion.curveAxis(matrices, row, a, curved);
                    for (int b = 0; b <= a; b++) {
                        double m = matrices.dot(row, b, curved);
                        variance += (a == b ? 2 : 4) * m * m;
                        shift += a == b ? m : 0;
                    }
                }
            }
            double target = sample.y(row);
            if (laws != null) {
                Moments moments = ExpectedLoss.moments(laws[row - from], sample, row);
                target = moments.mean();
                variance += moments.variance();
            }
            contributions[row] =
                    Evaluation.loss(problem.loss(), target, predictions[row] + shift, sample, row) + unit * variance;
        }
    }
}
