package org.genresub.predictors.internal.local;

import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.math.NearestTargets;
import org.genresub.predictors.internal.fit.BatchPredictor;

/** k nearest neighbours. */
public record KnnLearner(int k) implements Learner {
    @Override
    public Predictor fit(Dataset sample, Context context) {
        NearestTargets nearest = new NearestTargets(sample, k);
        return new BatchPredictor(sample) {
            @Override
            protected double[] predictChecked(double[] points, int dimension) {
                return nearest.predictAll(points);
            }

            @Override
            public Optional<FittedLaw> law() {
                return sample.task() == Task.CLASSIFICATION ? Optional.of(nearest::classFrequencies) : Optional.empty();
            }
        };
    }
}
