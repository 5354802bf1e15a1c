package org.genresub.posterior.conditional.internal.interval;

import java.util.Arrays;
import java.util.Optional;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.interval.RowResampling;
import org.genresub.core.internal.math.Stats;

/** Conditional's intervals, from how much a figure would scatter on test sets drawn from the artificial rows. */
public final class ConditionalInterval {

    /** Test sets have the sample's size within these limits, so that they hold rare classes and are quick. */
    private static final int FEWEST_UNSEEN_ROWS = 100;

    private static final int MOST_UNSEEN_ROWS = 500;

    private ConditionalInterval() {}

    /**
     * The interval for a mean loss.
     *
     * @param rows the artificial rows, with their targets
     * @param unguarded the mean with no draw's loss cut down, which the interval reaches
     */
    public static Interval ofLoss(
            Problem problem, WeightedRows rows, Estimate estimate, double unguarded, Level level) {
        double[] losses = Evaluation.losses(problem.loss(), rows);
        double value = estimate.value();
        double mean = rows.mean(k -> losses[k]);
        double largest = Arrays.stream(losses).map(Math::abs).max().orElseThrow();
        double spread =
                largest == 0 ? 0 : largest * Math.sqrt(rows.mean(k -> Math.pow((losses[k] - mean) / largest, 2)));
        ErrorScale scale = ErrorScale.of(
                problem, Math.min(value, Arrays.stream(losses).min().orElseThrow()), value);
        if (scale.least() == 0 && mean > 0) {
            spread *= value / mean;
        }
        Interval interval = IntervalMultiples.ofLoss(problem.sample().task())
                .around(value, spread, tellingRows(rows), estimate.integrationError(), scale, false, level);
        return level.between(interval.lower(), Math.max(interval.upper(), unguarded));
    }

    /**
     * The interval for a metric, or none if most test sets give it no value.
     *
     * @param points how many points the rows lie at
     */
    public static Optional<Interval> ofMetric(
            Metric metric, WeightedRows rows, double value, int points, Level level, RandomStream random) {
        double sampleRows = tellingRows(rows);
        int size = (int) Math.max(FEWEST_UNSEEN_ROWS, Math.min(MOST_UNSEEN_ROWS, sampleRows));
        return RowResampling.spreadOnTestSets(metric, rows, size, random).stream()
                .mapToObj(spread -> IntervalMultiples.ofMetric(rows.sample().task(), metric)
                        .around(
                                value,
                                spread,
                                sampleRows,
                                spread / Math.sqrt(points),
                                ErrorScale.of(metric),
                                metric.higherIsBetter(),
                                level))
                .findFirst();
    }

    /**
     * How many rows of equal weight the figure rests on. Unlabelled rows may lie near only a few of the sample's. Their counts
     * scatter by chance too: by 1/m for m of them, and by up to twice 1/n because the rows' neighbourhoods differ in size.
     */
    private static double tellingRows(WeightedRows rows) {
        Dataset sample = rows.sample();
        double all = Stats.effectiveCount(Stats.weights(sample));
        if (!sample.has(Trait.UNLABELLED_ROWS)) {
            return all;
        }
        double scatter = 1 / HeldOutEstimates.effectiveCount(rows) - 1.0 / sample.unlabelled().length;
        return 1 / Math.max(1 / all, scatter / 2);
    }
}
