package org.genresub.core.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Coordinates z in which some columns have the identity as their sample covariance: x = mean + unit · (B z). They come from
 * Gram–Schmidt, so B is triangular and, unlike eigenvectors, its axes never turn or swap under rounding. A column that
 * depends on those before it adds no axis.
 */
public final class Whitening {
    private final List<double[]> coordinates = new ArrayList<>();
    private final List<double[]> axes = new ArrayList<>();
    private final int[] pivots;

    /** For each axis, how much of it rounding may have made. */
    private final double[] blur;

    /**
     * Whitens columns that are not constant.
     *
     * @param columns the columns, which are overwritten
     * @param units what each column's entries in B are measured in
     * @param leastSpread the share of a column's standard deviation that must be its own, beyond rounding, for an axis
     */
    public Whitening(double[][] columns, double[] units, double leastSpread) {
        pivots = new int[columns.length];
        blur = new double[columns.length];
        for (int c = 0; c < columns.length; c++) {
            add(c, columns[c], units[c], leastSpread);
        }
    }

    private void add(int column, double[] rest, double unit, double leastSpread) {
        double mean = Stats.mean(rest);
        double sd = Stats.sd(rest);
        for (int i = 0; i < rest.length; i++) {
            rest[i] = (rest[i] - mean) / sd;
        }
        double size = sd / unit;
        // What rounding in this column, and in those that explain it, can leave unexplained.
        double noise = 4e-15 * Math.abs(mean) / sd;
        // The second pass removes what rounding left of the first.
        for (int pass = 0; pass < 2 * rank(); pass++) {
            int k = pass % rank();
            double along = Stats.dot(rest, coordinates.get(k)) / (rest.length - 1);
            VectorMath.addScaled(rest, -along, coordinates.get(k));
            axes.get(k)[column] += size * along;
            noise += Math.abs(along) * blur[k];
        }
        double spread = Math.sqrt(Stats.dot(rest, rest) / (rest.length - 1));
        if (spread > Math.min(1e-3, leastSpread + noise) && rank() < rest.length - 1) {
            blur[rank()] = noise / spread;
            pivots[rank()] = column;
            Arrays.setAll(rest, i -> rest[i] / spread);
            double[] axis = new double[pivots.length];
            axis[column] = spread * size;
            coordinates.add(rest);
            axes.add(axis);
        }
    }

    public int rank() {
        return axes.size();
    }

    /** The column that brought in an axis. */
    public int pivot(int axis) {
        return pivots[axis];
    }

    /** One column of B, which is zero before its pivot. */
    public double[] axis(int axis) {
        return axes.get(axis);
    }

    /** Each row's coordinate along an axis. */
    public double[] coordinates(int axis) {
        return coordinates.get(axis);
    }
}
