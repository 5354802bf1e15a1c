package org.genresub.standin.internal.explain;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;

/** Least squares with no negative coefficient, by the active set method of Lawson and Hanson (1974). */
final class NonNegativeLeastSquares {
    /** A column that the chosen ones determine this closely adds only rounding. */
    private static final double RIDGE = 1e-12; // numerical

    private NonNegativeLeastSquares() {}

    /** Takes AᵀA in full, and Aᵀb. */
    static double[] solve(double[][] gram, double[] products) {
        int size = products.length;
        double[] x = new double[size];
        double least = 0;
        for (int round = 0; round < 5 * size; round++) {
            double[] gains = new double[size];
            for (int k = 0; k < size; k++) {
                gains[k] =
                        x[k] > 0 || gram[k][k] <= 0 ? 0 : (products[k] - Stats.dot(gram[k], x)) / Math.sqrt(gram[k][k]);
            }
            int next = Stats.argMax(gains);
            least = round == 0 ? 1e-10 * gains[next] : least;
            if (!(gains[next] > Math.max(0, least)) || !admit(next, x, gram, products)) {
                break;
            }
        }
        return x;
    }

    /** Moves x towards the best fit with one more column, dropping those that reach 0. Returns whether that one stays. */
    private static boolean admit(int column, double[] x, double[][] gram, double[] products) {
        int[] free = IntStream.range(0, x.length)
                .filter(k -> x[k] > 0 || k == column)
                .toArray();
        while (free.length > 0) {
            double[][] system = new double[free.length][];
            for (int k = 0; k < free.length; k++) {
                system[k] = Doubles.concat(Stats.select(gram[free[k]], free), new double[] {products[free[k]]});
                system[k][k] *= 1 + RIDGE;
            }
            if (!Cholesky.factorise(system)) {
                return false;
            }
            double[] best = Cholesky.solve(system, Cholesky.solvedColumn(system));
            double step = 1;
            int blocking = -1;
            for (int k = 0; k < free.length; k++) {
                if (best[k] < 0 && x[free[k]] / (x[free[k]] - best[k]) < step) {
                    step = x[free[k]] / (x[free[k]] - best[k]);
                    blocking = k;
                }
            }
            for (int k = 0; k < free.length; k++) {
                x[free[k]] = k == blocking ? 0 : Math.max(0, x[free[k]] + step * (best[k] - x[free[k]]));
            }
            if (blocking < 0) {
                break;
            }
            free = Arrays.stream(free).filter(k -> x[k] > 0).toArray();
        }
        return x[column] > 0;
    }
}
