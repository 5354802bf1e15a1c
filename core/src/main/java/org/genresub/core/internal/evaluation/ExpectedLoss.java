package org.genresub.core.internal.evaluation;

import java.util.Arrays;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Distribution.Moments;
import org.genresub.core.Loss;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Words;

/** Sums the loss over a law of y, where that can be done exactly. */
public final class ExpectedLoss {
    /** How many quantiles stand for a law of numbers. Their places shift from point to point, so that all are met. */
    private static final int QUANTILES = 8;

    private static final double GOLDEN_SECTION = 0.6180339887498949;

    private ExpectedLoss() {}

    public static boolean isExact(Loss loss, Distribution law) {
        return law.classProbabilities().isPresent()
                || (loss.isQuadratic() && !loss.needsRows() && law.moments().isPresent());
    }

    /** Σ_c p_c loss(c, ψ) for classes, and c·((m − ψ)² + v) for a quadratic loss. */
    public static double of(Loss loss, Distribution law, double prediction, Dataset sample, int row) {
        Optional<double[]> classes = law.classProbabilities();
        if (classes.isEmpty()) {
            Moments moments = moments(law, sample, row);
            return Evaluation.loss(loss, moments.mean(), prediction, sample, row) + loss.of(1, 0) * moments.variance();
        }
        double[] probabilities = checked(classes.get(), sample);
        double sum = 0;
        for (int c = 0; c < probabilities.length; c++) {
            sum += probabilities[c] == 0 ? 0 : probabilities[c] * Evaluation.loss(loss, c, prediction, sample, row);
        }
        return sum;
    }

    /** Each row's loss, averaged over its law of y: exactly where {@link #isExact}, and else over a few quantiles. */
    public static double[] of(Loss loss, WeightedRows rows, Distribution[] laws) {
        double[] losses = new double[laws.length];
        if (!loss.needsRows() && isExact(loss, laws[0])) {
            for (int k = 0; k < losses.length; k++) {
                losses[k] = of(loss, laws[k], rows.prediction(k), rows.sample(), rows.origin(k));
            }
            return losses;
        }
        Spread spread = Spread.of(rows, laws);
        double[] each = Evaluation.losses(loss, spread.rows(rows));
        for (int k = 0; k < each.length; k++) {
            losses[spread.places[k]] += spread.shares[k] * each[k];
        }
        return losses;
    }

    /** The rows with each one's law of y spread over several rows, which share its weight. */
    public static WeightedRows spread(WeightedRows rows, Distribution[] laws) {
        return Spread.of(rows, laws).rows(rows);
    }

    /** Values of y, each with the row whose law it comes from and its share of that law. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Spread(int[] places, double[] targets, double[] shares) {
        static Spread of(WeightedRows rows, Distribution[] laws) {
            Dataset sample = rows.sample();
            int most =
                    laws[0].classProbabilities().isPresent() ? sample.classes().size() : QUANTILES;
            Memory.require(
                    4.0 * laws.length * most,
                    "Spreading " + Words.count(laws.length, "law"),
                    "Use fewer rows or classes.");
            int[] places = new int[laws.length * most];
            double[] targets = new double[places.length];
            double[] shares = new double[places.length];
            int count = 0;
            for (int k = 0; k < laws.length; k++) {
                double[] classes = laws[k].classProbabilities()
                        .map(given -> checked(given, sample))
                        .orElse(null);
                double shift = (0.5 + k * GOLDEN_SECTION) % 1;
                for (int m = 0; m < most; m++) {
                    places[count] = k;
                    targets[count] = classes != null
                            ? m
                            : Evaluation.drawnTarget(laws[k].quantile((m + shift) / most), sample, rows.origin(k));
                    shares[count] = classes != null ? classes[m] : 1.0 / most;
                    count += shares[count] > 0 ? 1 : 0;
                }
            }
            return new Spread(
                    Arrays.copyOf(places, count), Arrays.copyOf(targets, count), Arrays.copyOf(shares, count));
        }

        WeightedRows rows(WeightedRows rows) {
            double[] weights = new double[places.length];
            Arrays.setAll(weights, k -> shares[k] * rows.weight(places[k]));
            return rows.select(places, weights).withTargets(targets);
        }
    }

    static double[] checked(double[] probabilities, Dataset sample) {
        if (probabilities.length != sample.classes().size()) {
            throw new BadInputException("The predictive law gave " + probabilities.length + " class probabilities but "
                    + sample.targetName() + " has " + sample.classes().size() + " classes.");
        }
        return probabilities;
    }

    public static Moments moments(Distribution law, Dataset sample, int row) {
        Moments moments = law.moments().orElse(null);
        if (moments == null || !Double.isFinite(moments.mean() + moments.variance()) || moments.variance() < 0) {
            throw new BadInputException(
                    "The predictive law gave " + (moments == null ? "no moments" : moments) + " for row "
                            + sample.rowNumber(row) + ". It must give a finite mean and variance at every point.");
        }
        return moments;
    }
}
