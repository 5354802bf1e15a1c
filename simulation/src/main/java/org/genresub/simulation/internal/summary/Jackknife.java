package org.genresub.simulation.internal.summary;

import java.util.Arrays;
import org.genresub.core.internal.math.Stats;

/**
 * The Monte Carlo error of a figure, from leaving out each group of replicates in turn. A replicate is in the same group
 * in every scenario, so the error holds for scenarios that share their samples.
 */
final class Jackknife {
    static final int GROUPS = 20;

    /** No group has this number, so leaving it out keeps all. */
    static final int NONE = -1;

    private Jackknife() {}

    /** √((G − 1)/G · Σ (θ_g − mean θ)²), where θ_g is the statistic without group g. */
    static double error(double[] leftOut) {
        return Arrays.stream(leftOut).allMatch(Double::isFinite)
                ? Stats.sd(leftOut) * (leftOut.length - 1) / Math.sqrt(leftOut.length)
                : Double.NaN;
    }

    /** Squared errors, summed within each group. */
    static final class Squares {
        private final double[] sums = new double[GROUPS];
        private final int[] sizes = new int[GROUPS];
        private int count;

        void add(int group, double error) {
            sums[group] += error * error;
            sizes[group]++;
            count++;
        }

        int count() {
            return count;
        }

        boolean has(int group) {
            return sizes[group] > 0;
        }

        double rmseWithout(int group) {
            double sum = 0;
            for (int g = 0; g < GROUPS; g++) {
                sum += g == group ? 0 : sums[g];
            }
            return Math.sqrt(sum / (group == NONE ? count : count - sizes[group]));
        }
    }
}
