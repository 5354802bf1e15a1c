package org.genresub.predictors.internal.local;

import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.math.NearestTargets;
import org.genresub.predictors.internal.fit.BatchClassifier;
import org.genresub.predictors.internal.fit.BatchPredictor;
import org.genresub.predictors.internal.fit.WeightedLearner;

/** k nearest neighbours. Weights count in their mean or vote, and do not change which rows they are. */
public record KnnLearner(int k) implements WeightedLearner {
    @Override
    public Predictor fit(Dataset sample, Context context) {
        NearestTargets nearest = NearestTargets.weighted(sample, k);
        if (sample.task() == Task.REGRESSION) {
            return new BatchPredictor(sample) {
                @Override
                protected double[] predictChecked(double[] points, int dimension) {
                    return nearest.outputs(points);
                }
            };
        }
        return new BatchClassifier(sample) {
            @Override
            protected double[] votes(double[] points, int dimension) {
                return nearest.outputs(points);
            }
        };
    }
}
