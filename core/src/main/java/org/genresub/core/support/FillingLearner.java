package org.genresub.core.support;

import com.google.common.base.Suppliers;
import java.util.List;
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
import org.jspecify.annotations.Nullable;

/** A learner behind {@link Gaps}. Its models always fill, since a complete sample's model may meet gaps later. */
final class FillingLearner extends ForwardingLearner {
    FillingLearner(Learner inner) {
        super(inner);
    }

    @Override
    protected Learner around(Learner other) {
        return new FillingLearner(other);
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        return new Model(inner.fit(Gaps.filled(sample), context), sample);
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || inner.handles(trait);
    }

    @Override
    public Learner forSample(Dataset sample) {
        return super.forSample(Gaps.filled(sample));
    }

    /** With gaps there is no short cut, since the row that is left out would help to fill them. */
    @Override
    public Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
        return sample.has(Trait.GAPS) ? Optional.empty() : inner.leaveOneOutPredictions(sample, context);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FillingLearner that && inner.equals(that.inner);
    }

    @Override
    public int hashCode() {
        return inner.hashCode();
    }

    private static final class Model extends ForwardingPredictor {
        private final int columns;
        private final boolean complete;
        private final Supplier<double[]> usual;

        Model(Predictor model, Dataset sample) {
            super(model);
            columns = sample.dimension();
            complete = !sample.has(Trait.GAPS);
            usual = Suppliers.memoize(() -> Gaps.usualPoint(sample));
        }

        @Override
        public double predict(double[] x) {
            return inner.predict(filled(x));
        }

        @Override
        public double[] predictAll(double[] points, int dimension) {
            return inner.predictAll(filled(points), dimension);
        }

        @Override
        public Optional<double[]> probabilities(double[] points, int dimension) {
            return inner.probabilities(filled(points), dimension);
        }

        @Override
        public Optional<FittedLaw> law() {
            return inner.law().map(law -> new FittedLaw() {
                @Override
                public Distribution at(double[] x) {
                    return law.at(filled(x));
                }

                @Override
                public List<Distribution> atAll(double[] points, int dimension) {
                    return law.atAll(filled(points), dimension);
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
            return complete ? inner.polynomialDegree() : OptionalInt.empty();
        }

        @Override
        public Optional<LinearRule> linearRule() {
            return complete ? inner.linearRule() : Optional.empty();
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
