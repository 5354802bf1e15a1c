package org.genresub.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Rows that stand for new data, each with a weight, a point x, a target and the model's answer there. Smoothing makes
 * artificial ones, and cross-validation makes held-out ones. Where only a law of the target is known, it is spread over
 * several rows at one point. A {@link Metric} is a function of such rows. They are immutable.
 *
 * <p>The factories keep the arrays that they are given, since those can be large: do not change them afterwards.
 *
 * @since 1.1.0
 */
public final class WeightedRows {
    private final Answers answers;
    private final int @Nullable [] answerOfRow;
    private final double @Nullable [] weights;
    private final double @Nullable [] targets;

    /** The model's answers at some points, which several rows may share. Without points, they are the origins' own. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Answers(
            Dataset sample,
            int[] origins,
            double @Nullable [] points,
            double[] predictions,
            double @Nullable [] probabilities) {
        Answers {
            requireLength("predictions", predictions, origins.length, sample.targetCount());
            requireLength(
                    "probabilities",
                    probabilities,
                    origins.length,
                    sample.classes().size());
            requireLength("coordinates", points, origins.length, sample.dimension());
        }
    }

    private WeightedRows(
            Answers answers, int @Nullable [] answerOfRow, double @Nullable [] weights, double @Nullable [] targets) {
        this.answers = answers;
        this.answerOfRow = answerOfRow;
        this.weights = weights;
        this.targets = targets;
    }

    /**
     * Returns real rows, with their own points, targets and weights.
     *
     * @param sample the sample
     * @param origins which of its rows, with any repeats
     * @param predictions the prediction for each
     * @param probabilities the class probabilities for each, one row after another, or null
     */
    public static WeightedRows atRows(
            Dataset sample, int[] origins, double[] predictions, double @Nullable [] probabilities) {
        return new WeightedRows(new Answers(sample, origins, null, predictions, probabilities), null, null, null);
    }

    /** Returns rows like those of {@link #atRows}, but at other {@code points}, which are given one after another. */
    public static WeightedRows atPoints(
            Dataset sample, int[] origins, double[] points, double[] predictions, double @Nullable [] probabilities) {
        return new WeightedRows(new Answers(sample, origins, points, predictions, probabilities), null, null, null);
    }

    /** Returns the given rows, in that order and with any repeats, with a new weight for each. */
    public WeightedRows select(int[] rows, double[] newWeights) {
        requireLength("weights", newWeights, rows.length, 1);
        int[] selected = new int[rows.length];
        Arrays.setAll(selected, k -> answer(rows[k]));
        int width = sample().targetCount();
        double[] kept = targets == null ? null : new double[rows.length * width];
        if (kept != null) {
            Arrays.setAll(kept, at -> target(rows[at / width], at % width));
        }
        return new WeightedRows(answers, selected, newWeights, kept);
    }

    /** Returns these rows with a new target for each. */
    public WeightedRows withTargets(double[] newTargets) {
        requireLength("targets", newTargets, size(), sample().targetCount());
        return new WeightedRows(answers, answerOfRow, weights, newTargets);
    }

    /** Returns the sample that the rows come from, which names their columns and classes. */
    public Dataset sample() {
        return answers.sample;
    }

    /** Returns the number of rows. */
    public int size() {
        return answerOfRow == null ? answers.origins.length : answerOfRow.length;
    }

    /** Returns the index of the sample's row that this one stands for. */
    public int origin(int row) {
        return answers.origins[answer(row)];
    }

    /** Returns a row's weight. Only the ratios of weights matter. */
    public double weight(int row) {
        return weights == null ? sample().weight(origin(row)) : weights[row];
    }

    /** Returns one cell of a row's point. */
    public double x(int row, int column) {
        int d = sample().dimension();
        return answers.points == null
                ? sample().x(origin(row), column)
                : answers.points[answer(row) * d + Objects.checkIndex(column, d)];
    }

    /** Returns a row's target: a number, or the index of a class. */
    public double target(int row) {
        return target(row, 0);
    }

    /** Returns one entry of a target that is a vector. */
    public double target(int row, int entry) {
        return targets == null ? sample().y(origin(row), entry) : targets[row * sample().targetCount() + entry];
    }

    /** Returns the model's prediction for a row: a number, or the index of a class. */
    public double prediction(int row) {
        return prediction(row, 0);
    }

    /** Returns one entry of a prediction that is a vector. */
    public double prediction(int row, int entry) {
        return answers.predictions[answer(row) * sample().targetCount() + entry];
    }

    /** Returns whether the rows hold the model's class probabilities. */
    public boolean hasProbabilities() {
        return answers.probabilities != null;
    }

    /**
     * Returns the probability that the model gives to the class of this index.
     *
     * @throws BadInputException if the model gives none
     */
    public double probability(int row, int classIndex) {
        if (answers.probabilities == null) {
            throw Evaluation.noProbabilities();
        }
        int classes = sample().classes().size();
        return answers.probabilities[answer(row) * classes + Objects.checkIndex(classIndex, classes)];
    }

    /** Returns the weighted mean of a value that each row has. */
    public double mean(IntToDoubleFunction value) {
        double[] products = new double[size()];
        double[] sizes = new double[products.length];
        for (int row = 0; row < products.length; row++) {
            sizes[row] = weight(row);
            products[row] = sizes[row] * value.applyAsDouble(row);
        }
        return Stats.mean(products) / Stats.mean(sizes);
    }

    private int answer(int row) {
        return answerOfRow == null ? row : answerOfRow[row];
    }

    private static void requireLength(String what, double @Nullable [] values, int rows, int each) {
        if (values != null && values.length != (long) rows * each) {
            throw new BadInputException("There are " + values.length + " " + what + " for " + Words.count(rows, "row")
                    + ". Give " + each + " for each.");
        }
    }
}
