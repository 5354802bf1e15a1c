package org.genresub.core.internal.interval;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Metric;
import org.genresub.core.RandomStream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.math.Stats;

/**
 * How much a function of weighted rows would scatter from one sample to the next. A new sample is imitated by drawing
 * the origins, or their groups, with replacement, and for each origin one of its rows by weight. For held-out rows that
 * is the bootstrap; for artificial ones it is a fresh test set.
 */
public final class RowResampling {
    private static final int RESAMPLES = 200;
    /** Larger samples are imitated by this many units, and the error is scaled by the root of the ratio. */
    private static final int MOST_UNITS = 1000;

    /** The rows by origin; those of origin i are at the places starts[i] to starts[i + 1]. */
    private final int[] byOrigin;

    private final int[] starts;
    /** At each place, the weight of its origin's rows up to and with it. */
    private final double[] cumulative;

    private final List<int[]> units;

    /** A function of some rows, given by their indices and new weights, so that paired sets of rows can be drawn alike. */
    @FunctionalInterface
    public interface Statistic {
        double of(int[] rows, double[] weights);
    }

    /** Origins to which {@code unitOf} gives one number are drawn together. */
    public RowResampling(WeightedRows rows, IntUnaryOperator unitOf) {
        int n = rows.sample().rows();
        starts = new int[n + 1];
        for (int row = 0; row < rows.size(); row++) {
            starts[rows.origin(row) + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        byOrigin = new int[rows.size()];
        cumulative = new double[rows.size()];
        int[] next = starts.clone();
        for (int row = 0; row < rows.size(); row++) {
            int origin = rows.origin(row);
            int place = next[origin]++;
            byOrigin[place] = row;
            cumulative[place] = rows.weight(row) + (place > starts[origin] ? cumulative[place - 1] : 0);
        }
        units = IntStream.range(0, n)
                .filter(origin -> starts[origin + 1] > starts[origin])
                .boxed()
                .collect(Collectors.groupingBy(unitOf::applyAsInt, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Ints::toArray)
                .toList();
    }

    /** The number of independent observations behind the rows. */
    public int units() {
        return units.size();
    }

    /** The standard error of a statistic. Resamples on which it has no value are passed over; if most are, it is empty. */
    public OptionalDouble standardError(Statistic statistic, RandomStream random) {
        return deviation(replicates(statistic, random));
    }

    /** The statistic on each resample, or NaN, scaled so that their standard deviation is its standard error. */
    double[] replicates(Statistic statistic, RandomStream random) {
        int drawn = Math.min(MOST_UNITS, units.size());
        return values(resample -> onResample(statistic, drawn, random), Math.sqrt((double) drawn / units.size()));
    }

    private double onResample(Statistic statistic, int drawn, RandomStream random) {
        int[] origins = IntStream.range(0, drawn)
                .flatMap(unused -> Arrays.stream(units.get(random.nextInt(units.size()))))
                .toArray();
        int[] rows = new int[origins.length];
        double[] weights = new double[origins.length];
        for (int k = 0; k < rows.length; k++) {
            int end = starts[origins[k] + 1];
            weights[k] = cumulative[end - 1];
            int found = Arrays.binarySearch(cumulative, starts[origins[k]], end, random.nextDouble() * weights[k]);
            rows[k] = byOrigin[Math.min(end - 1, found < 0 ? -found - 1 : found)];
        }
        return statistic.of(rows, weights);
    }

    /** The standard deviation of a metric on test sets that are dealt from the rows by weight, scaled to a set of one row. */
    public static OptionalDouble spreadOnTestSets(Metric metric, WeightedRows rows, int size, RandomStream random) {
        double[] weights =
                IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray();
        int[] dealt = Stats.systematicSample(weights, RESAMPLES * size, random.nextDouble());
        int[] order = random.permutation(dealt.length);
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return deviation(values(
                set -> metric.of(rows.select(
                        Arrays.stream(order, set * size, (set + 1) * size)
                                .map(k -> dealt[k])
                                .toArray(),
                        ones)),
                Math.sqrt(size)));
    }

    private static double[] values(IntToDoubleFunction valueOfResample, double factor) {
        double[] values = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            Cancellation.check();
            try {
                values[resample] = factor * valueOfResample.applyAsDouble(resample);
            } catch (BadInputException noValue) {
                // As for AUC, where a resample lacks a rare class.
                values[resample] = Double.NaN;
            }
        }
        return values;
    }

    static OptionalDouble deviation(double[] values) {
        double[] all = Arrays.stream(values).filter(Double::isFinite).toArray();
        return 2 * all.length < RESAMPLES ? OptionalDouble.empty() : OptionalDouble.of(Stats.sd(all));
    }
}
