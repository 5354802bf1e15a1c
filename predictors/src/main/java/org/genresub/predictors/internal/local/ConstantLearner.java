package org.genresub.predictors.internal.local;

import java.util.Arrays;
import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Stats;
import org.genresub.predictors.internal.fit.BatchPredictor;

/** Ignores the features: the mean target, or the most frequent class with the classes' shares as its law. */
public record ConstantLearner() implements Learner {
    @Override
    public Predictor fit(Dataset sample, Context context) {
        if (sample.task() == Task.REGRESSION) {
            return Predictor.polynomial(0, new Model(sample, Stats.mean(sample.targets()), Optional.empty()));
        }
        double[] counts =
                Arrays.stream(Stats.classCounts(sample)).asDoubleStream().toArray();
        Distribution shares = Distribution.ofClasses(counts);
        return new Model(sample, Stats.argMax(counts), Optional.of(x -> shares));
    }

    private static final class Model extends BatchPredictor {
        private final double value;
        private final Optional<FittedLaw> law;

        Model(Dataset sample, double value, Optional<FittedLaw> law) {
            super(sample);
            this.value = value;
            this.law = law;
        }

        @Override
        protected double[] predictChecked(double[] points, int dimension) {
            double[] predictions = new double[points.length / dimension];
            Arrays.fill(predictions, value);
            return predictions;
        }

        @Override
        public Optional<FittedLaw> law() {
            return law;
        }
    }
}
