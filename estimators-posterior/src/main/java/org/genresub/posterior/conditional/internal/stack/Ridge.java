package org.genresub.posterior.conditional.internal.stack;

import com.google.common.base.Verify;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/** Ridge regression of some centred targets on centred columns, with each row's leave-one-out prediction. */
final class Ridge {
    /** Anything from 1 to 8 did as well on the field tables. */
    static final double PENALTY = 5;

    private final double[][] slopes;
    private final double[][] heldOut;
    private final double[] lows;
    private final double[] highs;

    /** Takes the points row by row, and the targets one after another. It solves for the columns or the rows, whichever are fewer. */
    Ridge(double[][] points, double[][] targets) {
        int n = points.length;
        int d = points[0].length;
        double[][] columns = Stacking.byRow(
                d, k -> Arrays.stream(points).mapToDouble(point -> point[k]).toArray());
        lows = Arrays.stream(columns).mapToDouble(Doubles::min).toArray();
        highs = Arrays.stream(columns).mapToDouble(Doubles::max).toArray();
        boolean wide = d > n;
        int size = Math.min(n, d);
        double[][] factor = new double[size][size];
        Cholesky.addGram(factor, wide ? columns : points);
        double[][] solved = wide ? new double[n][n] : Stacking.byRow(d, k -> columns[k].clone());
        for (int k = 0; k < size; k++) {
            factor[k][k] += PENALTY;
            solved[k][k] += wide ? 1 : 0;
        }
        Verify.verify(Cholesky.factorise(factor));
        Cholesky.solveTransposed(factor, solved);
        double[] squares = new double[n];
        for (double[] row : solved) {
            VectorMath.addProducts(squares, row, row, n);
        }
        slopes = Stacking.byRow(targets.length, c -> {
            double[] weights = Cholesky.solve(factor, products(solved, targets[c]));
            return wide ? products(columns, weights) : weights;
        });
        heldOut = Stacking.byRow(n, row -> {
            double leverage = 1.0 / n + (wide ? 1 - PENALTY * squares[row] : squares[row]);
            double[] fitted = products(slopes, points[row]);
            Arrays.setAll(fitted, c -> targets[c][row] - (targets[c][row] - fitted[c]) / (1 - leverage));
            return fitted;
        });
    }

    private static double[] products(double[][] rows, double[] vector) {
        double[] products = new double[rows.length];
        Arrays.setAll(products, k -> Stats.dot(rows[k], vector, 0, vector.length));
        return products;
    }

    double[] heldOut(int row) {
        return heldOut[row];
    }

    /** The predictions at the nearest point within the columns' ranges. */
    double[] means(double[] point) {
        double[] inside = new double[point.length];
        Arrays.setAll(inside, k -> Math.max(lows[k], Math.min(highs[k], point[k])));
        return products(slopes, inside);
    }
}
