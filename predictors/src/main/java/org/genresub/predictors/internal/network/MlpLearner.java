package org.genresub.predictors.internal.network;

import java.util.Arrays;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.genresub.core.support.Standardiser;
import org.genresub.predictors.internal.fit.BatchPredictor;
import org.genresub.predictors.internal.fit.Lbfgs;
import org.genresub.predictors.internal.fit.WeightedLearner;

/** A regression network with one hidden layer. */
public record MlpLearner(int hidden, double decay, int steps) implements WeightedLearner {
    /** Training magnifies rounding. On this grid, data in any units standardise to the same bits. */
    private static final double GRID = 0x1p20;

    @Override
    public Predictor fit(Dataset sample, Context context) {
        Checks.task(sample, Task.REGRESSION, "The mlp model", "Use lda, logistic, knn, tree or forest.");
        int d = sample.dimension();
        Memory.require(24.0 * hidden * (d + 2), "A network of " + Words.count(hidden, "unit"), "Use fewer.");
        WeightedLearner.warnOfSmallWeights(sample, decay, context);
        Standardiser scaling = Standardiser.weighted(sample);
        double[] y = sample.targets();
        double[] rowWeights = Stats.weights(sample);
        double mean = Stats.mean(y, rowWeights);
        double sd = Stats.spread(y, rowWeights);
        double[] z = scaling.apply(sample);
        Arrays.setAll(y, i -> sd == 0 ? 0 : Math.rint((y[i] - mean) / sd * GRID) / GRID);
        Arrays.setAll(z, k -> Math.rint(z[k] * GRID) / GRID);
        Network network = new Network(d, hidden);
        double[] weights = network.randomWeights(context.random());
        Lbfgs.minimise(network.objective(z, y, rowWeights, decay), weights, steps, 1e-5);
        return new BatchPredictor(sample) {
            @Override
            protected double[] predictChecked(double[] points, int dimension) {
                double[] predictions = new Network(d, hidden).predict(weights, points, scaling);
                Arrays.setAll(predictions, i -> mean + sd * predictions[i]);
                return predictions;
            }
        };
    }
}
