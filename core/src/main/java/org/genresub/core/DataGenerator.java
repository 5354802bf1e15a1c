package org.genresub.core;

import org.genresub.core.internal.evaluation.Evaluation;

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
    }

    /**
     * One sample and the truth that goes with it.
     *
     * @param sample the training sample
     * @param truth the true error of any model fitted to it
     */
    record Draw(Dataset sample, Truth truth) {
        /**
         * Returns the draw whose truth is the mean loss on a test sample. Both must have the same columns and classes, as two
         * {@linkplain Dataset#select selections} of one data set do.
         */
        public static Draw withTestSample(Dataset sample, Dataset test) {
            if (!sample.classes().equals(test.classes()) || !sample.features().equals(test.features())) {
                throw new BadInputException(
                        "The sample and its test sample differ in their features, levels or classes, so their indices mean different things."
                                + " Build one data set of all rows, and split it with select.");
            }
            return new Draw(sample, (model, loss) -> Evaluation.meanLoss(model, loss, test));
        }
    }
}
