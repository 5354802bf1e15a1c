package org.genresub.assessment.internal.run;

import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.support.ForwardingLearner;
import org.genresub.core.support.ForwardingPredictor;

/** A learner whose models keep their probabilities to themselves. It answers for one sample with a model that is already fitted. */
final class LabelsOnly extends ForwardingLearner {
    private final Problem fitted;

    LabelsOnly(Learner inner, Problem fitted) {
        super(inner);
        this.fitted = fitted;
    }

    static Predictor of(Predictor model) {
        return new ForwardingPredictor(model) {
            @Override
            public Optional<double[]> probabilities(double[] points, int dimension) {
                return Optional.empty();
            }

            @Override
            public Optional<FittedLaw> law() {
                return Optional.empty();
            }
        };
    }

    @Override
    protected Learner around(Learner other) {
        return new LabelsOnly(other, fitted);
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        return of(sample.equals(fitted.sample()) ? fitted.model() : inner.fit(sample, context));
    }
}
