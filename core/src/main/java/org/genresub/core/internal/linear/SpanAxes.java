package org.genresub.core.internal.linear;

import com.google.common.base.Verify;
import java.util.Arrays;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;

/**
 * Many columns as one axis for each row, and one more for how far a point lies outside the rows' span. Every length,
 * and every inner product with a row, is kept.
 */
public final class SpanAxes {
    /** Keeps the Gram matrix of rows that depend on each other invertible. */
    private static final double RIDGE = 1e-9;

    private final double[][] columns;
    private final double[][] factor;

    /** Takes the rows column by column, and keeps the array. Some column must vary. */
    public SpanAxes(double[][] columns) {
        this.columns = columns;
        int n = columns[0].length;
        factor = new double[n][n];
        Cholesky.addGram(factor, columns);
        double ridge = RIDGE * Stats.mean(Triangles.columnSquares(columns));
        for (int i = 0; i < n; i++) {
            factor[i][i] += ridge;
        }
        Verify.verify(Cholesky.factorise(factor));
    }

    /** The rows, axis by axis. */
    public double[][] rows() {
        double[][] axes = Arrays.copyOf(factor, factor.length + 1);
        axes[factor.length] = new double[factor.length];
        return axes;
    }

    public double[] of(double[] point) {
        int n = factor.length;
        double[] axes = Arrays.copyOf(VectorMath.combination(point, columns), n + 1);
        for (int i = 0; i < n; i++) {
            axes[i] /= factor[i][i];
            for (int k = i + 1; k < n; k++) {
                axes[k] -= axes[i] * factor[i][k];
            }
        }
        axes[n] = Math.sqrt(Math.max(0, Stats.dot(point, point, 0, point.length) - Stats.dot(axes, axes)));
        return axes;
    }
}
