package org.genresub.core.internal.math;

import java.util.Arrays;

/**
 * A = UᵀU for a positive definite A, in place and in whole-row operations that the JIT compiler vectorises. Gaussian
 * processes factorise hundreds of small matrices for each fit.
 */
public final class Cholesky {
    /** So many rows stay in the cache while a Gram matrix is summed. A multiple of four changes no bit of the sums. */
    private static final int BLOCK = 128;

    private Cholesky() {}

    /**
     * Replaces the upper triangle of A by U; the lower triangle is neither read nor written. Any further columns b,
     * beyond the square, become U⁻ᵀb. Returns false, leaving the rows spoilt, if A is not positive definite.
     */
    public static boolean factorise(double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            subtractRows(rows[i], rows, rows, i, i, i);
            if (!(rows[i][i] > 0)) {
                return false;
            }
            scale(rows[i], i, 1 / Math.sqrt(rows[i][i]));
        }
        return true;
    }

    /** Replaces B, which has one row for each of U's, by U⁻ᵀB. */
    public static void solveTransposed(double[][] factor, double[][] right) {
        for (int i = 0; i < factor.length; i++) {
            subtractRows(right[i], right, factor, i, i, 0);
            scale(right[i], 0, 1 / factor[i][i]);
        }
    }

    /** Returns U⁻¹b. */
    public static double[] solve(double[][] factor, double[] right) {
        double[] x = right.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < x.length; j++) {
                x[i] -= factor[i][j] * x[j];
            }
            x[i] /= factor[i][i];
        }
        return x;
    }

    /** Returns U⁻ᵀb, for the first column b beyond the square. */
    public static double[] solvedColumn(double[][] factor) {
        double[] column = new double[factor.length];
        Arrays.setAll(column, i -> factor[i][factor.length]);
        return column;
    }

    /**
     * Returns −½ log|A| − (n/2) log(bᵀA⁻¹b), for the first column b beyond the square: up to a constant, the log
     * likelihood of b under N(0, cA), whether the unknown c is maximised over or integrated out with the prior 1/c.
     */
    public static double logLikelihood(double[][] factor) {
        int n = factor.length;
        double logRoot = 0;
        double squares = 0;
        for (int i = 0; i < n; i++) {
            logRoot += Math.log(factor[i][i]);
            squares += factor[i][n] * factor[i][n];
        }
        return -logRoot - 0.5 * n * Math.log(squares);
    }

    /** Adds the upper triangle of RᵀR to {@code sum}, whose rows are as long as R's. */
    public static void addGram(double[][] sum, double[][] rows) {
        for (int first = 0; first < rows.length; first += BLOCK) {
            double[][] block = Arrays.copyOfRange(rows, first, Math.min(rows.length, first + BLOCK));
            for (int i = 0; i < sum.length; i++) {
                scale(sum[i], i, -1);
                subtractRows(sum[i], block, block, i, block.length, i);
                scale(sum[i], i, -1);
            }
        }
    }

    /** target −= Σ_{k < count} weights[k][column] · rows[k], from one position on. Four rows share each store. */
    private static void subtractRows(
            double[] target, double[][] rows, double[][] weights, int column, int count, int from) {
        int k = 0;
        for (; k + 3 < count; k += 4) {
            double[] p = rows[k];
            double[] q = rows[k + 1];
            double[] r = rows[k + 2];
            double[] s = rows[k + 3];
            double a = weights[k][column];
            double b = weights[k + 1][column];
            double c = weights[k + 2][column];
            double d = weights[k + 3][column];
            for (int j = from; j < target.length; j++) {
                target[j] -= a * p[j] + b * q[j] + c * r[j] + d * s[j];
            }
        }
        for (; k < count; k++) {
            double[] p = rows[k];
            double a = weights[k][column];
            for (int j = from; j < target.length; j++) {
                target[j] -= a * p[j];
            }
        }
    }

    private static void scale(double[] row, int from, double factor) {
        for (int j = from; j < row.length; j++) {
            row[j] *= factor;
        }
    }
}
