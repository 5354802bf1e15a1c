package org.genresub.posterior.conditional.internal.stack;

import com.google.common.base.Verify;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;

/** Ridge regression of some centred targets on centred columns, with each row's leave-one-out prediction. */
final class Ridge {
    /** Anything from 1 to 8 did as well on the field tables. */
    static final double PENALTY = 5;

    private final double[][] slopes;
    private final double[][] heldOut;
    private final double[] lows;
    private final double[] highs;

    /** A fit under one penalty. Its weights are those of the columns or of the rows, whichever are fewer. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Fit(double[][] weights, double[][] heldOut, double squares) {}

    /** Takes the points row by row, and the targets one after another. Of the penalties, the best on held-out rows is used. */
    Ridge(double[][] points, double[][] targets, double... penalties) {
        double[][] columns = Triangles.transpose(points);
        lows = Arrays.stream(columns).mapToDouble(Doubles::min).toArray();
        highs = Arrays.stream(columns).mapToDouble(Doubles::max).toArray();
        boolean wide = columns.length > points.length;
        int size = Math.min(points.length, columns.length);
        double[][] gram = new double[size][size];
        Cholesky.addGram(gram, wide ? columns : points);
        Fit best = Arrays.stream(penalties)
                .mapToObj(penalty -> fit(gram, points, columns, targets, penalty))
                .min(Comparator.comparingDouble(Fit::squares))
                .orElseThrow();
        slopes = wide ? Stacking.byRow(targets.length, c -> products(columns, best.weights[c])) : best.weights;
        heldOut = best.heldOut;
    }

    private static Fit fit(double[][] gram, double[][] points, double[][] columns, double[][] targets, double penalty) {
        int n = points.length;
        boolean wide = columns.length > n;
        double[][] factor = Stacking.byRow(gram.length, k -> gram[k].clone());
        double[][] solved = wide ? new double[n][n] : Stacking.byRow(columns.length, k -> columns[k].clone());
        for (int k = 0; k < gram.length; k++) {
            factor[k][k] += penalty;
            solved[k][k] += wide ? 1 : 0;
        }
        Verify.verify(Cholesky.factorise(factor));
        Cholesky.solveTransposed(factor, solved);
        double[] squares = new double[n];
        for (double[] row : solved) {
            VectorMath.addProducts(squares, row, row, n);
        }
        double[][] weights = Stacking.byRow(targets.length, c -> Cholesky.solve(factor, products(solved, targets[c])));
        double[][] heldOut = new double[n][targets.length];
        double sum = 0;
        for (int row = 0; row < n; row++) {
            double slack = (wide ? penalty * squares[row] : 1 - squares[row]) - 1.0 / n;
            for (int c = 0; c < targets.length; c++) {
                double residual = wide
                        ? penalty * weights[c][row]
                        : targets[c][row] - Stats.dot(weights[c], points[row], 0, columns.length);
                heldOut[row][c] = targets[c][row] - residual / slack;
                sum += Math.pow(residual / slack, 2);
            }
        }
        return new Fit(weights, heldOut, sum);
    }

    private static double[] products(double[][] rows, double[] vector) {
        double[] products = new double[rows.length];
        Arrays.setAll(products, k -> Stats.dot(rows[k], vector, 0, vector.length));
        return products;
    }

    double[] heldOut(int row) {
        return heldOut[row];
    }

    double[] means(double[] point) {
        return products(slopes, point);
    }

    /** The predictions at the nearest point within the columns' ranges. */
    double[] meansInside(double[] point) {
        double[] inside = new double[point.length];
        Arrays.setAll(inside, k -> Math.max(lows[k], Math.min(highs[k], point[k])));
        return products(slopes, inside);
    }
}
