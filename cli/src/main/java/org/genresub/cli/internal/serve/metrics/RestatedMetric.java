package org.genresub.cli.internal.serve.metrics;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.WeightedRows;

/**
 * A metric that ranks models, in another form, such as its negative or its square.
 *
 * @param form only rises, or only falls
 */
record RestatedMetric(Metric inner, DoubleUnaryOperator form) implements Metric {
    @Override
    public double of(WeightedRows rows) {
        return form.applyAsDouble(inner.of(rows));
    }

    @Override
    public boolean higherIsBetter() {
        return inner.higherIsBetter() == form.applyAsDouble(1) > form.applyAsDouble(0);
    }

    @Override
    public boolean needsProbabilities() {
        return inner.needsProbabilities();
    }

    @Override
    public double least() {
        return Math.min(form.applyAsDouble(inner.least()), form.applyAsDouble(inner.greatest()));
    }

    @Override
    public double greatest() {
        return Math.max(form.applyAsDouble(inner.least()), form.applyAsDouble(inner.greatest()));
    }

    @Override
    public Optional<Loss> loss() {
        return inner.loss();
    }

    @Override
    public double fromLoss(double meanLoss) {
        return form.applyAsDouble(inner.fromLoss(meanLoss));
    }

    @Override
    public Metric forSample(Dataset sample) {
        return new RestatedMetric(inner.forSample(sample), form);
    }

    @Override
    public String describe(Dataset sample) {
        return (higherIsBetter() ? "higher" : "lower") + " is better";
    }
}
