package org.genresub.predictors.internal.fit;

import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/** Limited-memory BFGS with a backtracking line search, which Commons Math lacks. */
public final class Lbfgs {
    private static final int MEMORY = 8;
    private static final int MOST_HALVINGS = 40;

    private Lbfgs() {}

    /** A smooth function that also writes its gradient. */
    @FunctionalInterface
    public interface Objective {
        double value(double[] at, double[] gradient);
    }

    /** Improves {@code x} in place. Returns whether it stopped by itself: at a small gradient, or where no step helps. */
    public static boolean minimise(Objective objective, double[] x, int steps, double tolerance) {
        int size = x.length;
        double[][] moves = new double[MEMORY][size];
        double[][] changes = new double[MEMORY][size];
        double[] curvatures = new double[MEMORY];
        double[] shares = new double[MEMORY];
        double[] gradient = new double[size];
        double[] direction = new double[size];
        double[] trial = new double[size];
        double[] trialGradient = new double[size];
        double value = objective.value(x, gradient);
        double scale = 1 / Math.max(1, Math.sqrt(dot(gradient, gradient)));
        int stored = 0;
        for (int step = 0; step < steps; step++) {
            if (dot(gradient, gradient) <= tolerance * tolerance) {
                return true;
            }
            System.arraycopy(gradient, 0, direction, 0, size);
            int oldest = Math.max(0, stored - MEMORY);
            for (int k = stored - 1; k >= oldest; k--) {
                shares[k % MEMORY] = dot(moves[k % MEMORY], direction) / curvatures[k % MEMORY];
                VectorMath.addScaled(direction, -shares[k % MEMORY], changes[k % MEMORY]);
            }
            for (int j = 0; j < size; j++) {
                direction[j] *= scale;
            }
            for (int k = oldest; k < stored; k++) {
                double share = dot(changes[k % MEMORY], direction) / curvatures[k % MEMORY];
                VectorMath.addScaled(direction, shares[k % MEMORY] - share, moves[k % MEMORY]);
            }
            double slope = dot(gradient, direction);
            double length = 1;
            double reached;
            for (int halvings = 0; ; halvings++, length /= 2) {
                if (halvings == MOST_HALVINGS) {
                    return true;
                }
                System.arraycopy(x, 0, trial, 0, size);
                VectorMath.addScaled(trial, -length, direction);
                reached = objective.value(trial, trialGradient);
                if (reached < value - 1e-4 * length * slope) {
                    break;
                }
            }
            double curvature = length * (slope - dot(trialGradient, direction));
            if (curvature > 0) {
                int slot = stored++ % MEMORY;
                for (int j = 0; j < size; j++) {
                    moves[slot][j] = trial[j] - x[j];
                    changes[slot][j] = trialGradient[j] - gradient[j];
                }
                curvatures[slot] = curvature;
                scale = curvature / dot(changes[slot], changes[slot]);
            }
            value = reached;
            System.arraycopy(trial, 0, x, 0, size);
            System.arraycopy(trialGradient, 0, gradient, 0, size);
        }
        return false;
    }

    private static double dot(double[] a, double[] b) {
        return Stats.dot(a, b, 0, a.length);
    }
}
