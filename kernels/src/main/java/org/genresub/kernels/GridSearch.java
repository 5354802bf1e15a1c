package org.genresub.kernels;

import java.util.function.DoubleBinaryOperator;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.Numbers;
import org.genresub.core.internal.Stats;
import org.genresub.core.internal.neighbours.Neighbours;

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
        Neighbours neighbours = points.search().newSearch();
        int[] centres = points.pointsByRank();
        double[] z = new double[d];
        double best = 0;
        double bestGap = target;
        for (int step = 1; step <= MOST_STEPS; step++) {
            double sigma = Math.sqrt(step * STEP);
            double sum = 0;
            for (int draw = 0; draw < DRAWS; draw++) {
                int start = centres[random.nextInt(centres.length)] * d;
                for (int j = 0; j < d; j++) {
                    z[j] = random.nextGaussian();
                }
                double length = Math.sqrt(Stats.dot(z, z));
                double factor = sigma * (radial == null ? 1 : radial.applyAsDouble(length, random.nextDouble()));
                for (int j = 0; j < d; j++) {
                    z[j] = points.points[start + j] + factor * z[j];
                }
                sum += Math.sqrt(neighbours.nearestSquaredDistance(z, factor * factor * length * length));
            }
            double gap = sum / DRAWS - target;
            if (Math.abs(gap) < bestGap) {
                bestGap = Math.abs(gap);
                best = sigma;
            }
            if (gap >= 0) {
                if (best == 0) {
                    context.warn(
                            "The grid's first step is already too wide for these data, so its kernels have zero width. Use search=root.");
                }
                return best;
            }
        }
        throw new BadInputException("The grid search did not reach the neighbour distance " + Numbers.rounded(target, 4)
                + " in " + Numbers.count(MOST_STEPS)
                + " steps: it suits only data of about unit size. Use search=root or scale=standard.");
    }
}
