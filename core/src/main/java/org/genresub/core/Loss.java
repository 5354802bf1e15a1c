package org.genresub.core;

import java.util.Arrays;

/** The price of a prediction. {@link Losses} has the standard ones. */
@FunctionalInterface
public interface Loss {
    /** Returns the loss of predicting {@code prediction} when the truth is {@code target}. */
    double of(double target, double prediction);

    /**
     * Returns whether this loss is c·(target − prediction)² for a constant c, or for vectors a quadratic form of the
     * difference. Integrators then need only the mean and
     * variance of the target, and polynomial models have closed forms.
     */
    default boolean isQuadratic() {
        return false;
    }

    /**
     * Returns this loss ready for a sample. Override it to look up class labels or to refuse the wrong task. It is
     * called for every {@link Problem}, possibly on its own result.
     */
    default Loss forSample(Dataset sample) {
        return this;
    }

    /**
     * Returns each row's loss. It is called in place of {@link #of} if {@link #needsRows()} says so.
     *
     * @since 1.1.0
     */
    default double[] ofRows(WeightedRows rows) {
        double[] losses = new double[rows.size()];
        Arrays.setAll(losses, row -> of(rows.target(row), rows.prediction(row)));
        return losses;
    }

    /**
     * Returns whether this loss must be given whole rows: because it depends on x or on probabilities, or wants batches.
     *
     * @since 1.1.0
     */
    default boolean needsRows() {
        return needsProbabilities();
    }

    /**
     * Returns whether this loss reads the model's class probabilities.
     *
     * @since 1.1.0
     */
    default boolean needsProbabilities() {
        return false;
    }

    /**
     * Returns whether this loss is one joint loss of a {@linkplain Trait#VECTOR_TARGET vector}. It then needs rows.
     *
     * @since 1.1.0
     */
    default boolean handles(Trait trait) {
        return false;
    }
}
