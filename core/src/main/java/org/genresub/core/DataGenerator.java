package org.genresub.core;

import org.genresub.core.internal.Evaluation;
import org.genresub.core.internal.Stats;

/** A population from which simulation studies draw samples, and in which a model's true error is known. */
@FunctionalInterface
public interface DataGenerator {
    /** Draws one sample. */
    Draw draw(RandomStream random);

    /** The true expected loss of a model. */
    @FunctionalInterface
    interface Truth {
        /** Returns the expected loss of {@code model} on new data. */
        double error(Predictor model, Loss loss);

        /** Returns the truth that is the mean loss on a test sample. */
        static Truth onTestSample(Dataset test) {
            return (model, loss) -> Stats.mean(Evaluation.losses(loss, test, Evaluation.predictions(model, test)));
        }
    }

    /**
     * One sample and the truth that goes with it.
     *
     * @param sample the training sample
     * @param truth the true error of any model fitted to it
     */
    record Draw(Dataset sample, Truth truth) {}
}
