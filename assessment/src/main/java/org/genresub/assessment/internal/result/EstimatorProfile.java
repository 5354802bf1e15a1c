package org.genresub.assessment.internal.result;

/**
 * How the output presents an estimator.
 *
 * @param gloss what it is, in a few words
 * @param whyHigh why it may lie above the recommended estimate
 * @param whyLow why it may lie below
 */
public record EstimatorProfile(String label, Role role, String gloss, String whyHigh, String whyLow) {
    /** What an estimator is there for: the caller named it, or it has a place among the defaults. */
    public enum Role {
        NAMED,
        RECOMMENDED,
        TRAINING_ERROR,
        HELD_OUT,
        STAND_IN,
        NO_REFIT,
        BOOTSTRAP,
        PAPER
    }

    /** A comparison never takes the place of the recommended estimator, which has refused what was absurd. */
    public boolean isComparison() {
        return role != Role.NAMED && role != Role.RECOMMENDED;
    }
}
