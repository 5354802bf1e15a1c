package org.genresub.posterior.conditional.internal.interval;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.shape.Allot;

/** Conditional's 90 % intervals, from how much a figure would scatter on test sets drawn from the artificial rows. */
public final class ErrorInterval {
    private static final int TEST_SETS = 200;

    /** Test sets have the sample's size within these limits, so that they hold rare classes and are quick. */
    private static final int FEWEST_TEST_ROWS = 100;

    private static final int MOST_TEST_ROWS = 500;

    private ErrorInterval() {}

    /**
     * The interval for a mean loss.
     *
     * @param rows the artificial rows, with their targets
     * @param unguarded the mean with no draw's loss cut down, which the interval reaches
     */
    public static Interval ofLoss(Problem problem, WeightedRows rows, Estimate estimate, double unguarded) {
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
        Interval interval = Reach.ofLoss(problem.sample().task())
                .around(value, spread, effectiveRows(problem.sample()), estimate.integrationError(), scale, false);
        return new Interval(interval.lower(), Math.max(interval.upper(), unguarded), Reach.LEVEL);
    }

    /**
     * The interval for a metric, or none if most test sets give it no value.
     *
     * @param points how many points the rows lie at
     */
    public static Optional<Interval> ofMetric(
            Metric metric, WeightedRows rows, double value, int points, RandomStream random) {
        double sampleRows = effectiveRows(rows.sample());
        double[] weights =
                IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray();
        int size = (int) Math.max(FEWEST_TEST_ROWS, Math.min(MOST_TEST_ROWS, sampleRows));
        int[] dealt = Allot.evenly(weights, TEST_SETS * size, random.nextDouble());
        int[] order = random.permutation(dealt.length);
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        DoubleStream.Builder found = DoubleStream.builder();
        for (int set = 0; set < TEST_SETS; set++) {
            Cancellation.check();
            try {
                found.add(metric.of(rows.select(
                        Arrays.stream(order, set * size, (set + 1) * size)
                                .map(k -> dealt[k])
                                .toArray(),
                        ones)));
            } catch (BadInputException noValue) {
                // As for AUC, where a test set lacks a rare class.
            }
        }
        double[] values = found.build().filter(Double::isFinite).toArray();
        if (2 * values.length < TEST_SETS) {
            return Optional.empty();
        }
        double spread = Stats.sd(values) * Math.sqrt(size);
        return Optional.of(Reach.ofMetric(rows.sample().task(), metric.needsProbabilities())
                .around(
                        value,
                        spread,
                        sampleRows,
                        spread / Math.sqrt(points),
                        ErrorScale.of(metric),
                        metric.higherIsBetter()));
    }

    /** How many rows of equal weight would tell as much (Kish). */
    private static double effectiveRows(Dataset sample) {
        double[] weights = Evaluation.relativeWeights(sample);
        return weights.length / (Stats.dot(weights, weights) / weights.length);
    }
}
