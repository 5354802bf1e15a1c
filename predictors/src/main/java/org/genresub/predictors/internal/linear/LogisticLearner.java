package org.genresub.predictors.internal.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.support.Checks;
import org.genresub.core.support.Standardiser;
import org.genresub.predictors.internal.fit.Lbfgs;
import org.genresub.predictors.internal.fit.WeightedLearner;

/** Penalised logistic regression. With two classes the first one's score is fixed at 0; with more, all are free. */
public record LogisticLearner(double ridge) implements WeightedLearner {
    private static final int STEPS = 2000;

    @Override
    public Predictor fit(Dataset sample, Context context) {
        Checks.task(
                sample,
                Task.CLASSIFICATION,
                "The logistic model",
                "Use polynomial, or " + Setting.of("task", "classification") + ".");
        int d = sample.dimension();
        WeightedLearner.warnOfSmallWeights(sample, ridge, context);
        Standardiser scaling = Standardiser.weighted(sample);
        int[] counts = Stats.classCounts(sample);
        int[] present =
                IntStream.range(0, counts.length).filter(c -> counts[c] > 0).toArray();
        double[] packed = new double[present.length * (d + 1)];
        Lbfgs.Objective objective = objective(sample, scaling.apply(sample), present);
        boolean settled = Lbfgs.minimise(objective, packed, STEPS, 1e-9);
        if (!settled
                || (ridge == 0 && present.length > 1 && objective.value(packed, new double[packed.length]) < 1e-6)) {
            context.warn(WarningCode.UNSTABLE_FIT.of(
                    "The logistic model has no stable fit, as when the classes can be separated. Use a larger ridge."));
        }
        double[][] weights = new double[counts.length][d];
        double[] intercepts = new double[counts.length];
        Arrays.fill(intercepts, Double.NEGATIVE_INFINITY);
        for (int c = 0; c < present.length; c++) {
            System.arraycopy(packed, c * (d + 1), weights[present[c]], 0, d);
            intercepts[present[c]] = packed[c * (d + 1) + d];
        }
        return new LinearClassifier(sample, scaling, weights, intercepts);
    }

    /** (weighted log loss + ridge/2 · Σw²) / n, with n the rows' total weight, over each class's d weights followed by its intercept. */
    private Lbfgs.Objective objective(Dataset sample, double[] z, int[] present) {
        double[] rowWeights = Stats.weights(sample);
        double n = Arrays.stream(rowWeights).sum();
        int d = sample.dimension();
        double[] scores = new double[present.length];
        int firstFree = present.length == 2 ? 1 : 0;
        return (packed, gradient) -> {
            double value = 0;
            for (int k = 0; k < packed.length; k++) {
                gradient[k] = k % (d + 1) == d ? 0 : ridge * packed[k] / n;
                value += gradient[k] * packed[k] / 2;
            }
            for (int i = 0; i < rowWeights.length; i++) {
                scores[0] = 0;
                for (int c = firstFree; c < scores.length; c++) {
                    double score = packed[c * (d + 1) + d];
                    for (int j = 0; j < d; j++) {
                        score += packed[c * (d + 1) + j] * z[i * d + j];
                    }
                    scores[c] = score;
                }
                int truth = Arrays.binarySearch(present, (int) sample.y(i));
                double right = scores[truth];
                value += rowWeights[i] * (LinearClassifier.softmax(scores) - right) / n;
                scores[truth] -= 1;
                for (int c = firstFree; c < scores.length; c++) {
                    double share = rowWeights[i] * scores[c] / n;
                    for (int j = 0; j < d; j++) {
                        gradient[c * (d + 1) + j] += share * z[i * d + j];
                    }
                    gradient[c * (d + 1) + d] += share;
                }
            }
            return value;
        };
    }
}
