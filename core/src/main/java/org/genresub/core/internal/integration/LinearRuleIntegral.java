package org.genresub.core.internal.integration;

import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.LinearRule;
import org.genresub.core.Problem;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.evaluation.ExpectedLoss;
import org.genresub.core.internal.evaluation.LawCalls;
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
        Distribution[] laws = form.law()
                .map(law -> LawCalls.at(law, sample.xRows(0, sample.rows()), x.length))
                .orElse(null);
        for (int row = 0; row < contributions.length; row++) {
            sample.copyX(row, x, 0);
            double score = rule.score(x);
            double variance = 0;
            for (int axis = 0; axis < form.matrices().rank(); axis++) {
                double along = form.matrices().dot(row, axis, weights);
                variance += along * along;
            }

            for (int predicted = 0; predicted < 2; predicted++) {
                double chance = variance > 0
                        ? Normal.cdf((2 * predicted - 1) * score / Math.sqrt(variance))
                        : predictions[row] == predicted ? 1 : 0;
                double loss = laws == null
                        ? Evaluation.loss(problem.loss(), sample.y(row), predicted, sample, row)
                        : ExpectedLoss.of(problem.loss(), laws[row], predicted, sample, row);
                contributions[row] += chance * loss;
            }
        }
        return contributions;
    }
}
