package org.genresub.cli.internal.serve.metrics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;

/** Turns weighted rows into equal ones, for a function that takes no weights. */
final class EqualRows {
    /** A systematic sample has at least so many rows, and twice as many as it is drawn from. */
    private static final int FEWEST = 4096;

    /** Exact repeats are worth so many times that size. */
    private static final int EXACT_FACTOR = 8;

    private static final double ROUNDING = 1e-9;

    private EqualRows() {}

    static boolean areEqual(double[] weights) {
        return Arrays.stream(weights).allMatch(weight -> Math.abs(weight - weights[0]) <= ROUNDING * weights[0]);
    }

    /** How often each row is to be repeated: in the exact ratios of the weights if those are small whole numbers. */
    static double[] repeats(WeightedRows rows, double[] weights) {
        int count = Math.max(FEWEST, 2 * weights.length);
        double least = Arrays.stream(weights).filter(weight -> weight > 0).min().orElseThrow();
        double total = Arrays.stream(weights).sum() / least;
        for (int times = 1; times * total <= (double) EXACT_FACTOR * count; times++) {
            double unit = least / times;
            if (Arrays.stream(weights).allMatch(weight -> Math.abs(Math.IEEEremainder(weight / unit, 1)) < ROUNDING)) {
                return Arrays.stream(weights)
                        .map(weight -> Math.rint(weight / unit))
                        .toArray();
            }
        }
        int[] order = IntStream.range(0, weights.length)
                .boxed()
                .sorted(alike(rows))
                .mapToInt(row -> row)
                .toArray();
        double[] repeats = new double[weights.length];
        for (int place : Stats.systematicSample(Stats.select(weights, order), count, 0.5)) {
            repeats[order[place]]++;
        }
        return repeats;
    }

    /**
     * In this order each range of errors, cell of the confusion matrix or range of a class's probabilities gets its weight to
     * within one row of the sample. In the given order, even steps could meet the same class at every point.
     */
    private static Comparator<Integer> alike(WeightedRows rows) {
        return rows.sample().task() == Task.REGRESSION
                ? Comparator.comparingDouble(row -> rows.target(row) - rows.prediction(row))
                : Comparator.<Integer>comparingDouble(rows::target)
                        .thenComparingDouble(rows::prediction)
                        .thenComparingDouble(row -> rows.hasProbabilities() ? rows.probability(row, 0) : 0);
    }
}
