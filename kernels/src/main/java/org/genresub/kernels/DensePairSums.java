package org.genresub.kernels;

import java.util.Arrays;
import org.genresub.core.internal.Stats;
import org.genresub.core.internal.VectorMath;

/**
 * Visits all n² pairs, in long loops that the JIT compiler vectorises. A block holds the pairs (i, j) of a few j and all
 * i, so that anything that depends on i alone is one array, repeated to a block's length once a step.
 */
final class DensePairSums implements PairSums {
    private static final int BLOCK_PAIRS = 512;
    private static final int MOST_NUMBERS = 120_000;

    /** Up to here the vectorised exponential is accurate. */
    private static final double FAST_EXPONENT = 60;

    private final MpeState state;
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
        PointSet points = state.points;
        size = points.size();
        int blocks = Stats.blocks(size, Math.max(1, BLOCK_PAIRS / size));
        perBlock = Stats.blocks(size, blocks);
        int length = perBlock * size;
        products = new double[Stats.blocks(size, perBlock)][state.entries][length];
        coefficients = new double[state.entries + 1][length];
        sums = new double[state.entries][length];
        rowCounts = new double[length];
        weights = new double[length];
        shares = new double[length];
        Arrays.setAll(rowCounts, k -> points.counts[k % size]);
        int rank = points.dimension;
        double[][] differences = new double[rank][length];
        for (int block = 0; block < products.length; block++) {
            int first = block * perBlock;
            int count = Math.min(perBlock, size - first);
            for (int a = 0, entry = 0; a < rank; a++) {
                for (int j = 0; j < count; j++) {
                    for (int i = 0; i < size; i++) {
                        differences[a][j * size + i] =
                                points.points[(first + j) * rank + a] - points.points[i * rank + a];
                    }
                }
                for (int b = 0; b <= a; b++) {
                    VectorMath.addProducts(products[block][entry++], differences[a], differences[b], count * size);
                }
            }
        }
    }

    /** Whether the products fit in a core's cache, which is where this beats a neighbour search. */
    static boolean suits(PointSet points) {
        return (double) points.size() * points.size() * points.dimension * (points.dimension + 1) / 2 <= MOST_NUMBERS;
    }

    @Override
    public void sum(double[] totals, double[] local) {
        boolean fast = prepareCoefficients() <= FAST_EXPONENT;
        int entries = state.entries;
        int[] counts = state.points.counts;
        for (int block = 0; block < products.length; block++) {
            int first = block * perBlock;
            int count = Math.min(perBlock, size - first);
            int length = count * size;
            System.arraycopy(coefficients[entries], 0, weights, 0, length);
            for (int e = 0; e < entries; e++) {
                VectorMath.addProducts(weights, coefficients[e], products[block][e], length);
            }
            if (fast) {
                VectorMath.exp(weights, length);
            } else {
                Arrays.setAll(weights, k -> Math.exp(Math.min(weights[k], 700)));
            }
            for (int j = 0; j < count; j++) {
                // A point's own row does not count, but its copies do.
                int own = j * size + first + j;
                totals[first + j] += weights[own] * (counts[first + j] - 1);
                weights[own] = 0;
                totals[first + j] += Stats.dot(weights, rowCounts, j * size, (j + 1) * size);
                Arrays.fill(shares, j * size, (j + 1) * size, counts[first + j] / totals[first + j]);
            }
            multiply(weights, shares, length);
            for (int e = 0; e < entries; e++) {
                VectorMath.addProducts(sums[e], weights, products[block][e], length);
            }
        }
        Arrays.fill(local, 0);
        for (int e = 0; e < entries; e++) {
            for (int j = 0; j < perBlock; j++) {
                for (int i = 0; i < size; i++) {
                    local[i * entries + e] += sums[e][j * size + i];
                }
            }
            Arrays.fill(sums[e], 0);
        }
    }

    /** Sets log ρ_ij = constant − ½ δᵀK_i⁻¹δ, and returns the largest constant. */
    private double prepareCoefficients() {
        int rank = state.points.dimension;
        double[] inverse = new double[state.entries];
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            coefficients[state.entries][i] = state.factor(i, inverse);
            largest = Math.max(largest, coefficients[state.entries][i]);
            state.invert(inverse);
            for (int a = 0, entry = 0; a < rank; a++) {
                for (int b = 0; b <= a; b++) {
                    double precision = 0;
                    for (int k = a, rowK = a * (a + 1) / 2; k < rank; rowK += ++k) {
                        precision += inverse[rowK + a] * inverse[rowK + b];
                    }
                    coefficients[entry++][i] = a == b ? -precision / 2 : -precision;
                }
            }
        }
        for (double[] row : coefficients) {
            for (int j = 1; j < perBlock; j++) {
                System.arraycopy(row, 0, row, j * size, size);
            }
        }
        return largest;
    }

    private static void multiply(double[] values, double[] factors, int count) {
        for (int k = 0; k < count; k++) {
            values[k] *= factors[k];
        }
    }
}
