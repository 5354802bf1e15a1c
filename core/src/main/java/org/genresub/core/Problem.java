package org.genresub.core;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.jspecify.annotations.Nullable;

/** The question: how wrong will this model, fitted to this sample, be under this loss? */
public final class Problem {
    private final Dataset sample;
    private final Predictor model;
    private final Loss loss;
    private final @Nullable Learner learner;
    private final Known known;

    /** What all losses of one fitted model share. */
    private static final class Known {
        final Map<Loss, Problem> problems = new ConcurrentHashMap<>();
        volatile double @Nullable [] predictions;
        volatile @Nullable WeightedRows rows;
    }

    private Problem(Dataset sample, Predictor model, Loss loss, @Nullable Learner learner, Known known) {
        Traits.require("This loss", loss::handles, sample, Trait.VECTOR_TARGET);
        this.sample = sample;
        this.model = model;
        this.loss = loss.forSample(sample);
        this.learner = learner;
        this.known = known;
    }

    /** Returns the problem for a model that was fitted to {@code sample} elsewhere. */
    public static Problem of(Dataset sample, Predictor model, Loss loss) {
        return new Problem(sample, model, loss, null, new Known());
    }

    /** Fits a model to {@code sample} and returns its problem, on which estimators that refit can also run. */
    public static Problem fit(Dataset sample, Learner learner, Loss loss, Context context) {
        Traits.requireOfLearner(learner, sample);
        Learner whole = sample.has(Trait.VECTOR_TARGET) && !learner.handles(Trait.VECTOR_TARGET)
                ? JointPredictor.learner(learner)
                : learner;
        Predictor model = whole.fit(sample, context.derive("model"));
        return new Problem(sample, model, loss, learner.canRefit() ? whole : null, new Known());
    }

    /**
     * Returns the problem of the same fitted model under another loss. Equal losses give the same problem.
     *
     * @since 1.1.0
     */
    public Problem withLoss(Loss other) {
        return other.equals(loss)
                ? this
                : known.problems.computeIfAbsent(other, key -> new Problem(sample, model, key, learner, known));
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

    /**
     * Returns the sample's own rows with the model's predictions, and its class probabilities if it gives any.
     *
     * @since 1.1.0
     */
    public WeightedRows rows() {
        WeightedRows rows = known.rows;
        if (rows == null) {
            rows = WeightedRows.atRows(
                    sample, Stats.range(sample.rows()), sharedPredictions(), Evaluation.probabilities(model, sample));
            known.rows = rows;
        }
        return rows;
    }

    double[] sharedPredictions() {
        double[] predictions = known.predictions;
        if (predictions == null) {
            predictions = Evaluation.predictions(model, sample);
            known.predictions = predictions;
        }
        return predictions;
    }
}
