package org.genresub.assessment.internal.result;

import java.util.Map;
import java.util.Optional;
import org.genresub.core.Estimate;
import org.genresub.core.internal.run.EstimatorRun.Attempt;

/**
 * The figures that the answer leads with, for the rows that share one label of a column.
 *
 * @param label empty for the rows that lack one
 * @param figures for the mean loss first, and then for each metric that the whole table has
 */
public record Subgroup(String column, String label, int rows, Map<Quantity, Attempt<Estimate>> figures) {
    public Optional<Estimate> estimate(Quantity quantity) {
        return Optional.ofNullable(figures.get(quantity)).flatMap(Attempt::value);
    }

    /** What a reader sees in place of the label. */
    public String name() {
        return label.isEmpty() ? "(missing)" : label;
    }
}
