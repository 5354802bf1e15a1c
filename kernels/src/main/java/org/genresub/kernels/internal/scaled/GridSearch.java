package org.genresub.kernels.internal.scaled;

import java.util.function.DoubleBinaryOperator;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.PointSet;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.warning.WarningCode;
import org.jspecify.annotations.Nullable;

/** The noisy search for σ behind the published tables. */
final class GridSearch {
    private static final double STEP = 0.001;
    private static final int DRAWS = 100;
    private static final int MOST_STEPS = 20_000;

    private GridSearch() {}

    static double sigma(PointSet points, Family family, double target, Context context) {
        int d = points.dimension;
        RandomStream random = context.random();
        DoubleBinaryOperator radial = family.radialFactor(d).orElse(null);
        PointSet.Distance distance = points.newDistance();
        int[] centres = points.pointsByRank();

        double best = 0;
        double bestGap = target;
        for (int step = 1; step <= MOST_STEPS; step++) {
            double sigma = Math.sqrt(step * STEP);
            double gap = meanDistance(points, centres, distance, radial, sigma, random) - target;
            if (Math.abs(gap) < bestGap) {
                bestGap = Math.abs(gap);
                best = sigma;
            }
            if (gap >= 0) {
                if (best == 0) {
                    context.warn(
                            WarningCode.ZERO_WIDTH.of(
                                    "The grid's first step is already too wide for these data, so its kernels have zero width. Use search=root."));
                }
                return best;
            }
        }
        throw new BadInputException("The grid search did not reach the neighbour distance " + Numbers.rounded(target, 4)
                + " in " + Numbers.count(MOST_STEPS)
                + " steps: it suits only data of about unit size. Use search=root or scale=standard.");
    }

    private static double meanDistance(
            PointSet points,
            int[] centres,
            PointSet.Distance distance,
            @Nullable DoubleBinaryOperator radial,
            double sigma,
            RandomStream random) {
        double[] z = new double[points.dimension];
        double sum = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            int centre = centres[random.nextInt(centres.length)];
            for (int j = 0; j < z.length; j++) {
                z[j] = random.nextGaussian();
            }
            double factor = radial == null
                    ? sigma
                    : sigma * radial.applyAsDouble(Math.sqrt(Stats.dot(z, z)), random.nextDouble());
            for (int j = 0; j < z.length; j++) {
                z[j] = points.points[centre * z.length + j] + factor * z[j];
            }
            sum += distance.from(z, centre);
        }
        return sum / DRAWS;
    }
}
