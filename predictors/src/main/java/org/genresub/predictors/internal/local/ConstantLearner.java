package org.genresub.predictors.internal.local;

import java.util.Arrays;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Stats;
import org.genresub.predictors.internal.fit.BatchClassifier;
import org.genresub.predictors.internal.fit.WeightedLearner;

/** Ignores the features: the mean target, or the most frequent class with the classes' shares as its probabilities. */
public record ConstantLearner() implements WeightedLearner {
    @Override
    public Predictor fit(Dataset sample, Context context) {
        if (sample.task() == Task.REGRESSION) {
            double mean = Stats.mean(sample.targets(), Stats.weights(sample));
            return Predictor.polynomial(0, x -> mean);
        }
        double[] totals = Stats.classWeights(sample);
        return new BatchClassifier(sample) {
            @Override
            protected double[] votes(double[] points, int dimension) {
                double[] votes = new double[points.length / dimension * totals.length];
                Arrays.setAll(votes, at -> totals[at % totals.length]);
                return votes;
            }
        };
    }
}
