package org.genresub.predictors.internal.network;

import java.util.Arrays;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.genresub.core.support.Standardiser;
import org.genresub.predictors.internal.fit.BatchPredictor;
import org.genresub.predictors.internal.fit.Lbfgs;

/** A regression network with one hidden layer. */
public record MlpLearner(int hidden, double decay, int steps) implements Learner {
    /** Training magnifies rounding. On this grid, data in any units standardise to the same bits. */
    private static final double GRID = 0x1p20;

    @Override
    public Predictor fit(Dataset sample, Context context) {
        Checks.task(sample, Task.REGRESSION, "The mlp model", "Use lda, logistic, knn, tree or forest.");
        int d = sample.dimension();
        Memory.require(24.0 * hidden * (d + 2), "A network of " + Words.count(hidden, "unit"), "Use fewer.");
        Standardiser scaling = Standardiser.of(sample);
        double[] y = sample.targets();
        double mean = Stats.mean(y);
        double sd = Stats.sd(y) * Math.sqrt((y.length - 1.0) / y.length);
        double[] z = scaling.apply(sample);
        Arrays.setAll(y, i -> sd == 0 ? 0 : Math.rint((y[i] - mean) / sd * GRID) / GRID);
        Arrays.setAll(z, k -> Math.rint(z[k] * GRID) / GRID);
        Network network = new Network(d, hidden);
        double[] weights = network.randomWeights(context.random());
        Lbfgs.minimise(network.objective(z, y, decay), weights, steps, 1e-5);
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
