package org.genresub.core;

/** The price of a prediction. {@link Losses} has the standard ones. */
@FunctionalInterface
public interface Loss {
    /** Returns the loss of predicting {@code prediction} when the truth is {@code target}. */
    double of(double target, double prediction);

    /**
     * Returns whether this loss is c·(target − prediction)² for a constant c. Integrators then need only the mean and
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
}
