package org.genresub.core;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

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
     * Hears that {@link #fit} may next be called for the training rows of each split, with the randomness of the context
     * of the same index. A learner that fits elsewhere can then make several fits side by side. No result may depend on it.
     *
     * @since 1.2.0
     */
    default void expect(Dataset sample, List<Split> splits, IntFunction<Context> contexts) {}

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
