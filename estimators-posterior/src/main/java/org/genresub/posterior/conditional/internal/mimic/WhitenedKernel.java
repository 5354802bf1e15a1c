package org.genresub.posterior.conditional.internal.mimic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;

/**
 * Draws c·(z_i + σe) with e standard normal, in coordinates z in which the sample has unit covariance.
 *
 * <p>σ solves the moment equation: z_i + σe is on average as far from the sample as a sample point is from the others.
 * In these coordinates a new Gaussian row has the variance (n + 1)/(n − d − 2), not 1, so c ≤ 1 shrinks the draws to that.
 */
public final class WhitenedKernel {
    /** Wider tables are only standardised: a draw would cost d², and their correlations are poorly known. */
    private static final int MAX_WHITENED = 100;

    /** A column with less than this share of its variance left is a combination of the earlier ones. */
    private static final double COLLINEAR = 1e-10;

    /** With less than this share left, it nearly is. */
    private static final double DEPENDENT = 0.1;

    private static final int MAX_PROBES = 1024;
    private static final int MIN_PROBES = 64;
    private static final double PROBE_CELLS = 1e8;
    private static final double MAX_SIGMA = 4;

    private final int rows;
    private final int dimension;
    private final boolean whitened;
    private final double[] centre;

    /** Row k holds column k's loadings on the axes 0 to k; only the last of them if the table is not whitened. */
    private final double[][] loadings;

    private final double[] points;
    private final int lastDependent;
    private final double sigma;
    private final double shrinkage;

    /** Takes columns that are not constant, and overwrites them. */
    public WhitenedKernel(double[][] columns, RandomStream random) {
        rows = columns[0].length;
        dimension = columns.length;
        whitened = dimension <= MAX_WHITENED && rows > dimension + 2;
        centre = new double[dimension];
        loadings = new double[dimension][];
        points = new double[rows * dimension];
        for (int k = 0; k < dimension; k++) {
            whiten(columns, k);
        }
        int rank = (int) IntStream.range(0, dimension).filter(this::isAxis).count();
        lastDependent =
                IntStream.range(0, dimension).filter(this::isDependent).max().orElse(-1);
        sigma = solveMoments(random);
        double newRowVariance = (rows + 1.0) / Math.max(1, rows - rank - 2);
        shrinkage = Math.min(1, Math.sqrt(newRowVariance / (1 + sigma * sigma)));
    }

    public double sigma() {
        return sigma;
    }

    /** Replaces standard normal numbers by a draw from the kernel of {@code row}. */
    public void move(int row, double[] normals) {
        for (int k = 0; k < dimension; k++) {
            normals[k] = shrinkage * (points[row * dimension + k] + sigma * normals[k]);
        }
        for (int k = dimension - 1; k >= 0; k--) {
            normals[k] = centre[k] + (whitened ? Stats.dot(loadings[k], normals) : loadings[k][0] * normals[k]);
        }
    }

    /**
     * Restores the near-linear relations of the sample in a draw that was bent column by column. A model can be steep
     * across such a relation, where no row, old or new, ever goes.
     *
     * @param draw the draw on this kernel's scale, which is overwritten
     * @param normals the numbers that it was made from
     * @param replace takes each dependent column, with its regression on the earlier ones plus this kernel's residual
     */
    public void restoreRelations(int row, double[] draw, double[] normals, ColumnValue replace) {
        for (int k = 0; k <= lastDependent; k++) {
            double explained = centre[k];
            for (int axis = 0; axis < k; axis++) {
                explained += loadings[k][axis] * draw[axis];
            }
            if (isDependent(k)) {
                draw[k] = shrinkage * (points[row * dimension + k] + sigma * normals[k]);
                replace.accept(k, explained + loadings[k][k] * draw[k]);
            } else {
                draw[k] = (draw[k] - explained) / loadings[k][k];
            }
        }
    }

    /** A receiver of one column's value. */
    public interface ColumnValue {
        void accept(int column, double value);
    }

    private boolean isDependent(int k) {
        return whitened && loadings[k][k] * loadings[k][k] < DEPENDENT * Stats.dot(loadings[k], loadings[k]);
    }

    /** One step of modified Gram–Schmidt. Unlike eigenvectors, its axes never turn or swap under rounding. */
    private void whiten(double[][] columns, int k) {
        double[] column = columns[k];
        centre[k] = Stats.mean(column);
        Arrays.setAll(column, i -> column[i] - centre[k]);
        double whole = Stats.dot(column, column);
        int earlier = whitened ? k : 0;
        loadings[k] = new double[earlier + 1];
        for (int axis = 0; axis < earlier; axis++) {
            loadings[k][axis] = Stats.dot(column, columns[axis]) / (rows - 1);
            VectorMath.addScaled(column, -loadings[k][axis], columns[axis]);
        }
        double left = Stats.dot(column, column);
        double sd = left > COLLINEAR * whole ? Math.sqrt(left / (rows - 1)) : 0;
        loadings[k][earlier] = sd;
        for (int i = 0; i < rows; i++) {
            column[i] = sd > 0 ? column[i] / sd : 0;
            points[i * dimension + k] = column[i];
        }
    }

    private boolean isAxis(int k) {
        return loadings[k][loadings[k].length - 1] > 0;
    }

    /** Both sides of the equation are means over the same probe rows, with the same steps at every σ. */
    private double solveMoments(RandomStream random) {
        int budget = (int) Math.max(MIN_PROBES, Math.min(MAX_PROBES, PROBE_CELLS / points.length));
        int probes = budget < rows ? budget : budget / rows * rows;
        int[] order = random.permutation(rows);
        Neighbours search = NeighbourSearch.of(points, dimension).newSearch();
        double[][] starts = new double[probes][];
        double[][] steps = new double[probes][dimension];
        double total = 0;
        for (int p = 0; p < probes; p++) {
            int first = order[p % rows] * dimension;
            starts[p] = Arrays.copyOfRange(points, first, first + dimension);
            Arrays.setAll(steps[p], k -> isAxis(k) ? random.nextGaussian() : 0);
            search.nearest(starts[p], 2);
            total += Math.sqrt(search.squaredDistance(1));
        }
        double wanted = total;
        UnivariateFunction excess = width -> {
            double sum = 0;
            for (int p = 0; p < probes; p++) {
                double[] draw = starts[p].clone();
                VectorMath.addScaled(draw, width, steps[p]);
                sum += Math.sqrt(search.nearestSquaredDistance(draw, width * width * Stats.dot(steps[p], steps[p])));
            }
            return sum / wanted - 1;
        };
        if (wanted == 0) {
            return 0;
        }
        // A draw is no farther from the sample than from its own start, so the root is not below this.
        double low = 0.99
                * wanted
                / Arrays.stream(steps)
                        .mapToDouble(e -> Math.sqrt(Stats.dot(e, e)))
                        .sum();
        for (; low < MAX_SIGMA; low *= 2) {
            if (excess.value(2 * low) >= 0) {
                return new BrentSolver(1e-9, 0, 1e-10).solve(200, excess, low, 2 * low);
            }
        }
        return MAX_SIGMA;
    }
}
