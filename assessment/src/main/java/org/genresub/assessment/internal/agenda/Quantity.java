package org.genresub.assessment.internal.agenda;

import java.util.Optional;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;

/**
 * Something that is estimated of a model: a metric, or without one the mean loss.
 *
 * @param named whether the caller asked for it, so that its failure is an error
 */
public record Quantity(String label, Optional<Metric> metric, boolean named) {
    public boolean isLoss() {
        return metric.isEmpty();
    }

    /** The value turned so that lower is better. */
    public double cost(double value) {
        return metric.filter(Metric::higherIsBetter).isPresent() ? -value : value;
    }

    /** Its value on some rows. */
    public double of(Loss loss, WeightedRows rows) {
        return metric.isPresent() ? metric.get().forSample(rows.sample()).of(rows) : Evaluation.meanLoss(loss, rows);
    }

    public String describe(Dataset sample) {
        return metric.map(given -> given.describe(sample)).orElse("mean loss of a row");
    }
}
