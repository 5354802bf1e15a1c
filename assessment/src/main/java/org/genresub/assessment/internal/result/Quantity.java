package org.genresub.assessment.internal.result;

import java.util.Optional;
import org.genresub.core.Metric;

/**
 * Something that is estimated of a model: a metric, or without one the mean loss.
 *
 * @param named whether the caller asked for it, so that its failure is an error
 */
public record Quantity(String label, Optional<Metric> metric, boolean named) {
    public boolean isLoss() {
        return metric.isEmpty();
    }
}
