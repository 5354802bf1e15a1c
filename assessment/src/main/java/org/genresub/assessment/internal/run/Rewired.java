package org.genresub.assessment.internal.run;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.support.ForwardingLearner;
import org.genresub.core.support.ForwardingPredictor;

/** A learner whose models all pass through one change. For the sample itself it changes a model that is already fitted. */
final class Rewired extends ForwardingLearner {
    private final Problem fitted;
    private final UnaryOperator<Predictor> change;

    private Rewired(Learner inner, Problem fitted, UnaryOperator<Predictor> change) {
        super(inner);
        this.fitted = fitted;
        this.change = change;
    }

    /** The problem of the changed model, whose refits are changed alike. */
    static Problem of(Learner learner, Problem fitted, UnaryOperator<Predictor> change, Context context) {
        return Problem.fit(fitted.sample(), new Rewired(learner, fitted, change), fitted.loss(), context);
    }

    static Predictor labelsOnly(Predictor model) {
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
        return new Rewired(other, fitted, change);
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        return change.apply(sample.equals(fitted.sample()) ? fitted.model() : inner.fit(sample, context));
    }

    @Override
    public Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
        return Optional.empty();
    }
}
