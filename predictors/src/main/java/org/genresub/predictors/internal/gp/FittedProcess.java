package org.genresub.predictors.internal.gp;

import java.util.Arrays;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Predictor;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.support.Standardiser;

/** The posterior mean ȳ + kᵀK⁻¹(y − ȳ), and a normal law around it with the variance s²(1 + noise − kᵀK⁻¹k). */
public final class FittedProcess implements Predictor {
    private final Standardiser standardiser;
    private final TrainingRows rows;
    private final TrainingRows.Settings settings;
    private final double[][] factor;
    private final double[] weights;
    private final double signalVariance;

    public FittedProcess(Standardiser standardiser, TrainingRows rows, TrainingRows.Settings settings) {
        this.standardiser = standardiser;
        this.rows = rows;
        this.settings = settings;
        factor = rows.factor(rows.squaredDistances(), settings)
                .orElseThrow(() -> new BadInputException("The gp model's covariance matrix is singular with noise="
                        + Numbers.rounded(settings.noise(), 3)
                        + ", because some rows are nearly equal. Give a larger noise."));
        double[] solved = Cholesky.solvedColumn(factor);
        weights = Cholesky.solve(factor, solved);
        signalVariance = Stats.dot(solved, solved) / rows.count() * rows.sd() * rows.sd();
    }

    @Override
    public double predict(double[] x) {
        return mean(correlations(x));
    }

    @Override
    public Optional<FittedLaw> law() {
        return Optional.of(x -> {
            double[] correlations = correlations(x);
            double[][] column =
                    Arrays.stream(correlations).mapToObj(k -> new double[] {k}).toArray(double[][]::new);
            Cholesky.solveTransposed(factor, column);
            double explained =
                    Arrays.stream(column).mapToDouble(v -> v[0] * v[0]).sum();
            return Distribution.normal(
                    mean(correlations), signalVariance * (Math.max(0, 1 - explained) + settings.noise()));
        });
    }

    private double mean(double[] correlations) {
        return rows.mean() + rows.sd() * Stats.dot(weights, correlations);
    }

    private double[] correlations(double[] x) {
        Evaluation.requireColumns(rows.dimension(), x.length);
        double[] z = new double[x.length];
        standardiser.apply(x, 0, z);
        return TrainingRows.correlations(rows.squaredDistances(z), settings.length(), rows.count());
    }
}
