package org.genresub.core;

/** A way to estimate a model's expected loss on new data from its training sample. */
@FunctionalInterface
public interface ErrorEstimator {
    /**
     * Returns the estimate.
     *
     * @throws BadInputException if this estimator cannot handle the problem
     */
    Estimate estimate(Problem problem, Context context);

    /** Returns whether this estimator fits the model again, and so needs a {@link Problem#learner()}. */
    default boolean refits() {
        return false;
    }
}
