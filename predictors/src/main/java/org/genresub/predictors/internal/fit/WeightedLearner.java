package org.genresub.predictors.internal.fit;

import org.genresub.core.Learner;
import org.genresub.core.Trait;

/** A learner whose fit honours the rows' weights. */
public interface WeightedLearner extends Learner {
    @Override
    default boolean handles(Trait trait) {
        return trait == Trait.WEIGHTS;
    }
}
