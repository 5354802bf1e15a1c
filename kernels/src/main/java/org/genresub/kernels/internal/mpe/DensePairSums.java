package org.genresub.kernels.internal.mpe;

import java.util.Arrays;
import org.genresub.core.internal.math.PointSet;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/**
 * Visits all n² pairs, in long loops that the JIT compiler vectorises. A block holds the pairs (i, j) of a few j and all
 * i, so that anything that depends on i alone is one array, repeated to a block's length once a step. The methods are
 * kept small: a short study spends much of its time waiting for them to be compiled.
 */
final class DensePairSums implements PairSums {
    private static final int BLOCK_PAIRS = 512;
    private static final int MOST_NUMBERS = 120_000;

    /** Up to here the vectorised exponential is accurate. */
    private static final double FAST_EXPONENT = 60;

    private final MpeState state;
    private final int[] counts;
    private final int size;
    private final int perBlock;
    /** By block, packed entry (a, b) and pair: (z_j − z_i)_a (z_j − z_i)_b. */
    private final double[][][] products;
    /** By packed entry: the coefficient of its product in log ρ_ij. The last array is the constant. */
    private final double[][] coefficients;

    private final double[][] sums;
    private final double[] rowCounts;
    private final double[] weights;
    private final double[] shares;

    DensePairSums(MpeState state) {
        this.state = state;
        counts = state.points.counts;
        size = counts.length;
        perBlock = Stats.blocks(size, Stats.blocks(size, Math.max(1, BLOCK_PAIRS / size)));
        int length = perBlock * size;
        coefficients = new double[state.entries + 1][length];
        sums = new double[state.entries][length];
        rowCounts = new double[length];
        weights = new double[length];
        shares = new double[length];
        for (int i = 0; i < size; i++) {
            rowCounts[i] = counts[i];
        }
        repeat(rowCounts);
        double[][] coordinates = new double[state.points.dimension][];
        Arrays.setAll(coordinates, this::coordinate);
        double[][] differences = new double[coordinates.length][length];
        products = new double[Stats.blocks(size, perBlock)][][];
        Arrays.setAll(products, block -> products(block * perBlock, coordinates, differences));
    }

    /** Whether the products fit in a core's cache, which is where this beats a neighbour search. */
    static boolean suits(PointSet points) {
        return (double) points.size() * points.size() * points.dimension * (points.dimension + 1) / 2 <= MOST_NUMBERS;
    }

    @Override
    public void sum(double[] totals, double[] local) {
        boolean fast = prepareCoefficients() <= FAST_EXPONENT;
        for (int block = 0; block < products.length; block++) {
            int first = block * perBlock;
            int count = Math.min(perBlock, size - first);
            densities(products[block], count * size, fast);
            for (int j = 0; j < count; j++) {
                total(first + j, j * size, totals);
            }
            accumulate(products[block], count * size);
        }
        for (int entry = 0; entry < sums.length; entry++) {
            collect(entry, local);
        }
    }

    private double[] coordinate(int axis) {
        double[] values = new double[weights.length];
        for (int i = 0; i < size; i++) {
            values[i] = state.points.points[i * state.points.dimension + axis];
        }
        repeat(values);
        return values;
    }

    private double[][] products(int first, double[][] coordinates, double[][] differences) {
        int count = Math.min(perBlock, size - first);
        double[][] block = new double[state.entries][];
        for (int a = 0, entry = 0; a < coordinates.length; a++) {
            for (int j = 0; j < count; j++) {
                Arrays.fill(differences[a], j * size, (j + 1) * size, coordinates[a][first + j]);
            }
            VectorMath.addScaled(differences[a], -1, coordinates[a]);
            for (int b = 0; b <= a; b++, entry++) {
                block[entry] = new double[count * size];
                VectorMath.addProducts(block[entry], differences[a], differences[b], count * size);
            }
        }
        return block;
    }

    /** Sets log ρ_ij = constant − ½ δᵀK_i⁻¹δ, and returns the largest constant. */
    private double prepareCoefficients() {
        double[] inverse = new double[state.entries];
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            coefficients[state.entries][i] = state.factor(i, inverse);
            largest = Math.max(largest, coefficients[state.entries][i]);
            state.invert(inverse);
            setPrecision(i, inverse);
        }
        for (double[] row : coefficients) {
            repeat(row);
        }
        return largest;
    }

    /** K⁻¹ = L⁻ᵀL⁻¹, with each entry off the diagonal standing for its mirror image too. */
    private void setPrecision(int point, double[] inverse) {
        int rank = state.points.dimension;
        for (int a = 0, entry = 0; a < rank; a++) {
            for (int b = 0; b <= a; b++) {
                double precision = 0;
                for (int row = a * (a + 1) / 2, next = a + 1; row < inverse.length; row += next++) {
                    precision += inverse[row + a] * inverse[row + b];
                }
                coefficients[entry++][point] = a == b ? -precision / 2 : -precision;
            }
        }
    }

    private void densities(double[][] block, int length, boolean fast) {
        System.arraycopy(coefficients[block.length], 0, weights, 0, length);
        int e = 0;
        for (; e + 3 <= block.length; e += 3) {
            addThreeProducts(weights, coefficients, block, e, length);
        }
        for (; e < block.length; e++) {
            VectorMath.addProducts(weights, coefficients[e], block[e], length);
        }
        if (fast) {
            VectorMath.exp(weights, length);
        } else {
            Arrays.setAll(weights, k -> Math.exp(Math.min(weights[k], 700)));
        }
    }

    /** Completes Z_j from the densities that begin at {@code start}. A point's own row does not count, but its copies do. */
    private void total(int j, int start, double[] totals) {
        totals[j] += weights[start + j] * (counts[j] - 1);
        weights[start + j] = 0;
        totals[j] += Stats.dot(weights, rowCounts, start, start + size);
        Arrays.fill(shares, start, start + size, counts[j] / totals[j]);
    }

    private void accumulate(double[][] block, int length) {
        multiply(weights, shares, length);
        for (int e = 0; e < block.length; e++) {
            VectorMath.addProducts(sums[e], weights, block[e], length);
        }
    }

    /** Adds up one entry's sums for each i, and clears them. */
    private void collect(int entry, double[] local) {
        double[] sum = sums[entry];
        for (int from = size; from < sum.length; from += size) {
            for (int i = 0; i < size; i++) {
                sum[i] += sum[from + i];
            }
        }
        for (int i = 0; i < size; i++) {
            local[i * sums.length + entry] = sum[i];
        }
        Arrays.fill(sum, 0);
    }

    private void repeat(double[] values) {
        for (int filled = size; filled < values.length; filled *= 2) {
            System.arraycopy(values, 0, values, filled, Math.min(filled, values.length - filled));
        }
    }

    private static void addThreeProducts(double[] sum, double[][] a, double[][] b, int first, int count) {
        double[] a0 = a[first];
        double[] a1 = a[first + 1];
        double[] a2 = a[first + 2];
        double[] b0 = b[first];
        double[] b1 = b[first + 1];
        double[] b2 = b[first + 2];
        for (int k = 0; k < count; k++) {
            sum[k] += a0[k] * b0[k] + a1[k] * b1[k] + a2[k] * b2[k];
        }
    }

    private static void multiply(double[] values, double[] factors, int count) {
        for (int k = 0; k < count; k++) {
            values[k] *= factors[k];
        }
    }
}
