package org.genresub.posterior.conditional.internal.pool;

import java.util.Arrays;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/**
 * Weights under which the draws are as hard as real rows. Draws blur the gaps between classes, so they are harder. Each
 * weight is multiplied by exp(θ·signs), with the θ that brings the signs' means to those of held-out rows (entropy
 * balancing; Hainmueller, 2012).
 */
final class Matching {
    /** A penalty on θ² keeps the weights finite where no draw is like the rows. A tenth of it, or five times, does as well. */
    private static final double PENALTY = 0.02; // tuned

    private static final double FARTHEST = 6; // judgement
    private static final int MOST_STEPS = 30; // numerical

    private Matching() {}

    /** Returns new weights for draws with these signs, with the sum 1. */
    static double[] weights(double[][] signs, double[] given, double[] wanted) {
        int width = wanted.length;
        double[][] columns = new double[width][];
        for (int k = 0; k < width; k++) {
            int sign = k;
            double[] offsets = Arrays.stream(signs)
                    .mapToDouble(row -> row[sign] - wanted[sign])
                    .toArray();
            // The floor keeps signs that differ only by rounding from counting.
            double unit = Math.sqrt(Stats.dot(offsets, offsets) / offsets.length) + 1e-9;
            columns[k] = Arrays.stream(offsets)
                    .map(offset -> Math.max(-FARTHEST, Math.min(FARTHEST, offset / unit)))
                    .toArray();
        }
        double[] theta = new double[width];
        double[] weights = tilted(columns, given, theta);
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] change = newtonStep(columns, weights, theta);
            double longest = Arrays.stream(change).map(Math::abs).max().orElseThrow();
            if (longest < 1e-9) {
                break;
            }
            VectorMath.addScaled(theta, -Math.min(1, 0.5 / longest), change);
            weights = tilted(columns, given, theta);
        }
        return weights;
    }

    private static double[] newtonStep(double[][] columns, double[] weights, double[] theta) {
        int width = columns.length;
        int count = weights.length;
        double[] means = Arrays.stream(columns)
                .mapToDouble(column -> Stats.dot(column, weights, 0, count))
                .toArray();
        double[][] system = new double[width][width + 1];
        for (int k = 0; k < width; k++) {
            double[] weighted = new double[count];
            VectorMath.addProducts(weighted, weights, columns[k], count);
            for (int l = k; l < width; l++) {
                system[k][l] = Stats.dot(weighted, columns[l], 0, count) - means[k] * means[l];
            }
            system[k][k] += PENALTY;
            system[k][width] = means[k] + PENALTY * theta[k];
        }
        return Cholesky.factorise(system) ? Cholesky.solve(system, Cholesky.solvedColumn(system)) : new double[width];
    }

    private static double[] tilted(double[][] columns, double[] given, double[] theta) {
        double[] weights = new double[given.length];
        for (int k = 0; k < theta.length; k++) {
            VectorMath.addScaled(weights, theta[k], columns[k]);
        }
        double greatest = Arrays.stream(weights).max().orElseThrow();
        Arrays.setAll(weights, draw -> given[draw] * Math.exp(Math.max(-300, weights[draw] - greatest)));
        double total = Stats.mean(weights) * weights.length;
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
