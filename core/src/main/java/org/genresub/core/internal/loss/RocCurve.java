package org.genresub.core.internal.loss;

import java.util.Arrays;
import org.genresub.core.WeightedRows;

/**
 * The ROC curve of one class against the rest, from (0, 0) to (1, 1), with a point for each distinct probability.
 *
 * @param falseShares at each threshold, the weighted share of the other rows that reach it
 * @param trueShares the same for the rows of the class
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RocCurve(double[] falseShares, double[] trueShares) {
    public static RocCurve of(WeightedRows rows, int positive) {
        double[] scores = new double[rows.size()];
        // Adding zero turns −0 into 0, which the search would tell apart.
        Arrays.setAll(scores, row -> rows.probability(row, positive) + 0.0);
        double[] levels = scores.clone();
        Arrays.sort(levels);
        int count = 0;
        for (double level : levels) {
            if (count == 0 || level > levels[count - 1]) {
                levels[count++] = level;
            }
        }
        double[] others = new double[count + 1];
        double[] own = new double[count + 1];
        for (int row = 0; row < scores.length; row++) {
            (rows.target(row) == positive ? own : others)[count - Arrays.binarySearch(levels, 0, count, scores[row])] +=
                    rows.weight(row);
        }
        return new RocCurve(cumulativeShares(others), cumulativeShares(own));
    }

    /** The chance that a row of the class scores above another row, with a tie counted as a half. */
    public double area() {
        double area = 0;
        for (int k = 1; k < falseShares.length; k++) {
            area += (falseShares[k] - falseShares[k - 1]) * (trueShares[k] + trueShares[k - 1]) / 2;
        }
        return Math.min(1, area);
    }

    /** The precision at each threshold, weighted by the step in the share of the class that is found there. */
    double averagePrecision(double prevalence) {
        double sum = 0;
        for (int k = 1; k < trueShares.length; k++) {
            double hits = prevalence * trueShares[k];
            sum += hits > 0
                    ? (trueShares[k] - trueShares[k - 1]) * hits / (hits + (1 - prevalence) * falseShares[k])
                    : 0;
        }
        return Math.min(1, sum);
    }

    private static double[] cumulativeShares(double[] weights) {
        for (int k = 1; k < weights.length; k++) {
            weights[k] += weights[k - 1];
        }
        double total = weights[weights.length - 1];
        Arrays.setAll(weights, k -> weights[k] / total);
        return weights;
    }
}
