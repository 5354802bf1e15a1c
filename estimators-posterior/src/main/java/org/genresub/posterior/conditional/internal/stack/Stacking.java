package org.genresub.posterior.conditional.internal.stack;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;

/** Mixes two predictors by their held-out predictions (Wolpert, 1992; Breiman, 1996). */
final class Stacking {
    private Stacking() {}

    /**
     * The share of the second predictor, from 0 to 1, with the least weighted squared error.
     *
     * @param expected the share before any row is seen
     * @param firmness how many rows' mean squared error it costs to move that share by 1
     */
    static double share(
            double[][] targets,
            double[][] first,
            double[][] second,
            double[] weights,
            double expected,
            double firmness) {
        double along = 0;
        double steps = 0;
        double errors = 0;
        for (int row = 0; row < targets.length; row++) {
            for (int c = 0; c < targets[row].length; c++) {
                double step = second[row][c] - first[row][c];
                double error = targets[row][c] - first[row][c];
                along += weights[row] * error * step;
                steps += weights[row] * step * step;
                errors += weights[row] * error * error;
            }
        }
        double prior = firmness * errors / targets.length;
        return steps + prior > 0 ? Math.max(0, Math.min(1, (along + expected * prior) / (steps + prior))) : expected;
    }

    static double[] mix(double[] first, double[] second, double share) {
        double[] mixed = new double[first.length];
        Arrays.setAll(mixed, c -> first[c] + share * (second[c] - first[c]));
        return mixed;
    }

    static double[][] mix(double[][] first, double[][] second, double share) {
        return byRow(first.length, row -> mix(first[row], second[row], share));
    }

    static double[][] byRow(int rows, IntFunction<double[]> values) {
        return IntStream.range(0, rows).mapToObj(values).toArray(double[][]::new);
    }

    /** For each row, a 1 for its class and a 0 for each other. */
    static double[][] indicators(Dataset rows) {
        return byRow(
                rows.rows(),
                row -> IntStream.range(0, rows.classes().size())
                        .mapToDouble(c -> rows.y(row) == c ? 1 : 0)
                        .toArray());
    }

    static double[][] column(double[] values) {
        return byRow(values.length, row -> new double[] {values[row]});
    }
}
