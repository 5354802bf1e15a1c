package org.genresub.posterior.conditional.internal.pool;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Distribution;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.ExpectedLoss;

/**
 * A law that predicts well is flatter than the truth, and counts all that a model knows besides as noise. So under it a model
 * seems to rank worse, and to be more overconfident, than it is. For such figures each law's log odds are stretched.
 */
public final class Sharpening {
    /** The stretch tends to 1 plus this. In a small sample a flat law is the safer guess, so half of it is reached at so many rows. */
    private static final double MOST = 0.18; // tuned

    private static final double HALF_ROWS = 150; // tuned
    private static final int ROUNDS = 30; // numerical

    private Sharpening() {}

    /** The points with their sharpened laws spread into targets. Each class keeps its share. */
    public static WeightedRows spread(WeightedRows points, Distribution[] laws) {
        int n = points.sample().rows();
        double power = 1 + MOST * n / (n + HALF_ROWS);
        double[][] shares = Arrays.stream(laws)
                .map(law -> law.classProbabilities().orElseThrow())
                .toArray(double[][]::new);
        double[] wanted = totals(points, shares);
        double[] factors = new double[wanted.length];
        Arrays.fill(factors, 1);
        for (int round = 0; round < ROUNDS; round++) {
            for (int k = 0; k < shares.length; k++) {
                double[] moved = new double[wanted.length];
                double sum = 0;
                for (int c = 0; c < moved.length; c++) {
                    moved[c] = round == 0 ? Math.pow(shares[k][c], power) : factors[c] * shares[k][c];
                    sum += moved[c];
                }
                for (int c = 0; c < moved.length; c++) {
                    moved[c] /= sum;
                }
                shares[k] = moved;
            }
            double[] found = totals(points, shares);
            Arrays.setAll(factors, c -> found[c] > 0 ? wanted[c] / found[c] : 1);
        }
        return ExpectedLoss.spread(
                points, Arrays.stream(shares).map(Distribution::ofClasses).toArray(Distribution[]::new));
    }

    private static double[] totals(WeightedRows points, double[][] shares) {
        return IntStream.range(0, shares[0].length)
                .mapToDouble(c -> points.mean(k -> shares[k][c]))
                .toArray();
    }
}
