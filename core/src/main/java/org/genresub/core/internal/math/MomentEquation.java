package org.genresub.core.internal.math;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.genresub.core.Context;

/**
 * The moment equation for a kernel's width: a draw is on average as far from the nearest sample point as a sample point
 * is from the nearest other one.
 */
public final class MomentEquation {
    private static final int BLOCK = 512;
    private static final int MOST_DOUBLINGS = 200;

    private MomentEquation() {}

    /** Writes one draw of a fixed set, for a given width, in the coordinates of the points. */
    @FunctionalInterface
    public interface Draws {
        void write(int draw, double[] z);
    }

    /**
     * Brackets the root by doubling or halving {@code guess}, and then narrows it with Brent's method. It is empty if
     * there is no bracket that starts below {@code limit}.
     */
    public static OptionalDouble solve(DoubleUnaryOperator meanDistance, double target, double guess, double limit) {
        Map<Double, Double> known = new HashMap<>();
        // In units of the guess and the target, since the solver's tolerances are absolute.
        DoubleUnaryOperator gap =
                ratio -> known.computeIfAbsent(ratio, r -> meanDistance.applyAsDouble(r * guess) / target - 1);
        double step = gap.applyAsDouble(1) < 0 ? 2 : 0.5;
        double from = 1;
        for (int k = 0; k < MOST_DOUBLINGS && from * guess < limit; k++, from *= step) {
            if (gap.applyAsDouble(from) * gap.applyAsDouble(from * step) <= 0) {
                double low = Math.min(from, from * step);
                return OptionalDouble.of(
                        guess * new BrentSolver(1e-14, 1e-9 * low).solve(200, gap::applyAsDouble, low, 2 * low));
            }
        }
        return OptionalDouble.empty();
    }

    /**
     * The mean distance as a function of σ, for the draws centre + σ · step. The same steps, which are given one after
     * another, serve every σ. That keeps it continuous.
     */
    public static DoubleUnaryOperator alongSteps(PointSet points, int[] centres, double[] steps, Context context) {
        int d = points.dimension;
        return sigma -> meanDistance(points, centres, context, (k, z) -> {
            for (int j = 0; j < d; j++) {
                z[j] = points.points[centres[k] * d + j] + sigma * steps[k * d + j];
            }
        });
    }

    /** The mean distance to the points from one draw around each of the {@code centres}. */
    public static double meanDistance(PointSet points, int[] centres, Context context, Draws draws) {
        int count = centres.length;
        double[] distances = new double[count];
        context.forEach(Stats.blocks(count, BLOCK), block -> {
            PointSet.Distance distance = points.newDistance();
            double[] z = new double[points.dimension];
            for (int k = block * BLOCK; k < Math.min(count, (block + 1) * BLOCK); k++) {
                draws.write(k, z);
                distances[k] = distance.from(z, centres[k]);
            }
        });
        return Stats.mean(distances);
    }
}
