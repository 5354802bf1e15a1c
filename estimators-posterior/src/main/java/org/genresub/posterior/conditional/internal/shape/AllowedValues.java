package org.genresub.posterior.conditional.internal.shape;

import com.google.common.math.LongMath;
import java.util.Arrays;

/** The values that could stand in a numeric column: its codes, or the numbers or whole numbers within its bounds. */
public final class AllowedValues {
    /** A column holds codes if at most this share of its values are distinct, as in the kernel mimic. */
    private static final double CODE_SHARE = 0.3; // judgement

    /** In a small sample twice that share will do, up to this many values. */
    private static final int FEW_CODES = 12; // judgement

    /** Ends of the scales that people use: signs, shares and percentages. */
    private static final double[] EVIDENT_BOUNDS = {-100, -1, 0, 1, 100}; // judgement

    private static final double LARGEST_WHOLE = 1e15; // numerical

    /** The observed values, in ascending order. */
    final double[] distinct;

    /** How many cells are no gap. */
    final int known;

    final boolean codes;

    /** How far values may pass the least and the greatest one. */
    final double roomBelow;

    final double roomAbove;

    /** The spacing of whole numbers, or 0 for others. */
    private final double step;

    /** Takes a column with at least one value that is no gap. */
    public AllowedValues(double[] column) {
        double[] sorted = Shape.withoutGaps(column);
        known = sorted.length;
        // Adding zero turns −0.0, which sorts apart, into 0.0.
        Arrays.setAll(sorted, i -> sorted[i] + 0.0);
        Arrays.sort(sorted);
        distinct = withoutRepeats(sorted);
        step = wholeStep(distinct);
        codes = distinct.length <= Math.max(2, CODE_SHARE * known)
                || distinct.length <= Math.min(FEW_CODES, 2 * CODE_SHARE * known);
        roomBelow = codes || sorted[0] == sorted[1] ? 0 : room(sorted[0], -1);
        roomAbove = codes || sorted[known - 1] == sorted[known - 2] ? 0 : room(sorted[known - 1], 1);
    }

    private static double[] withoutRepeats(double[] sorted) {
        double[] kept = new double[sorted.length];
        int count = 0;
        for (double value : sorted) {
            if (count == 0 || value != kept[count - 1]) {
                kept[count++] = value;
            }
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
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
    private double room(double end, double side) {
        double room = distinct[distinct.length - 1] - distinct[0];
        for (double bound : EVIDENT_BOUNDS) {
            double distance = side * (bound - end);
            room = distance >= 0 ? Math.min(room, distance) : room;
        }
        return room / 2;
    }

    /** The nearest value that could stand in the column. */
    public double nearest(double value) {
        if (codes) {
            return distinct[nearestObserved(value)];
        }
        double low = distinct[0];
        double high = distinct[distinct.length - 1];
        if (step == 0) {
            return Math.max(low - roomBelow, Math.min(high + roomAbove, value));
        }
        double steps = Math.rint((value - low) / step);
        return low
                + step
                        * Math.max(
                                -Math.floor(roomBelow / step),
                                Math.min(Math.floor((high - low + roomAbove) / step), steps));
    }

    /**
     * The allowed value nearest to {@code from + side·distance} that is not on the other side of {@code from}, unless
     * all are.
     *
     * @param side 1 or −1
     */
    public double beside(double from, int side, double distance) {
        double value = nearest(from + side * distance);
        if (side * (value - from) >= 0) {
            return value;
        }
        return codes
                ? distinct[Math.max(0, Math.min(distinct.length - 1, nearestObserved(value) + side))]
                : nearest(value + side * step);
    }

    /** The place among the distinct values of the nearest one. */
    int nearestObserved(double value) {
        int next = Math.min(distinct.length - 1, firstNotBelow(distinct, value));
        return next > 0 && value - distinct[next - 1] < distinct[next] - value ? next - 1 : next;
    }

    static int firstNotBelow(double[] ascending, double value) {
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
