package org.genresub.core.internal.math;

import java.util.Arrays;

/** Matrices as arrays of rows, and what kernel methods need of a {@link Cholesky} factor U, with no work spent on zeros. */
public final class Triangles {
    private Triangles() {}

    public static double[] column(double[][] rows, int index) {
        return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
    }

    /** The lower triangular U⁻ᵀ. */
    public static double[][] inverseTransposed(double[][] factor) {
        int n = factor.length;
        double[][] inverse = new double[n][n];
        double[] factors = new double[n];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < i; k++) {
                factors[k] = -factor[k][i];
            }
            inverse[i][i] = 1;
            addRows(inverse[i], inverse, factors, 0, i, 0);
            double pivot = 1 / factor[i][i];
            for (int j = 0; j <= i; j++) {
                inverse[i][j] *= pivot;
            }
        }
        return inverse;
    }

    /** The upper triangle of −(UᵀU)⁻¹. */
    public static double[][] negativeInverse(double[][] factor) {
        double[][] lower = inverseTransposed(factor);
        int n = lower.length;
        double[][] inverse = new double[n][n];
        double[] factors = new double[n];
        for (int i = 0; i < n; i++) {
            for (int k = i; k < n; k++) {
                factors[k] = -lower[k][i];
            }
            addRows(inverse[i], lower, factors, i, n, i);
        }
        return inverse;
    }

    /** From position {@code start} on, adds multiples of some rows of a lower triangle. Four rows share each store. */
    private static void addRows(double[] target, double[][] lower, double[] factors, int from, int to, int start) {
        int k = from;
        for (; k + 3 < to; k += 4) {
            double[] p = lower[k];
            double[] q = lower[k + 1];
            double[] r = lower[k + 2];
            double[] s = lower[k + 3];
            double a = factors[k];
            double b = factors[k + 1];
            double c = factors[k + 2];
            double d = factors[k + 3];
            int end = k + 4;
            for (int j = start; j < end; j++) {
                target[j] += a * p[j] + b * q[j] + c * r[j] + d * s[j];
            }
        }
        for (; k < to; k++) {
            for (int j = start; j <= k; j++) {
                target[j] += factors[k] * lower[k][j];
            }
        }
    }

    /** Writes A v, for the symmetric A with this upper triangle. */
    public static void symmetricProduct(double[][] upper, double[] vector, double[] product) {
        int n = vector.length;
        Arrays.fill(product, 0);
        for (int i = 0; i < n; i++) {
            double[] row = upper[i];
            double entry = vector[i];
            product[i] += Stats.dot(row, vector, i, n);
            for (int j = i + 1; j < n; j++) {
                product[j] += entry * row[j];
            }
        }
    }

    /** The sum of the squares in each column. */
    public static double[] columnSquares(double[][] rows) {
        double[] sums = new double[rows[0].length];
        for (double[] row : rows) {
            VectorMath.addProducts(sums, row, row, sums.length);
        }
        return sums;
    }

    public static double[][] transpose(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return columns;
    }
}
