package org.genresub.core.internal.loss;

import org.genresub.core.Dataset;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.support.Checks;

/**
 * The true positives per row, less the false ones weighted by the odds of the threshold (Vickers and Elkin, 2006).
 *
 * @param fixed whether the threshold is the metric's own, so that a model's does not replace it
 */
public record NetBenefit(double threshold, boolean fixed) implements Metric {
    private static final String NAME = "net-benefit";

    @Override
    public double of(WeightedRows rows) {
        int positive = ClassMetric.positive(rows.sample(), NAME);
        double harm = threshold / (1 - threshold);
        return rows.mean(
                row -> rows.probability(row, positive) < threshold ? 0 : rows.target(row) == positive ? 1 : -harm);
    }

    @Override
    public Metric atThreshold(double probability) {
        return fixed ? this : new NetBenefit(probability, false);
    }

    @Override
    public boolean higherIsBetter() {
        return true;
    }

    @Override
    public boolean errsEvenly() {
        return true;
    }

    @Override
    public boolean needsProbabilities() {
        return true;
    }

    @Override
    public Metric forSample(Dataset sample) {
        Checks.task(sample, Task.CLASSIFICATION, "The metric " + NAME, "Choose another metric.");
        ClassMetric.positive(sample, NAME);
        return this;
    }

    @Override
    public String describe(Dataset sample) {
        return "net true positives a row, at the threshold " + Numbers.rounded(threshold, 4);
    }
}
