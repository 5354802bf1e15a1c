package org.genresub.onnx;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.genresub.core.internal.math.Stats;

/** An output with a score for each class, or with one score for the second of two. */
final class Scores {
    /** Floats that should sum to 1, or be 0, miss by this much. */
    private static final double ROUNDING = 1e-3;

    private final int classes;

    /** Whether the scores are probabilities as they stand. Otherwise softmax makes them so. */
    private final boolean direct;

    private final boolean logarithms;

    /** Tells the kind of scores from a trial. */
    Scores(OutputValues trial, int classes) {
        this.classes = classes;
        direct = areProbabilities(trial.numbers(), trial.width());
        logarithms = trial.width() > 1
                && areProbabilities(
                        Arrays.stream(trial.numbers()).map(Math::exp).toArray(), trial.width());
    }

    static boolean fit(OutputValues output, int classes) {
        return !output.isText() && (output.width() == classes || (output.width() == 1 && classes == 2));
    }

    /** Whether the scores are known to stand for probabilities. */
    boolean areProbabilities() {
        return direct || logarithms;
    }

    /** The index of the highest of a row's values, the first of them in a tie, or NaN if one is NaN. */
    static double highest(double[] values, int row, int width) {
        double[] own = Arrays.copyOfRange(values, row * width, (row + 1) * width);
        return Double.isNaN(Doubles.max(own)) ? Double.NaN : Stats.argMax(own);
    }

    /** Each class's probability, row after row, given the class of each column. */
    double[] probabilities(OutputValues output, int[] classOf) {
        double[] probabilities = new double[output.rows() * classes];
        for (int row = 0; row < output.rows(); row++) {
            double[] scores = Arrays.copyOfRange(output.numbers(), row * output.width(), (row + 1) * output.width());
            if (scores.length == 1) {
                scores = new double[] {direct ? 1 - scores[0] : 0, scores[0]};
            }
            double top = Doubles.max(scores);
            double[] shares = Arrays.stream(scores)
                    .map(score -> direct ? Math.max(0, score) : Math.exp(score - top))
                    .toArray();
            double sum = Arrays.stream(shares).sum();
            for (int column = 0; column < classes; column++) {
                probabilities[row * classes + classOf[column]] = shares[column] / sum;
            }
        }
        return probabilities;
    }

    private static boolean areProbabilities(double[] scores, int width) {
        for (int first = 0; first < scores.length && width > 1; first += width) {
            if (!(Math.abs(Arrays.stream(scores, first, first + width).sum() - 1) <= ROUNDING)) {
                return false;
            }
        }
        return Arrays.stream(scores).allMatch(score -> score >= -ROUNDING && score <= 1 + ROUNDING);
    }
}
