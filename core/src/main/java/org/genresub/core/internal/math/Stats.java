package org.genresub.core.internal.math;

import java.util.Arrays;
import org.genresub.core.Dataset;

/** Sums in a fixed order. */
public final class Stats {
    private static final int ROUNDING_ULPS = 16;

    private Stats() {}

    /** The mean by compensated summation, so that the order of the values moves only its last bit. */
    public static double mean(double[] values) {
        double sum = 0;
        double lost = 0;
        for (double value : values) {
            double next = sum + value;
            lost += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
            sum = next;
        }
        return (Double.isFinite(sum) ? sum + lost : sum) / values.length;
    }

    /** The weighted mean. With weights of 1 it has the bits of the plain one. */
    public static double mean(double[] values, double[] weights) {
        double[] products = new double[values.length];
        for (int i = 0; i < products.length; i++) {
            products[i] = weights[i] * values[i];
        }
        return mean(products) / mean(weights);
    }

    /** The root of the weighted mean squared deviation, with no correction for the mean; exactly 0 where {@link #sd} is. */
    public static double spread(double[] values, double[] weights) {
        double sd = sd(values);
        if (sd == 0 || Arrays.stream(weights).allMatch(weight -> weight == weights[0])) {
            return sd * Math.sqrt((values.length - 1.0) / values.length);
        }
        double mean = mean(values, weights);
        double[] squares = new double[values.length];
        Arrays.setAll(squares, i -> Math.pow((values[i] - mean) / sd, 2));
        return sd * Math.sqrt(mean(squares, weights));
    }

    /** Each row's weight. */
    public static double[] weights(Dataset sample) {
        double[] weights = new double[sample.rows()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = sample.weight(i);
        }
        return weights;
    }

    /** The sum of the weights of each class's rows. */
    public static double[] classWeights(Dataset sample) {
        double[] totals = new double[sample.classes().size()];
        for (int i = 0; i < sample.rows(); i++) {
            totals[(int) sample.y(i)] += sample.weight(i);
        }
        return totals;
    }

    /** Each class's share of the weight; none for numbers. */
    public static double[] classShares(Dataset sample) {
        double[] weights = sample.classes().isEmpty() ? new double[0] : classWeights(sample);
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** The sample standard deviation, with n − 1; exactly 0 for values that differ only by rounding, like 0.1 + 0.2 and 0.3. */
    public static double sd(double[] values) {
        double mean = mean(values);
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value - mean));
        }
        if (largest <= ROUNDING_ULPS * Math.ulp(mean) && Double.isFinite(mean)) {
            return 0;
        }
        // A power of two rescales without rounding, and keeps the squares from overflow and underflow.
        double unit = Math.scalb(1.0, -Math.getExponent(largest));
        double squares = 0;
        for (double value : values) {
            double deviation = (value - mean) * unit;
            squares += deviation * deviation;
        }
        return Math.sqrt(squares / (values.length - 1)) / unit;
    }

    /** Whether a column's {@link #sd} is 0. Two cells that differ clearly save reading the rest. */
    public static boolean isConstant(Dataset sample, int column) {
        double first = sample.x(0, column);
        return !(Math.abs(sample.x(sample.rows() - 1, column) - first) > 8 * ROUNDING_ULPS * Math.ulp(first))
                && sd(sample.column(column)) == 0;
    }

    /** The dot product over the length of {@code a}. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** The dot product over a long range, in four running sums, since one would wait on each addition. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = from;
        for (; k + 4 <= to; k += 4) {
            s0 += a[k] * b[k];
            s1 += a[k + 1] * b[k + 1];
            s2 += a[k + 2] * b[k + 2];
            s3 += a[k + 3] * b[k + 3];
        }
        for (; k < to; k++) {
            s0 += a[k] * b[k];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** The index of the first largest value. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    /** How many rows each class has. */
    public static int[] classCounts(Dataset sample) {
        int[] counts = new int[sample.classes().size()];
        for (int i = 0; i < sample.rows(); i++) {
            counts[(int) sample.y(i)]++;
        }
        return counts;
    }

    /** The numbers 0 to count − 1. */
    public static int[] range(int count) {
        int[] numbers = new int[count];
        for (int k = 0; k < count; k++) {
            numbers[k] = k;
        }
        return numbers;
    }

    /** How many blocks of {@code size} cover {@code count} items. */
    public static int blocks(int count, int size) {
        return (int) (((long) count + size - 1) / size);
    }

    /** The items found at {@code count} evenly spaced places along their weights, from an offset between 0 and 1. */
    public static int[] systematicSample(double[] weights, int count, double offset) {
        double spacing = Arrays.stream(weights).sum() / count;
        int[] chosen = new int[count];
        int item = 0;
        double end = weights[0];
        for (int k = 0; k < count; k++) {
            while (end <= (k + offset) * spacing && item < weights.length - 1) {
                end += weights[++item];
            }
            chosen[k] = item;
        }
        return chosen;
    }

    /** The values at some places. */
    public static double[] select(double[] values, int[] places) {
        double[] selected = new double[places.length];
        for (int k = 0; k < selected.length; k++) {
            selected[k] = values[places[k]];
        }
        return selected;
    }

    /** The same of each of several arrays. */
    public static double[][] select(double[][] arrays, int[] places) {
        return Arrays.stream(arrays).map(values -> select(values, places)).toArray(double[][]::new);
    }

    /** How many equal weights would tell as much as these (Kish). */
    public static double effectiveCount(double[] weights) {
        double mean = mean(weights);
        return weights.length
                / mean(Arrays.stream(weights)
                        .map(weight -> Math.pow(weight / mean, 2))
                        .toArray());
    }
}
