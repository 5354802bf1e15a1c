package org.genresub.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.SemidefiniteRoot;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * One positive semidefinite d × d matrix K_i for each sample point, held as a root: K_i = R_i R_iᵀ, where R_i has
 * {@link #rank()} columns, its axes. Diagonal kernels take O(n + d) memory and are never stored as matrices.
 */
public final class KernelMatrices {
    private final int rows;
    private final int dimension;
    private final int[] columns;
    private final int rank;
    private final boolean diagonal;
    private final double[] roots;
    private final int rowStride;
    private final double @Nullable [] factors;

    private KernelMatrices(
            int rows,
            int dimension,
            int[] columns,
            int rank,
            boolean diagonal,
            double[] roots,
            double @Nullable [] factors) {
        this.rows = rows;
        this.dimension = dimension;
        this.columns = columns;
        this.rank = rank;
        this.diagonal = diagonal;
        this.roots = roots;
        this.rowStride = diagonal || roots.length == columns.length * rank ? 0 : columns.length * rank;
        this.factors = factors;
    }

    /** Returns diag(sd)² for each of {@code rows} points. A column with sd 0 is not moved. */
    public static KernelMatrices diagonal(int rows, double... sd) {
        for (double value : sd) {
            Checks.notNegative("A kernel's standard deviation", value);
        }
        int[] columns = IntStream.range(0, sd.length).filter(j -> sd[j] > 0).toArray();
        double[] roots = Arrays.stream(columns).mapToDouble(j -> sd[j]).toArray();
        return new KernelMatrices(rows, sd.length, columns, columns.length, true, roots, null);
    }

    /** Returns the same matrix for each of {@code rows} points. It must be symmetric and positive semidefinite. */
    public static KernelMatrices identical(int rows, double[][] matrix) {
        return fromMatrices(rows, Collections.singletonList(matrix));
    }

    /** Returns one matrix for each point. They must be symmetric, positive semidefinite and of one size. */
    public static KernelMatrices perRow(List<double[][]> matrices) {
        Checks.atLeast("The number of kernel matrices", matrices.size(), 1);
        return fromMatrices(matrices.size(), matrices);
    }

    /**
     * Returns matrices from their roots, which saves a factorisation.
     *
     * @param rows the number of sample points
     * @param dimension d
     * @param columns the columns of x that move; the other rows of R are zero
     * @param rank the number of axes
     * @param roots one R for all points or one for each, as axis after axis with one entry for each of {@code
     *     columns}. The array is kept, not copied, since it can be large: do not change it afterwards.
     */
    public static KernelMatrices fromRoots(int rows, int dimension, int[] columns, int rank, double[] roots) {
        long size = (long) columns.length * rank;
        if (roots.length != size && roots.length != size * rows) {
            throw new BadInputException("The kernels' roots have " + roots.length + " entries. Give " + size
                    + " for one shared root, or " + size * rows + " for one at each point.");
        }
        for (double value : roots) {
            Checks.finite("An entry of a kernel", value);
        }
        for (int column : columns) {
            Objects.checkIndex(column, dimension);
        }
        return new KernelMatrices(rows, dimension, columns.clone(), rank, false, roots, null);
    }

    private static KernelMatrices fromMatrices(int rows, List<double[][]> matrices) {
        int d = matrices.get(0).length;
        List<SemidefiniteRoot> each = new ArrayList<>();
        for (double[][] matrix : matrices) {
            String name = matrices.size() == 1 ? "The kernel matrix" : "Kernel matrix " + (each.size() + 1);
            if (matrix.length != d) {
                throw new BadInputException(name + " has " + matrix.length + " rows but the first has " + d + ".");
            }
            each.add(SemidefiniteRoot.of(name, matrix));
        }
        int rank = each.stream().mapToInt(SemidefiniteRoot::rank).max().orElse(0);
        double[] roots = new double[each.size() * d * rank];
        for (int i = 0; i < each.size(); i++) {
            for (int axis = 0; axis < each.get(i).rank(); axis++) {
                System.arraycopy(each.get(i).axis(axis), 0, roots, (i * rank + axis) * d, d);
            }
        }
        return fromRoots(rows, d, Stats.range(d), rank, roots);
    }

    /** Returns the matrices f_i² K_i: point i's kernel made {@code widths[i]} times as wide. */
    public KernelMatrices widenedBy(double... widths) {
        if (widths.length != rows) {
            throw new BadInputException("There are " + widths.length + " widths for " + rows + " kernels.");
        }
        double[] product = new double[rows];
        for (int i = 0; i < rows; i++) {
            product[i] = Checks.notNegative("A kernel's width", widths[i]) * factor(i);
        }
        return new KernelMatrices(rows, dimension, columns, rank, diagonal, roots, product);
    }

    /** Returns the number of sample points. */
    public int rows() {
        return rows;
    }

    /** Returns d. */
    public int dimension() {
        return dimension;
    }

    /** Returns the number of axes, which no K_i's rank exceeds. */
    public int rank() {
        return rank;
    }

    /** Returns whether the matrices are stored as diagonals. */
    public boolean isDiagonal() {
        return diagonal;
    }

    /** Returns the diagonal of K_i. */
    public double[] variances(int row) {
        double[] variances = new double[dimension];
        for (int axis = 0; axis < rank; axis++) {
            for (int c = diagonal ? axis : 0; c < (diagonal ? axis + 1 : columns.length); c++) {
                double entry = factor(row) * roots[diagonal ? axis : row * rowStride + axis * columns.length + c];
                variances[columns[c]] += entry * entry;
            }
        }
        return variances;
    }

    /** Returns K_i in full. */
    public double[][] matrix(int row) {
        double[][] matrix = new double[dimension][dimension];
        for (int axis = 0; axis < rank; axis++) {
            double[] step = new double[dimension];
            stepAlong(row, axis, 1, step);
            for (int j : columns) {
                for (int k = 0; k < dimension && step[j] != 0; k++) {
                    matrix[j][k] += step[j] * step[k];
                }
            }
        }
        return matrix;
    }

    /** Adds {@code length} times one axis of R_i to {@code point}. */
    public void stepAlong(int row, int axis, double length, double[] point) {
        double scaled = length * factor(row);
        if (diagonal) {
            point[columns[axis]] += scaled * roots[axis];
            return;
        }
        int start = row * rowStride + axis * columns.length;
        for (int c = 0; c < columns.length; c++) {
            point[columns[c]] += scaled * roots[start + c];
        }
    }

    /** Returns the dot product of one axis of R_i with {@code vector}. The squares of these sum to vᵀK_i v. */
    public double dot(int row, int axis, double[] vector) {
        if (diagonal) {
            return factor(row) * roots[axis] * vector[columns[axis]];
        }
        int start = row * rowStride + axis * columns.length;
        double sum = 0;
        for (int c = 0; c < columns.length; c++) {
            sum += roots[start + c] * vector[columns[c]];
        }
        return factor(row) * sum;
    }

    private double factor(int row) {
        return factors == null ? 1 : factors[row];
    }
}
