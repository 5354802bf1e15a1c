package org.genresub.posterior.conditional.internal.mimic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;

/** One column's observed distribution, and the two scales on which it is moved: standard units and normal scores. */
public final class Margin {
    /** A column with at most this share of distinct values is discrete. */
    private static final double DISCRETE_SHARE = 0.3;

    private final double[] sorted;
    private final double[] scores;
    private final double[] distinct;
    private final double[] distinctScores;
    private final double mean;
    private final double sd;
    private final double reach;

    /** Takes a column that is not constant, and the {@link #normalScores} for its length. */
    public Margin(double[] column, double[] scores, double reach) {
        // Adding zero turns −0.0, which sorts apart, into 0.0.
        sorted = Arrays.stream(column).map(value -> value + 0.0).sorted().toArray();
        int[] starts = IntStream.rangeClosed(0, sorted.length)
                .filter(i -> i == 0 || i == sorted.length || sorted[i] != sorted[i - 1])
                .toArray();
        distinct = new double[starts.length - 1];
        distinctScores = new double[distinct.length];
        for (int v = 0; v < distinct.length; v++) {
            distinct[v] = sorted[starts[v]];
            distinctScores[v] = Stats.mean(Arrays.copyOfRange(scores, starts[v], starts[v + 1]));
        }
        this.scores = scores;
        this.reach = reach;
        mean = Stats.mean(column);
        sd = Stats.sd(column);
    }

    /** Φ⁻¹((i + ½)/n) for each rank i. */
    public static double[] normalScores(int n) {
        return IntStream.range(0, n)
                .mapToDouble(i -> Normal.quantile((i + 0.5) / n))
                .toArray();
    }

    public double standardise(double value) {
        return (value - mean) / sd;
    }

    public double fromStandardised(double z) {
        return snap(Math.max(sorted[0], Math.min(sorted[sorted.length - 1], mean + sd * z)));
    }

    /** A value in standard units that other columns dictate. It may pass the range by {@code reach} times its length. */
    public double fromRelation(double z) {
        double slack = reach * (sorted[sorted.length - 1] - sorted[0]);
        return snap(Math.max(sorted[0] - slack, Math.min(sorted[sorted.length - 1] + slack, mean + sd * z)));
    }

    /** The normal score of an observed value; tied values share the mean of theirs. */
    public double score(double value) {
        return distinctScores[Arrays.binarySearch(distinct, value + 0.0)];
    }

    /** The interpolated quantile. Past either end it goes on at {@code reach} times the slope of the outer tenth. */
    public double fromScore(double score) {
        int last = sorted.length - 1;
        int tenth = Math.min(last, Math.max(2, sorted.length / 10));
        int above = firstNotBelow(scores, score);
        if (above == 0) {
            return snap(sorted[0] + reach * (score - scores[0]) * slope(0, tenth));
        }
        if (above > last) {
            return snap(sorted[last] + reach * (score - scores[last]) * slope(last - tenth, last));
        }
        return snap(Math.min(sorted[above], sorted[above - 1] + (score - scores[above - 1]) * slope(above - 1, above)));
    }

    private double slope(int from, int to) {
        return (sorted[to] - sorted[from]) / (scores[to] - scores[from]);
    }

    private double snap(double value) {
        if (distinct.length > Math.max(2, DISCRETE_SHARE * sorted.length)) {
            return value;
        }
        int above = Math.max(1, Math.min(distinct.length - 1, firstNotBelow(distinct, value)));
        return value - distinct[above - 1] < distinct[above] - value ? distinct[above - 1] : distinct[above];
    }

    private static int firstNotBelow(double[] ascending, double value) {
        int found = Arrays.binarySearch(ascending, value);
        return found < 0 ? -found - 1 : found;
    }
}
