package org.genresub.predictors.internal.linear;

import java.util.Arrays;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.linear.TruncatedSvd;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.support.Checks;
import org.genresub.core.support.Standardiser;
import org.genresub.predictors.internal.fit.WeightedLearner;

/** Scores class c by μ_cᵀS⁺z − ½ μ_cᵀS⁺μ_c + log(n_c / n), where S is the pooled covariance with n − K in its divisor.
 * Rows count by their weights. */
public record LdaLearner() implements WeightedLearner {
    @Override
    public Predictor fit(Dataset sample, Context context) {
        Checks.task(
                sample,
                Task.CLASSIFICATION,
                "The lda model",
                "Use polynomial, or " + Setting.of("task", "classification") + ".");
        int n = sample.rows();
        int d = sample.dimension();
        Standardiser scaling = Standardiser.weighted(sample);
        double[] z = scaling.apply(sample);
        double[] counts = Stats.classWeights(sample);
        double[][] means = new double[counts.length][d];
        for (int k = 0; k < z.length; k++) {
            int label = (int) sample.y(k / d);
            means[label][k % d] += sample.weight(k / d) * z[k] / counts[label];
        }
        int present = (int) Arrays.stream(counts).filter(count -> count > 0).count();
        double total = Arrays.stream(counts).sum();
        // Weights that add up to less than n are no counts, and are corrected as n rows would be.
        double freedom = total >= n ? total - present : total * (n - present) / n;
        TruncatedSvd within = TruncatedSvd.of(
                n,
                d,
                (i, row) -> {
                    for (int j = 0; j < d; j++) {
                        row[j] = Math.sqrt(sample.weight(i)) * (z[i * d + j] - means[(int) sample.y(i)][j]);
                    }
                },
                1e-8,
                n - present);
        double[][] weights = new double[counts.length][];
        double[] intercepts = new double[counts.length];
        boolean blind = false;
        for (int c = 0; c < counts.length; c++) {
            double[] along = within.directions().coordinates(means[c]);
            double[] scaled = new double[along.length];
            for (int k = 0; k < along.length; k++) {
                double singular = within.singular()[k];
                along[k] = singular > 1e-8 * Math.sqrt(total / n) ? along[k] : 0;
                scaled[k] = along[k] == 0 ? 0 : along[k] * freedom / (singular * singular);
            }
            weights[c] = within.directions().expand(scaled);
            double[] unseen = means[c].clone();
            VectorMath.addScaled(unseen, -1, within.directions().expand(along));
            blind |= Stats.dot(unseen, unseen) > 1e-10;
            intercepts[c] = Math.log(counts[c] / total) - Stats.dot(weights[c], means[c]) / 2;
        }
        if (blind) {
            context.warn(
                    WarningCode.DEFICIENT_RANK.of(
                            "lda's pooled covariance has deficient rank: the classes differ in a direction in which no class varies, and lda ignores it. The logistic model does not."));
        }
        return new LinearClassifier(sample, scaling, weights, intercepts);
    }
}
