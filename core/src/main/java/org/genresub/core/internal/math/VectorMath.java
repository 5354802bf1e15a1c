package org.genresub.core.internal.math;

/** Loops over plain arrays in the form that the JIT compiler vectorises: short bodies and one index. */
public final class VectorMath {
    private VectorMath() {}

    /**
     * Replaces the first {@code count} values by their exponentials, as (Taylor(x/1024))^1024. The relative error is
     * below 1e-12 for |x| ≤ 10 and 1e-7 for |x| ≤ 100. Values below −300 count as −300, which avoids slow subnormals.
     */
    public static void exp(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            double x = Math.max(values[i], -300) * (1.0 / 1024);
            values[i] =
                    1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720))))));
        }
        for (int i = 0; i < count; i++) {
            double x = values[i];
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            values[i] = x * x;
        }
    }

    /** sum += factor · values. */
    public static void addScaled(double[] sum, double factor, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    /** sum += a · b, entry by entry. */
    public static void addProducts(double[] sum, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    /** Σ_k factors[k] · arrays[k]. Four arrays share each store. */
    public static double[] combination(double[] factors, double[][] arrays) {
        double[] sum = new double[arrays[0].length];
        int k = 0;
        for (; k + 3 < arrays.length; k += 4) {
            double[] p = arrays[k];
            double[] q = arrays[k + 1];
            double[] r = arrays[k + 2];
            double[] s = arrays[k + 3];
            double a = factors[k];
            double b = factors[k + 1];
            double c = factors[k + 2];
            double d = factors[k + 3];
            for (int i = 0; i < sum.length; i++) {
                sum[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
            }
        }
        for (; k < arrays.length; k++) {
            addScaled(sum, factors[k], arrays[k]);
        }
        return sum;
    }
}
