package org.genresub.core;

import java.util.List;
import java.util.Optional;
import org.genresub.core.internal.evaluation.TestSample;

/** A population from which simulation studies draw samples, and in which a model's true error is known. */
@FunctionalInterface
public interface DataGenerator {
    /** Draws one sample. */
    Draw draw(RandomStream random);

    /**
     * Returns what stands for this generator in a study's results, where its spec would mislead. One that reads a file
     * can give a hash of the values, so that the file may move but not change. Equal identities must mean equal draws.
     *
     * @since 1.1.0
     */
    default Optional<String> identity() {
        return Optional.empty();
    }

    /**
     * Returns the part of the {@link #identity} from which a study derives the random streams of the draws. Generators
     * that share it see the same random numbers, so a parameter that is left out of it can be compared on equal samples.
     *
     * @since 1.1.0
     */
    default Optional<String> streamIdentity() {
        return identity();
    }

    /**
     * Returns warnings that concern every draw, such as those from reading a file.
     *
     * @since 1.1.0
     */
    default List<Warning> warnings() {
        return List.of();
    }

    /** The true expected loss of a model. */
    @FunctionalInterface
    interface Truth {
        /** Returns the expected loss of {@code model} on new data. */
        double error(Predictor model, Loss loss);

        /**
         * Returns rows that stand for the population, if there are any. A study needs them for a {@link Metric} that is
         * no function of a mean loss, such as AUC.
         *
         * @since 1.1.0
         */
        default Optional<Dataset> testSample() {
            return Optional.empty();
        }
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
            return new Draw(sample, new TestSample(() -> test));
        }
    }
}
