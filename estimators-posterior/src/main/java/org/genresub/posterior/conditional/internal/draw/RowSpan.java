package org.genresub.posterior.conditional.internal.draw;

import com.google.common.base.Verify;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;

/**
 * The projection of each of some rows on the plane through the others. With A the inverse of the centred rows' Gram
 * matrix, what the others leave of row i is Σ_k A_ik z_k / A_ii, so one inverse serves all rows.
 */
final class RowSpan {
    /** Keeps the Gram matrix invertible where rows repeat or columns depend on few others. */
    private static final double RIDGE = 1e-9; // numerical

    /** Draws that lie this share of the rows' spacing from the table need no turn. */
    private static final double FAR_ENOUGH = 0.9; // judgement

    private static final int MOST_PROBES = 128; // cost

    /** Entry [k][i] is the share of row k in the projection of row i. */
    private final double[][] shares;

    /** The rows in as many coordinates as there are rows, column by column, with all their distances kept. */
    private final double[][] compact;

    /** Takes at least two rows, column by column, in standard units. Each column has the mean 0. */
    RowSpan(double[][] columns) {
        int n = columns[0].length;
        double[][] factor = new double[n][n];
        Cholesky.addGram(factor, columns);
        double scale =
                Math.max(1, IntStream.range(0, n).mapToDouble(i -> factor[i][i]).sum() / n);
        // Centred rows sum to zero. One more column, the same in each row, fills that hole and moves no distance.
        for (int i = 0; i < n; i++) {
            for (int k = i; k < n; k++) {
                factor[i][k] += scale / n + (k == i ? RIDGE * scale : 0);
            }
        }
        Verify.verify(Cholesky.factorise(factor));
        double[][] negative = Triangles.negativeInverse(factor);
        double hole = 1 / (n * scale * (1 + RIDGE));
        shares = new double[n][n];
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                shares[k][i] =
                        k == i ? 0 : -(negative[Math.min(i, k)][Math.max(i, k)] + hole) / (negative[i][i] + hole);
            }
        }
        compact = Arrays.stream(factor).map(RowSpan::centred).toArray(double[][]::new);
    }

    static double[] centred(double[] values) {
        double mean = Stats.mean(values);
        double[] centred = new double[values.length];
        Arrays.setAll(centred, i -> values[i] - mean);
        return centred;
    }

    /** One centred column of the projections, from that column of the rows. */
    double[] project(double[] column) {
        return VectorMath.combination(column, shares);
    }

    /**
     * The angle by which a projection must be turned towards another row's, so that a draw lies nearly as far from the
     * rows as a row lies from the others. It is 0 where what the projections leave is enough for that.
     */
    double angle() {
        int n = compact.length;
        double[][] rows = Triangles.transpose(compact);
        double[][] projections =
                Triangles.transpose(Arrays.stream(compact).map(this::project).toArray(double[][]::new));
        Neighbours neighbours = NeighbourSearch.of(Doubles.concat(rows), n).newSearch();
        double wanted = FAR_ENOUGH
                * IntStream.range(0, MOST_PROBES)
                        .mapToDouble(k ->
                                neighbours.nearest(rows[k % n], 2) < 2 ? 0 : Math.sqrt(neighbours.squaredDistance(1)))
                        .sum();
        DoubleUnaryOperator ratio = angle -> {
            double sum = 0;
            for (int k = 0; k < MOST_PROBES; k++) {
                double[] own = projections[k % n];
                double[] left = rows[k % n].clone();
                VectorMath.addScaled(left, -1, own);
                double[] turned =
                        VectorMath.combination(new double[] {Math.cos(angle), Math.sin(angle)}, new double[][] {
                            own, projections[(k + 1 + k / n % (n - 1)) % n]
                        });
                // With random signs, what is left stands at a right angle to everything.
                sum += Math.sqrt(
                        neighbours.nearestSquaredDistance(turned, Double.POSITIVE_INFINITY) + Stats.dot(left, left));
            }
            return sum / wanted;
        };
        return ratio.applyAsDouble(0) >= 1 ? 0 : Angles.solve(ratio, Math.PI / 4);
    }
}
