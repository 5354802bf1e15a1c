package org.genresub.posterior.conditional.internal.mimic;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.MomentEquation;
import org.genresub.core.internal.math.PointSet;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Whitening;

/**
 * Draws c·(z_i + σe) with e standard normal, in coordinates z in which the sample has unit covariance.
 *
 * <p>σ solves the moment equation: z_i + σe is on average as far from the sample as a sample point is from the others.
 * In these coordinates a new Gaussian row has the variance (n + 1)/(n − d − 2), not 1, so c ≤ 1 shrinks the draws to that.
 */
public final class WhitenedKernel {
    /** Wider tables are only standardised: a draw would cost d², and their correlations are poorly known. */
    private static final int MAX_WHITENED = 100;

    /** A column with less than this share of its standard deviation left is a combination of the earlier ones. */
    private static final double COLLINEAR = 1e-5;

    /** With less than this share of its variance left, it nearly is. */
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
    public WhitenedKernel(double[][] columns, Context context) {
        rows = columns[0].length;
        dimension = columns.length;
        whitened = dimension <= MAX_WHITENED && rows > dimension + 2;
        centre = new double[dimension];
        loadings = new double[dimension][];
        points = new double[rows * dimension];
        for (int k = 0; k < dimension; k++) {
            centre[k] = Stats.mean(columns[k]);
            loadings[k] = new double[whitened ? k + 1 : 1];
        }
        int together = whitened ? dimension : 1;
        for (int first = 0; first < dimension; first += together) {
            whiten(Arrays.copyOfRange(columns, first, first + together), first);
        }
        int rank = (int) IntStream.range(0, dimension).filter(this::isAxis).count();
        lastDependent =
                IntStream.range(0, dimension).filter(this::isDependent).max().orElse(-1);
        sigma = solveMoments(context);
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
    public void restoreRelations(int row, double[] draw, double[] normals, ObjDoubleConsumer<Integer> replace) {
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

    private boolean isDependent(int k) {
        return whitened && loadings[k][k] * loadings[k][k] < DEPENDENT * Stats.dot(loadings[k], loadings[k]);
    }

    /** Whitens a run of columns. Each axis takes the place of the column that brought it in. */
    private void whiten(double[][] columns, int first) {
        double[] units = new double[columns.length];
        Arrays.fill(units, 1);
        Whitening whitening = new Whitening(columns, units, COLLINEAR);
        for (int axis = 0; axis < whitening.rank(); axis++) {
            int pivot = whitening.pivot(axis);
            for (int k = pivot; k < columns.length; k++) {
                loadings[first + k][pivot] = whitening.axis(axis)[k];
            }
            for (int i = 0; i < rows; i++) {
                points[i * dimension + first + pivot] = whitening.coordinates(axis)[i];
            }
        }
    }

    private boolean isAxis(int k) {
        return loadings[k][loadings[k].length - 1] > 0;
    }

    /** Both sides of the equation are means over the same probe rows, with the same steps at every σ. */
    private double solveMoments(Context context) {
        RandomStream random = context.random();
        int budget = (int) Math.max(MIN_PROBES, Math.min(MAX_PROBES, PROBE_CELLS / points.length));
        int probes = budget < rows ? budget : budget / rows * rows;
        int[] order = random.permutation(rows);
        PointSet set = new PointSet(points, dimension);
        int[] centres = IntStream.range(0, probes)
                .map(p -> set.pointOfRow[order[p % rows]])
                .toArray();
        double[] steps = new double[probes * dimension];
        Arrays.setAll(steps, at -> isAxis(at % dimension) ? random.nextGaussian() : 0);
        double target = Arrays.stream(centres, 0, Math.min(rows, probes))
                .mapToDouble(set::neighbourDistance)
                .average()
                .orElseThrow();
        if (target == 0) {
            return 0;
        }
        double meanStep = IntStream.range(0, probes)
                .mapToDouble(p -> Math.sqrt(Stats.dot(steps, steps, p * dimension, (p + 1) * dimension)))
                .average()
                .orElseThrow();
        // A draw is no farther from the sample than from its own start, so the root is not below this guess.
        return MomentEquation.solve(
                        MomentEquation.alongSteps(set, centres, steps, context),
                        target,
                        0.99 * target / meanStep,
                        MAX_SIGMA)
                .orElse(MAX_SIGMA);
    }
}
