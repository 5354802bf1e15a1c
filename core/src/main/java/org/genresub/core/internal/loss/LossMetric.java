package org.genresub.core.internal.loss;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.support.Checks;

/**
 * A metric that is a function of a mean loss.
 *
 * @param name what messages call it
 * @param scale the metric for a mean loss
 * @param words what it means, given the sample
 */
public record LossMetric(
        String name, Task task, Loss ofRow, DoubleUnaryOperator scale, double greatest, Function<Dataset, String> words)
        implements Metric {
    @Override
    public double of(WeightedRows rows) {
        return fromLoss(Evaluation.meanLoss(ofRow, rows));
    }

    @Override
    public boolean higherIsBetter() {
        return fromLoss(0) > fromLoss(1);
    }

    @Override
    public boolean needsProbabilities() {
        return ofRow.needsProbabilities();
    }

    @Override
    public double least() {
        return 0;
    }

    @Override
    public Optional<Loss> loss() {
        return Optional.of(ofRow);
    }

    @Override
    public double fromLoss(double meanLoss) {
        return scale.applyAsDouble(Math.max(0, meanLoss));
    }

    @Override
    public Metric forSample(Dataset sample) {
        Checks.task(sample, task, "The metric " + name, "Choose another metric.");
        ofRow.forSample(sample);
        return this;
    }

    @Override
    public String describe(Dataset sample) {
        return words.apply(sample);
    }
}
