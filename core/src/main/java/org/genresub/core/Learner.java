package org.genresub.core;

import java.util.Optional;

/** A way to fit a model to a sample. Any scaling of the features is its own business, and is redone in each fit. */
@FunctionalInterface
public interface Learner {
    /** Returns the model for {@code sample}, taking any randomness from {@code context}. */
    Predictor fit(Dataset sample, Context context);

    /**
     * Returns false if the model was fitted elsewhere, so that {@link #fit} only attaches it to the sample's columns.
     * Estimators that refit then refuse it.
     */
    default boolean canRefit() {
        return true;
    }

    /** Returns each row's prediction by the model fitted without that row, if there is a way short of n fits. */
    default Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
        return Optional.empty();
    }

    /**
     * Returns whether {@link #fit} and its models honour a trait. Gaps must be filled from the given sample alone.
     *
     * @since 1.1.0
     */
    default boolean handles(Trait trait) {
        return false;
    }

    /**
     * Returns this learner ready to assess the model whose training table is {@code sample}. An assessment calls it before
     * any other method, and a study does not. Override it to answer for that very sample with a model that is already fitted.
     *
     * @since 1.1.0
     */
    default Learner forSample(Dataset sample) {
        return this;
    }
}
