package org.genresub.predictors.internal.fit;

import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Trait;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.warning.WarningCode;

/** A learner whose fit honours the rows' weights. */
public interface WeightedLearner extends Learner {
    @Override
    default boolean handles(Trait trait) {
        return trait == Trait.WEIGHTS;
    }

    /** A weight counts as that many rows, so weights that are shares of 1 let a penalty outweigh all the data. */
    static void warnOfSmallWeights(Dataset sample, double penalty, Context context) {
        if (penalty > 0 && sample.has(Trait.WEIGHTS) && Stats.mean(Stats.weights(sample)) < 0.5) {
            context.warn(
                    WarningCode.SMALL_WEIGHTS.of(
                            "The weights average less than a half. A weight counts as that many rows, so the model's penalty is"
                                    + " stronger than without weights. To keep its usual strength, scale the weights to a mean of 1."));
        }
    }
}
