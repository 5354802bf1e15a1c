package org.genresub.core.internal.evaluation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.genresub.core.Interval;
import org.genresub.core.Problem;
import org.genresub.core.WeightedRows;

/** Wilson's interval for a mean loss on classes, taken on its place between the least and the greatest cost. */
public final class WilsonInterval {
    private final double mean;
    private final double least;
    private final double range;
    private final double rate;

    public WilsonInterval(double least, double greatest, double mean) {
        this.mean = mean;
        this.least = least;
        range = greatest - least;
        rate = range > 0 ? Math.max(0, Math.min(1, (mean - least) / range)) : 0;
    }

    public WilsonInterval(Problem problem, double mean) {
        this(costs(problem, mean), mean);
    }

    private WilsonInterval(DoubleSummaryStatistics costs, double mean) {
        this(costs.getMin(), costs.getMax(), mean);
    }

    private static DoubleSummaryStatistics costs(Problem problem, double mean) {
        int classes = problem.sample().classes().size();
        DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
        costs.accept(mean);
        if (problem.loss().needsRows()) {
            // Such a loss has no table of costs, so those of the model's own rows stand for it.
            WeightedRows rows = problem.rows();
            for (int truth = 0; truth < classes; truth++) {
                double[] targets = new double[rows.size()];
                Arrays.fill(targets, truth);
                Arrays.stream(problem.loss().ofRows(rows.withTargets(targets)))
                        .filter(Double::isFinite)
                        .forEach(costs);
            }
        }
        for (int truth = 0; truth < classes && !problem.loss().needsRows(); truth++) {
            for (int predicted = 0; predicted < classes; predicted++) {
                double cost = problem.loss().of(truth, predicted);
                costs.accept(Double.isFinite(cost) ? cost : mean);
            }
        }
        return costs;
    }

    /** The variance of one loss, were it always the least or the greatest. */
    public double variance() {
        return rate * (1 - rate) * range * range;
    }

    /** The interval from so many trials that reaches so many standard errors. */
    public Interval of(double trials, double reach, double level) {
        double pull = reach * reach / trials;
        double centre = (rate + pull / 2) / (1 + pull);
        double half = Math.sqrt(pull * rate * (1 - rate) + pull * pull / 4) / (1 + pull);
        return new Interval(
                Math.min(mean, least + range * Math.max(0, centre - half)),
                Math.max(mean, least + range * Math.min(1, centre + half)),
                level);
    }
}
