package org.genresub.core.support;

import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.LinearRule;
import org.genresub.core.Predictor;
import org.genresub.core.Trait;

/** A learner behind {@link Gaps}. Its models always fill, since a complete sample's model may meet gaps later. */
record FillingLearner(Learner learner) implements Learner {
    @Override
    public Predictor fit(Dataset sample, Context context) {
        return new Model(learner.fit(Gaps.filled(sample), context), sample);
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || learner.handles(trait);
    }

    @Override
    public boolean canRefit() {
        return learner.canRefit();
    }

    @Override
    public Learner forSample(Dataset sample) {
        Learner ready = learner.forSample(Gaps.filled(sample));
        return ready.equals(learner) ? this : new FillingLearner(ready);
    }

    /** With gaps there is no short cut, since the row that is left out would help to fill them. */
    @Override
    public Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
        return sample.has(Trait.GAPS) ? Optional.empty() : learner.leaveOneOutPredictions(sample, context);
    }

    private static final class Model implements Predictor {
        private final Predictor model;
        private final int columns;
        private final boolean complete;
        private final Supplier<double[]> usual;

        Model(Predictor model, Dataset sample) {
            this.model = model;
            columns = sample.dimension();
            complete = !sample.has(Trait.GAPS);
            usual = Suppliers.memoize(() -> Gaps.usualPoint(sample));
        }

        @Override
        public double predict(double[] x) {
            return model.predict(filled(x));
        }

        @Override
        public double[] predictAll(double[] points, int dimension) {
            return model.predictAll(filled(points), dimension);
        }

        @Override
        public Optional<double[]> probabilities(double[] points, int dimension) {
            return model.probabilities(filled(points), dimension);
        }

        @Override
        public Optional<FittedLaw> law() {
            return model.law().map(law -> new FittedLaw() {
                @Override
                public Distribution at(double[] x) {
                    return law.at(filled(x));
                }

                @Override
                public Map<String, Object> details() {
                    return law.details();
                }
            });
        }

        /** Closed forms read the rows themselves, and so are offered only where those are complete. */
        @Override
        public OptionalInt polynomialDegree() {
            return complete ? model.polynomialDegree() : OptionalInt.empty();
        }

        @Override
        public Optional<LinearRule> linearRule() {
            return complete ? model.linearRule() : Optional.empty();
        }

        @Override
        public boolean prefersFewCalls() {
            return model.prefersFewCalls();
        }

        private double[] filled(double[] points) {
            int first = 0;
            while (first < points.length && !Double.isNaN(points[first])) {
                first++;
            }
            if (first == points.length) {
                return points;
            }
            double[] values = usual.get();
            double[] filled = points.clone();
            for (int at = first; at < filled.length; at++) {
                filled[at] = Double.isNaN(filled[at]) ? values[at % columns] : filled[at];
            }
            return filled;
        }
    }
}
