package org.genresub.core.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.support.Checks;

/** R with R Rᵀ equal to a user's matrix, by a pivoted Cholesky factorisation of its correlations. */
public final class SemidefiniteRoot {
    private static final double ZERO_PIVOT = 1e-13;
    private static final double ROUNDING = 1e-8;

    private final List<double[]> axes = new ArrayList<>();

    private SemidefiniteRoot() {}

    /** Factorises a matrix, and refuses one that is not symmetric and positive semidefinite. */
    public static SemidefiniteRoot of(String name, double[][] matrix) {
        double[][] rest = Checks.squareMatrix(name, matrix);
        int d = rest.length;
        double[] sd = new double[d];
        Arrays.setAll(sd, j -> matrix[j][j] == 0 ? 1 : Math.sqrt(Math.abs(matrix[j][j])));
        for (int j = 0; j < d; j++) {
            for (int k = 0; k < d; k++) {
                rest[j][k] = j == k ? Math.signum(matrix[j][j]) : matrix[j][k] / sd[j] / sd[k];
                if (Math.abs(matrix[j][k] - matrix[k][j]) > ROUNDING * sd[j] * sd[k]) {
                    throw new BadInputException(name + " is not symmetric: entries (" + (j + 1) + ", " + (k + 1)
                            + ") and (" + (k + 1) + ", " + (j + 1) + ") differ.");
                }
            }
        }
        SemidefiniteRoot root = new SemidefiniteRoot();
        while (root.rank() < d) {
            double[] diagonal = new double[d];
            Arrays.setAll(diagonal, j -> rest[j][j]);
            int pivot = Stats.argMax(diagonal);
            if (diagonal[pivot] <= ZERO_PIVOT) {
                break;
            }
            double[] axis = new double[d];
            Arrays.setAll(axis, j -> rest[pivot][j] / Math.sqrt(diagonal[pivot]));
            for (int j = 0; j < d; j++) {
                for (int k = 0; k < d; k++) {
                    rest[j][k] -= axis[j] * axis[k];
                }
            }
            Arrays.setAll(axis, j -> axis[j] * sd[j]);
            root.axes.add(axis);
        }
        if (Arrays.stream(rest).flatMapToDouble(Arrays::stream).anyMatch(left -> !(Math.abs(left) <= ROUNDING))) {
            throw new BadInputException(name + " is not positive semidefinite, so it is no covariance matrix.");
        }
        return root;
    }

    public int rank() {
        return axes.size();
    }

    public double[] axis(int index) {
        return axes.get(index);
    }
}
