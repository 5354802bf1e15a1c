package org.genresub.core;

import java.util.Optional;
import org.genresub.core.internal.evaluation.Evaluation;
import org.jspecify.annotations.Nullable;

/** The question: how wrong will this model, fitted to this sample, be under this loss? */
public final class Problem {
    private final Dataset sample;
    private final Predictor model;
    private final Loss loss;
    private final @Nullable Learner learner;
    private volatile double @Nullable [] predictions;

    private Problem(Dataset sample, Predictor model, Loss loss, @Nullable Learner learner) {
        this.sample = sample;
        this.model = model;
        this.loss = loss.forSample(sample);
        this.learner = learner;
    }

    /** Returns the problem for a model that was fitted to {@code sample} elsewhere. */
    public static Problem of(Dataset sample, Predictor model, Loss loss) {
        return new Problem(sample, model, loss, null);
    }

    /** Fits a model to {@code sample} and returns its problem, on which estimators that refit can also run. */
    public static Problem fit(Dataset sample, Learner learner, Loss loss, Context context) {
        Predictor model = learner.fit(sample, context.derive("model"));
        return new Problem(sample, model, loss, learner.canRefit() ? learner : null);
    }

    /** Returns the training sample. */
    public Dataset sample() {
        return sample;
    }

    /** Returns the fitted model. */
    public Predictor model() {
        return model;
    }

    /** Returns the loss. */
    public Loss loss() {
        return loss;
    }

    /** Returns the learner, unless the model was fitted elsewhere. */
    public Optional<Learner> learner() {
        return Optional.ofNullable(learner);
    }

    /** Returns a copy of the model's predictions at the sample points, which are computed once. */
    public double[] predictions() {
        return sharedPredictions().clone();
    }

    double[] sharedPredictions() {
        double[] known = predictions;
        if (known == null) {
            known = Evaluation.predictions(model, sample);
            predictions = known;
        }
        return known;
    }
}
