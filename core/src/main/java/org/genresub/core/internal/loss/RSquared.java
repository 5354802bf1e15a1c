package org.genresub.core.internal.loss;

import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.Checks;

/**
 * One less the mean squared error over the targets' variance.
 *
 * @param variance that of the sample, by which a mean loss is scaled; NaN until a sample is known
 */
public record RSquared(double variance) implements Metric {
    @Override
    public double of(WeightedRows rows) {
        return 1 - Evaluation.meanLoss(Losses.squared(), rows) / variance(rows);
    }

    @Override
    public boolean higherIsBetter() {
        return true;
    }

    @Override
    public double greatest() {
        return 1;
    }

    @Override
    public Optional<Loss> loss() {
        return Double.isNaN(variance) ? Optional.empty() : Optional.of(Losses.squared());
    }

    @Override
    public double fromLoss(double meanLoss) {
        return 1 - meanLoss / variance;
    }

    @Override
    public Metric forSample(Dataset sample) {
        Checks.task(sample, Task.REGRESSION, "The metric r2", "Choose another metric.");
        return new RSquared(variance(WeightedRows.atRows(sample, Stats.range(sample.rows()), sample.targets(), null)));
    }

    @Override
    public String describe(Dataset sample) {
        return "share of the variance explained";
    }

    private static double variance(WeightedRows rows) {
        double first = rows.target(0);
        double mean = rows.mean(row -> rows.target(row) - first);
        double variance = rows.mean(row -> Math.pow(rows.target(row) - first - mean, 2));
        if (variance == 0) {
            throw new BadInputException(
                    "r2 has no value, since " + rows.sample().targetName() + " does not vary. Use rmse.");
        }
        return variance;
    }
}
