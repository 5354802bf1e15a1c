package org.genresub.posterior.conditional.internal.shape;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Normal;

/**
 * The values that a numeric column takes, and the map between them and normal scores Φ⁻¹(F), with F the column's
 * weighted distribution function. Every value that it gives could stand in the column.
 */
public final class Values {
    /** A column holds codes if at most this share of its values are distinct, as in the kernel mimic. */
    private static final double CODE_SHARE = 0.3;

    /** In a small sample twice that share will do, up to this many values. */
    private static final int FEW_CODES = 12;

    /** Past an end, values go on at this share of the slope of the outer tenth. The full slope did worse in the arena. */
    private static final double TAIL_SLOPE = 0.5;

    /** Ends of the scales that people use: signs, shares and percentages. */
    private static final double[] EVIDENT_BOUNDS = {-100, -1, 0, 1, 100};

    private static final double LARGEST_WHOLE = 1e15;

    private final double[] distinct;
    private final double[] masses;
    private final double[] scores;

    /** Value v holds from the score {@code knots[2v]} to {@code knots[2v + 1]}; between values the map is linear. */
    private final double[] knots;

    private final boolean codes;

    /** The spacing of whole numbers, or 0 for others. */
    private final double step;

    private final Tail below;
    private final Tail above;

    /** How values go on past an end: at first with {@code slope} a unit of score, and never as far as {@code room}. */
    private record Tail(double slope, double room) {
        double at(double excess) {
            return room == 0 ? 0 : room * Math.tanh(slope * excess / room);
        }
    }

    /** Takes a column with at least one value that is no gap, and positive weights. */
    public Values(double[] column, double[] weights) {
        // Adding zero turns −0.0, which sorts apart, into 0.0.
        double[] sorted = Arrays.stream(column)
                .filter(v -> !Double.isNaN(v))
                .map(v -> v + 0.0)
                .sorted()
                .toArray();
        int n = sorted.length;
        distinct = IntStream.range(0, n)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
        int last = distinct.length - 1;
        masses = masses(column, weights);
        step = wholeStep(distinct);
        codes = distinct.length <= Math.max(2, CODE_SHARE * n)
                || distinct.length <= Math.min(FEW_CODES, 2 * CODE_SHARE * n);
        scores = new double[distinct.length];
        knots = new double[2 * distinct.length];
        // A new row passes the greatest of n with the chance 1/(n + 1), and likewise the least.
        double beyond = codes ? 0 : 0.5 / (n + 1);
        double scale = 1 - 2 * beyond;
        double share = beyond;
        for (int v = 0; v <= last; v++) {
            double mass = scale * masses[v];
            double margin = Math.min(mass / 2, beyond);
            knots[2 * v] = score(share + margin, v == 0 ? Double.NEGATIVE_INFINITY : knots[2 * v - 1]);
            knots[2 * v + 1] = score(share + mass - margin, knots[2 * v]);
            scores[v] = score(share + mass / 2, Double.NEGATIVE_INFINITY);
            share += mass;
        }
        int tenth = Math.min(last, Math.max(2, distinct.length / 10));
        below = codes || sorted[0] == sorted[1] ? new Tail(0, 0) : tail(0, tenth);
        above = codes || sorted[n - 1] == sorted[n - 2] ? new Tail(0, 0) : tail(last, last - tenth);
    }

    private double[] masses(double[] column, double[] weights) {
        double[] sums = new double[distinct.length];
        for (int row = 0; row < column.length; row++) {
            if (!Double.isNaN(column[row])) {
                sums[Arrays.binarySearch(distinct, column[row] + 0.0)] += weights[row];
            }
        }
        double total = Arrays.stream(sums).sum();
        return Arrays.stream(sums).map(sum -> sum / total).toArray();
    }

    private static double score(double share, double atLeast) {
        return Math.max(atLeast, Normal.quantile(Math.max(1e-15, Math.min(1 - 1e-15, share))));
    }

    private static double wholeStep(double[] distinct) {
        long divisor = 0;
        for (double value : distinct) {
            if (value != Math.rint(value) || Math.abs(value) > LARGEST_WHOLE) {
                return 0;
            }
            divisor = LongMath.gcd(divisor, (long) (value - distinct[0]));
        }
        return (double) divisor;
    }

    /** An end that only one row reaches is no bound. Values pass it, but by less than half the way to an evident one. */
    private Tail tail(int end, int inner) {
        double side = Math.signum(end - inner);
        double room = distinct[distinct.length - 1] - distinct[0];
        for (double bound : EVIDENT_BOUNDS) {
            double distance = side * (bound - distinct[end]);
            room = distance >= 0 ? Math.min(room, distance) : room;
        }
        return new Tail(TAIL_SLOPE * (distinct[end] - distinct[inner]) / (scores[end] - scores[inner]), room / 2);
    }

    /** The normal score of the nearest observed value. Tied values share the score of their middle. */
    public double scoreOf(double value) {
        return scores[nearest(value)];
    }

    /** The value that has a normal score. */
    public double at(double score) {
        int next = firstNotBelow(knots, score);
        if (next == 0) {
            return allowed(distinct[0] - below.at(knots[0] - score));
        }
        if (next == knots.length) {
            return allowed(distinct[distinct.length - 1] + above.at(score - knots[next - 1]));
        }
        if (codes || next % 2 == 1) {
            return distinct[next / 2];
        }
        double along = (score - knots[next - 1]) / (knots[next] - knots[next - 1]);
        return allowed(distinct[next / 2 - 1] + along * (distinct[next / 2] - distinct[next / 2 - 1]));
    }

    /** The nearest value that could stand in the column. */
    public double allowed(double value) {
        if (codes) {
            return distinct[nearest(value)];
        }
        double low = distinct[0];
        double high = distinct[distinct.length - 1];
        if (step == 0) {
            return Math.max(low - below.room, Math.min(high + above.room, value));
        }
        double steps = Math.rint((value - low) / step);
        return low
                + step
                        * Math.max(
                                -Math.floor(below.room / step),
                                Math.min(Math.floor((high - low + above.room) / step), steps));
    }

    /** How many distinct values the sample has. */
    public int count() {
        return distinct.length;
    }

    /** The share of the weight that the rows with one distinct value have. */
    public double mass(int value) {
        return masses[value];
    }

    public double score(int value) {
        return scores[value];
    }

    private int nearest(double value) {
        int next = Math.min(distinct.length - 1, firstNotBelow(distinct, value));
        return next > 0 && value - distinct[next - 1] < distinct[next] - value ? next - 1 : next;
    }

    private static int firstNotBelow(double[] ascending, double value) {
        int low = 0;
        for (int high = ascending.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
