package org.genresub.resampling;

import org.genresub.core.ErrorEstimator;

/** An estimator that fits the model again. */
interface Refitting extends ErrorEstimator {
    @Override
    default boolean refits() {
        return true;
    }
}
