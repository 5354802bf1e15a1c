package org.genresub.posterior.conditional.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/**
 * Normal noise of unit variances with the correlations of some columns, shrunk towards none by half of what their sampling
 * error calls for (Schäfer and Strimmer, 2005).
 */
final class CorrelatedNoise {
    /** Correlations beyond this rank are left out, and count as independent noise. */
    private static final int MOST_AXES = 128; // cost

    /** All of it blurs the relations between many columns at once. */
    private static final double SHRINKAGE_SHARE = 0.5; // tuned

    private static final int MOST_PAIRS = 2000; // cost
    private static final double NOTHING_LEFT = 1e-9; // numerical

    private final List<double[]> axes = new ArrayList<>();
    private final double[] own;
    private final double shrinkage;

    /**
     * Factorises the correlations by Cholesky's method.
     *
     * @param columns each of mean 0 and length 1, or all zeros
     * @param variables for each column what it belongs to; the correlations within one variable are no estimates
     */
    CorrelatedNoise(double[][] columns, int[] variables, RandomStream random) {
        int d = columns.length;
        shrinkage = SHRINKAGE_SHARE * shrinkage(columns, variables, random);
        own = new double[d];
        Arrays.fill(own, 1);
        boolean whole = d <= MOST_AXES;
        double kept = 1 - shrinkage;
        for (int pivot = 0; pivot < d && axes.size() < MOST_AXES; pivot++) {
            double left = own[pivot] - (whole ? 0 : shrinkage);
            if (left > NOTHING_LEFT) {
                double[] axis = new double[d];
                for (int k = pivot + 1; k < d; k++) {
                    axis[k] = kept * Stats.dot(columns[pivot], columns[k], 0, columns[k].length);
                }
                for (double[] earlier : axes) {
                    VectorMath.addScaled(axis, -earlier[pivot], earlier);
                }
                Arrays.fill(axis, 0, pivot, 0);
                axis[pivot] = left;
                for (int k = pivot; k < d; k++) {
                    axis[k] /= Math.sqrt(left);
                    own[k] -= axis[k] * axis[k];
                }
                axes.add(axis);
            }
        }
        Arrays.setAll(own, k -> own[k] > NOTHING_LEFT ? Math.sqrt(own[k]) : 0);
    }

    /** Σ var(r) / Σ r² over the pairs of columns, or over a random choice of them. */
    private static double shrinkage(double[][] columns, int[] variables, RandomStream random) {
        int d = columns.length;
        boolean all = (long) d * d <= MOST_PAIRS;
        double variances = 0;
        double squares = 0;
        for (int pair = 0; pair < (all ? d * d : MOST_PAIRS); pair++) {
            int a = all ? pair / d : random.nextInt(d);
            int b = all ? pair % d : random.nextInt(d);
            if (variables[a] != variables[b]) {
                double r = Stats.dot(columns[a], columns[b], 0, columns[a].length);
                variances += (1 - r * r) * (1 - r * r) / (columns[a].length - 1);
                squares += r * r;
            }
        }
        return squares > variances ? variances / squares : 1;
    }

    /** How many normal numbers make the correlated part. */
    int rank() {
        return axes.size();
    }

    double shrinkage() {
        return shrinkage;
    }

    /** Returns one draw, from standard normal numbers of which the first {@link #rank} matter most. */
    double[] draw(DoubleSupplier normals) {
        double[] noise = new double[own.length];
        for (double[] axis : axes) {
            VectorMath.addScaled(noise, normals.getAsDouble(), axis);
        }
        for (int k = 0; k < own.length; k++) {
            noise[k] += own[k] == 0 ? 0 : own[k] * normals.getAsDouble();
        }
        return noise;
    }
}
