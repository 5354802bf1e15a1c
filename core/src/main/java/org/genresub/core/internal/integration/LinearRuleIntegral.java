package org.genresub.core.internal.integration;

import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.LinearRule;
import org.genresub.core.Problem;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.evaluation.ExpectedLoss;
import org.genresub.core.internal.math.Normal;

/** Under N(x_i, K_i), a linear rule predicts class 1 with probability Φ((w·x_i + b) / √(wᵀK_i w)). */
final class LinearRuleIntegral {
    private LinearRuleIntegral() {}

    static double[] contributions(Problem problem, LinearRule rule, GaussianForm form) {
        Dataset sample = problem.sample();
        double[] predictions = problem.predictions();
        double[] weights = rule.weights();
        double[] x = new double[sample.dimension()];
        double[] contributions = new double[sample.rows()];
        for (int row = 0; row < contributions.length; row++) {
            sample.copyX(row, x, 0);
            double score = rule.score(x);
            double variance = 0;
            for (int axis = 0; axis < form.matrices().rank(); axis++) {
                double along = form.matrices().dot(row, axis, weights);
                variance += along * along;
            }
            Distribution law = form.law().isPresent() ? form.law().get().at(x) : null;
            for (int predicted = 0; predicted < 2; predicted++) {
                double chance = variance > 0
                        ? Normal.cdf((2 * predicted - 1) * score / Math.sqrt(variance))
                        : predictions[row] == predicted ? 1 : 0;
                double loss = law == null
                        ? Evaluation.loss(problem.loss(), sample.y(row), predicted, sample, row)
                        : ExpectedLoss.of(problem.loss(), law, predicted, sample, row);
                contributions[row] += chance * loss;
            }
        }
        return contributions;
    }
}
