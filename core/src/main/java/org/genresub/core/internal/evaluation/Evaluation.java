package org.genresub.core.internal.evaluation;

import java.util.function.IntUnaryOperator;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;

/** Calls models and losses, and names the row where either gives something unusable. */
public final class Evaluation {
    private static final int BATCH_POINTS = 4096;
    private static final int BATCH_NUMBERS = 1 << 18;

    /** The most numbers in one call of a model that prefers few calls: 128 MB. */
    public static final int LARGE_BATCH_NUMBERS = 1 << 24;

    private Evaluation() {}

    /** How many points of this dimension go into one call of a model. */
    public static int batchSize(int dimension) {
        return Math.max(1, Math.min(BATCH_POINTS, BATCH_NUMBERS / Math.max(1, dimension)));
    }

    /** The model's predictions at all rows. */
    public static double[] predictions(Predictor model, Dataset rows) {
        double[] all = new double[rows.rows()];
        int batch = model.prefersFewCalls()
                ? Math.max(1, LARGE_BATCH_NUMBERS / rows.dimension())
                : batchSize(rows.dimension());
        for (int from = 0; from < all.length; from += batch) {
            int start = from;
            double[] part = predictions(
                    model, rows, rows.xRows(from, Math.min(all.length, from + batch)), k -> start + k, "at");
            System.arraycopy(part, 0, all, from, part.length);
        }
        return all;
    }

    /** The model's predictions at one batch of points, each of which is {@code where} ("at" or "near") a row. */
    public static double[] predictions(
            Predictor model, Dataset sample, double[] points, IntUnaryOperator rowOf, String where) {
        double[] predictions = oneForEach(model, points, sample.dimension());
        for (int k = 0; k < predictions.length; k++) {
            if (!isTarget(predictions[k], sample)) {
                throw new BadInputException("The model returned " + predictions[k] + " " + where + " row "
                        + sample.rowNumber(rowOf.applyAsInt(k)) + ". It must return " + describeTargets(sample)
                        + (where.equals("at") ? "." : ", also between and a little beyond the sample points."));
            }
        }
        return predictions;
    }

    static double[] oneForEach(Predictor model, double[] points, int dimension) {
        int count = points.length / dimension;
        double[] predictions = model.predictAll(points, dimension);
        if (predictions.length != count) {
            throw new BadInputException("The model returned " + predictions.length + " predictions for " + count
                    + " points. It must return one for each.");
        }
        return predictions;
    }

    public static boolean isTarget(double value, Dataset sample) {
        int classes = sample.classes().size();
        return classes == 0 ? Double.isFinite(value) : value >= 0 && value < classes && value == (int) value;
    }

    public static String describeTargets(Dataset sample) {
        int classes = sample.classes().size();
        return classes == 0 ? "finite numbers" : "class indices from 0 to " + (classes - 1);
    }

    public static double loss(Loss loss, double target, double prediction, Dataset sample, int row) {
        double value = loss.of(target, prediction);
        if (!Double.isFinite(value)) {
            throw new BadInputException("The loss returned " + value + " for row " + sample.rowNumber(row) + " (target "
                    + Numbers.rounded(target, 6) + ", prediction " + Numbers.rounded(prediction, 6)
                    + "). It must be finite there: rescale the target or use another loss.");
        }
        return value;
    }

    public static double meanLoss(Predictor model, Loss loss, Dataset rows) {
        return Stats.mean(losses(loss.forSample(rows), rows, predictions(model, rows)));
    }

    /** Each row's loss under the given predictions. */
    public static double[] losses(Loss loss, Dataset rows, double[] predictions) {
        double[] losses = new double[rows.rows()];
        for (int i = 0; i < losses.length; i++) {
            losses[i] = loss(loss, rows.y(i), predictions[i], rows, i);
        }
        return losses;
    }
}
