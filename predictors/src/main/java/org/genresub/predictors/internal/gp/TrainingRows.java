package org.genresub.predictors.internal.gp;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.support.Standardiser;

/** Standardised rows, and the factor of their covariance matrix under any settings. */
public final class TrainingRows {
    private final double[][] columns;
    private final double[] targets;
    private final double[] weights;
    private final double mean;
    private final double sd;

    /** The length scale and the ratio of the noise's variance, for a row of mean weight, to the signal's. */
    record Settings(double length, double noise) {}

    public TrainingRows(Dataset sample, Standardiser standardiser, double meanWeight) {
        weights = Arrays.stream(Stats.weights(sample))
                .map(weight -> weight / meanWeight)
                .toArray();
        double[] y = sample.targets();
        sd = Stats.sd(y);
        mean = sd > 0 ? Stats.mean(y, weights) : y[0];
        targets =
                Arrays.stream(y).map(value -> sd > 0 ? (value - mean) / sd : 0).toArray();
        columns = new double[sample.dimension()][];
        Arrays.setAll(
                columns,
                j -> Arrays.stream(sample.column(j))
                        .map(value -> (value - standardiser.centre(j)) * standardiser.factor(j))
                        .toArray());
    }

    int count() {
        return targets.length;
    }

    int dimension() {
        return columns.length;
    }

    long varyingColumns() {
        return Arrays.stream(columns).filter(column -> Stats.sd(column) > 0).count();
    }

    double mean() {
        return mean;
    }

    double sd() {
        return sd;
    }

    /** The squared distances from a standardised point to each row. */
    double[] squaredDistances(double[] z) {
        double[] squares = new double[targets.length];
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            double coordinate = z[j];
            for (int i = 0; i < squares.length; i++) {
                squares[i] += (column[i] - coordinate) * (column[i] - coordinate);
            }
        }
        return squares;
    }

    double[][] squaredDistances() {
        return IntStream.range(0, count())
                .mapToObj(i -> squaredDistances(
                        Arrays.stream(columns).mapToDouble(column -> column[i]).toArray()))
                .toArray(double[][]::new);
    }

    /** exp(−r²/2ℓ²) for each r², in an array of the given length. */
    static double[] correlations(double[] squares, double length, int size) {
        double[] row = new double[size];
        double rate = Math.max(-Double.MAX_VALUE, -0.5 / length / length);
        for (int i = 0; i < squares.length; i++) {
            row[i] = rate * squares[i];
        }
        VectorMath.exp(row, squares.length);
        return row;
    }

    /** The {@link Cholesky} factor with the targets as its extra column, or empty if the matrix is singular. */
    Optional<double[][]> factor(double[][] squares, Settings settings) {
        int n = count();
        double[][] rows = new double[n][];
        for (int i = 0; i < n; i++) {
            rows[i] = correlations(squares[i], settings.length(), n + 1);
            rows[i][i] += settings.noise() / weights[i];
            rows[i][n] = targets[i];
        }
        return Cholesky.factorise(rows) ? Optional.of(rows) : Optional.empty();
    }
}
