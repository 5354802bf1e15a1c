package org.genresub.core.internal.evaluation;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Calls models and losses, and names the row where either gives something unusable. */
public final class Evaluation {
    private static final int BATCH_POINTS = 4096;
    private static final int BATCH_NUMBERS = 1 << 18;

    /** A model of a data frame pays for each column at each call, so the rows of a wide table go in batches of this many. */
    private static final int FEWEST_POINTS = 256;

    /** The most numbers in one call of a model that prefers few calls: 128 MB. */
    public static final int LARGE_BATCH_NUMBERS = 1 << 24;

    /** Probabilities that were printed with few digits do not add up to exactly 1. */
    private static final double PROBABILITY_SLACK = 0.02;

    private Evaluation() {}

    /** How many points of this dimension go into one call of a model. */
    public static int batchSize(int dimension) {
        return Math.max(1, Math.min(BATCH_POINTS, BATCH_NUMBERS / Math.max(1, dimension)));
    }

    /** The model's predictions at all rows. */
    public static double[] predictions(Predictor model, Dataset rows) {
        return Objects.requireNonNull(inBatches(
                model,
                rows,
                rows.rows(),
                (from, to) -> predictions(model, rows, rows.xRows(from, to), k -> from + k, "at")));
    }

    /** The model's class probabilities at all rows, or null if it has none. */
    public static double @Nullable [] probabilities(Predictor model, Dataset rows) {
        return inBatches(
                model,
                rows,
                rows.rows(),
                (from, to) -> probabilities(model, rows, rows.xRows(from, to), k -> from + k));
    }

    /** All rows with the model's answers. */
    public static WeightedRows answer(Predictor model, Dataset rows, boolean withProbabilities) {
        return WeightedRows.atRows(
                rows,
                Stats.range(rows.rows()),
                predictions(model, rows),
                withProbabilities ? probabilities(model, rows) : null);
    }

    /** Any number of artificial points, each near its origin, with the model's answers. */
    public static WeightedRows answer(
            Predictor model, Dataset sample, int[] origins, double[] points, boolean withProbabilities) {
        int d = sample.dimension();
        BiFunction<Integer, Integer, double[]> slice =
                (from, to) -> to - from == origins.length ? points : Arrays.copyOfRange(points, from * d, to * d);
        double[] predictions = inBatches(
                model,
                sample,
                origins.length,
                (from, to) -> predictions(model, sample, slice.apply(from, to), k -> origins[from + k], "near"));
        double[] probabilities = withProbabilities
                ? inBatches(
                        model,
                        sample,
                        origins.length,
                        (from, to) -> probabilities(model, sample, slice.apply(from, to), k -> origins[from + k]))
                : null;
        return WeightedRows.atPoints(sample, origins, points, Objects.requireNonNull(predictions), probabilities);
    }

    @FunctionalInterface
    private interface Batch {
        double @Nullable [] answer(int from, int to);
    }

    private static double @Nullable [] inBatches(Predictor model, Dataset sample, int count, Batch batch) {
        int most = Math.max(1, LARGE_BATCH_NUMBERS / sample.dimension());
        int size =
                model.prefersFewCalls() ? most : Math.min(most, Math.max(FEWEST_POINTS, batchSize(sample.dimension())));
        if (count <= size) {
            return batch.answer(0, count);
        }
        double[][] parts = new double[Stats.blocks(count, size)][];
        for (int b = 0; b < parts.length; b++) {
            double[] part = batch.answer(b * size, (int) Math.min(count, (b + 1L) * size));
            if (part == null) {
                return null;
            }
            parts[b] = part;
        }
        return Doubles.concat(parts);
    }

    /** The model's predictions at one batch of points, each of which is {@code where} ("at" or "near") a row. */
    public static double[] predictions(
            Predictor model, Dataset sample, double[] points, IntUnaryOperator rowOf, String where) {
        Cancellation.check();
        boolean real = where.equals("at");
        double[] predictions;
        try {
            predictions = oneForEach(model, points, sample);
        } catch (RuntimeException e) {
            throw real ? e : ArtificialPoints.explain(e, model, sample, points, rowOf);
        }
        for (int k = 0; k < predictions.length; k++) {
            if (!isTarget(predictions[k], sample)) {
                int point = k / sample.targetCount();
                throw new BadInputException("The model returned " + predictions[k] + " " + where + " row "
                        + sample.rowNumber(rowOf.applyAsInt(point)) + ". It must return " + describeTargets(sample)
                        + "." + (real ? "" : " " + ArtificialPoints.advice(sample, points, point)));
            }
        }
        return predictions;
    }

    private static double @Nullable [] probabilities(
            Predictor model, Dataset sample, double[] points, IntUnaryOperator rowOf) {
        int classes = sample.classes().size();
        double[] given = classes == 0
                ? null
                : model.probabilities(points, sample.dimension()).orElse(null);
        int count = points.length / sample.dimension();
        if (given != null && given.length != (long) count * classes) {
            throw new BadInputException(
                    "The model returned " + given.length + " probabilities for " + Words.count(count, "point")
                            + ". It must return one for each point and each of the " + classes + " classes.");
        }
        for (int k = 0; given != null && k < count; k++) {
            double sum = 0;
            for (int c = k * classes; c < (k + 1) * classes; c++) {
                sum += given[c] >= 0 ? given[c] : Double.NaN;
            }
            if (!(Math.abs(sum - 1) <= PROBABILITY_SLACK)) {
                throw new BadInputException(
                        "The model returned the probabilities "
                                + Arrays.toString(Arrays.copyOfRange(given, k * classes, (k + 1) * classes))
                                + " at or near row " + sample.rowNumber(rowOf.applyAsInt(k))
                                + ". They must be at least 0 and add up to 1. Scores or logits must be turned into probabilities first.");
            }
        }
        return given;
    }

    public static BadInputException noProbabilities() {
        return new BadInputException(
                "It needs class probabilities, and this model gives none. Let the model give them, or use a figure that needs only the predicted class, such as accuracy.");
    }

    public static double[] oneForEach(Predictor model, double[] points, Dataset sample) {
        int count = points.length / sample.dimension();
        double[] predictions = model.predictAll(points, sample.dimension());
        if (predictions.length != count * sample.targetCount()) {
            throw new BadInputException("The model returned " + predictions.length + " predictions for " + count
                    + " points. It must return " + (sample.targetCount() == 1 ? "one" : sample.targetCount())
                    + " for each.");
        }
        return predictions;
    }

    /** Refuses points of another length than the model's own. */
    public static void requireColumns(int fitted, int given) {
        if (given != fitted) {
            throw new BadInputException("The model was fitted on " + Words.count(fitted, "column")
                    + " but was given a point with " + given + ".");
        }
    }

    public static boolean isTarget(double value, Dataset sample) {
        int classes = sample.classes().size();
        return classes == 0 ? Double.isFinite(value) : value >= 0 && value < classes && value == (int) value;
    }

    public static double drawnTarget(double target, Dataset sample, int row) {
        if (!isTarget(target, sample)) {
            throw new BadInputException("The measure drew the target " + target + " for row " + sample.rowNumber(row)
                    + ". It must draw " + describeTargets(sample) + ".");
        }
        return target;
    }

    public static String describeTargets(Dataset sample) {
        int classes = sample.classes().size();
        return classes == 0 ? "finite numbers" : "class indices from 0 to " + (classes - 1);
    }

    public static double loss(Loss loss, double target, double prediction, Dataset sample, int row) {
        return finiteLoss(loss.of(target, prediction), target, prediction, sample, row);
    }

    private static double finiteLoss(double value, double target, double prediction, Dataset sample, int row) {
        if (!Double.isFinite(value)) {
            throw new BadInputException("The loss returned " + value + " for row " + sample.rowNumber(row) + " (target "
                    + Numbers.rounded(target, 6) + ", prediction " + Numbers.rounded(prediction, 6)
                    + "). It must be finite there: rescale the target or use another loss.");
        }
        return value;
    }

    /** The model's weighted mean loss on all rows. */
    public static double meanLoss(Predictor model, Loss loss, Dataset rows) {
        return meanLoss(loss.forSample(rows), answer(model, rows, loss.needsProbabilities()));
    }

    public static double meanLoss(Loss loss, WeightedRows rows) {
        double[] losses = losses(loss, rows);
        return rows.mean(row -> losses[row]);
    }

    /** Each row's loss, without its weight. */
    public static double[] losses(Loss loss, WeightedRows rows) {
        boolean batched = loss.needsRows();
        double[] losses = batched ? loss.ofRows(rows) : new double[rows.size()];
        if (losses.length != rows.size()) {
            throw new BadInputException("The loss returned " + Words.count(losses.length, "value") + " for "
                    + Words.count(rows.size(), "row") + ". It must return one for each.");
        }
        for (int k = 0; k < losses.length; k++) {
            double target = rows.target(k);
            double prediction = rows.prediction(k);
            losses[k] = finiteLoss(
                    batched ? losses[k] : loss.of(target, prediction),
                    target,
                    prediction,
                    rows.sample(),
                    rows.origin(k));
        }
        return losses;
    }

    /** Each row's weight over the mean weight. */
    public static double[] relativeWeights(Dataset sample) {
        double[] weights = Stats.weights(sample);
        double mean = Stats.mean(weights);
        return Arrays.stream(weights).map(weight -> weight / mean).toArray();
    }
}
