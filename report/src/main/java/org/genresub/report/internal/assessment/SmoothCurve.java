package org.genresub.report.internal.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Interval;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.math.Stats;

/**
 * The mean outcome as a smooth function of the prediction, by local linear regression, with a pointwise band.
 *
 * <p>Each answer counts as it is, since the mean of a row's answers is better calibrated than the model. The band sums the
 * residuals of a row, or of a group or a run in time, before it squares them, so further answers add no certainty.
 */
final class SmoothCurve {
    private static final int STEPS = 40;
    private static final int FEWEST_UNITS = 3;

    /** A window holds this many times n^(3/4) of n rows, which keeps the bias small beside the band as n grows. */
    private static final double WINDOW = 2;

    private static final double WIDEST_SHARE = 0.75;

    /** A sharp model's rows at 0 and 1 would otherwise hold the curve to the diagonal between them. */
    private static final double FARTHEST_PROBABILITY = 1.0 / 3;

    /** The curve ends at the third row from each side, or 1 % in, since beyond that it would follow single rows. */
    private static final int ROWS_BEYOND = 2;

    private static final double SHARE_BEYOND = 0.01;

    private final double[] xs;
    private final double[] ys;
    private final double[] weights;
    private final int[] origins;
    private final int[] units;
    private final int sampleRows;
    private final int realRows;
    private final int unitCount;
    private final boolean shares;

    /** The curve at one prediction. For numbers, the band's ends are NaN where too few independent rows are near. */
    record Point(double x, double y, double lower, double upper) {}

    /** With {@code shares}, each outcome is 0 or 1. */
    SmoothCurve(WeightedRows rows, IntToDoubleFunction predicted, IntToDoubleFunction observed, boolean shares) {
        this.shares = shares;
        double[] unsorted =
                IntStream.range(0, rows.size()).mapToDouble(predicted).toArray();
        int[] order = IntStream.range(0, rows.size())
                .filter(row -> rows.weight(row) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> unsorted[row]))
                .mapToInt(row -> row)
                .toArray();
        xs = Stats.select(unsorted, order);
        ys = Arrays.stream(order).mapToDouble(observed).toArray();
        weights = Arrays.stream(order).mapToDouble(rows::weight).toArray();
        origins = Arrays.stream(order).map(rows::origin).toArray();
        IntUnaryOperator unitOf = HeldOutEstimates.units(rows.sample());
        units = Arrays.stream(origins).map(unitOf).toArray();
        sampleRows = rows.sample().rows();
        realRows = (int) Arrays.stream(origins).distinct().count();
        unitCount = (int) Arrays.stream(units).distinct().count();
    }

    /** The curve at predictions that occur, in order, with a band of {@code widening} times the usual standard errors. */
    List<Point> points(Level level, double widening) {
        int beyond = (int)
                Math.min((xs.length - 1) / 2.0, xs.length * Math.max(SHARE_BEYOND, (double) ROWS_BEYOND / realRows));
        int last = xs.length - 1 - beyond;
        List<Point> points = new ArrayList<>();
        double step = (xs[last] - xs[beyond]) / STEPS;
        int previous = -1;
        for (int k = beyond; k <= last; k++) {
            if (previous < 0
                    || (xs[k] > xs[previous]
                            && (k == last || xs[k] - xs[previous] >= step || k - previous >= xs.length / STEPS))) {
                points.add(at(k, level, widening));
                previous = k;
            }
        }
        return points;
    }

    /** The weight of the predictions in each of so many equal bins. Those outside count in the nearest. */
    double[] histogram(double from, double to, int bins) {
        double[] sums = new double[bins];
        for (int k = 0; k < xs.length; k++) {
            sums[Math.max(0, Math.min(bins - 1, (int) (bins * (xs[k] - from) / (to - from))))] += weights[k];
        }
        return sums;
    }

    private Point at(int centre, Level level, double widening) {
        double x = xs[centre];
        double reach = shares ? Math.min(FARTHEST_PROBABILITY, reach(centre)) : reach(centre);
        int[] near = IntStream.range(0, xs.length)
                .filter(k -> xs[k] == x || Math.abs(xs[k] - x) < reach)
                .toArray();
        double[] offsets = Arrays.stream(near)
                .mapToDouble(k -> xs[k] == x ? 0 : (xs[k] - x) / reach)
                .toArray();
        double[] kernel = new double[near.length];
        Arrays.setAll(kernel, j -> weights[near[j]] * cube(1 - cube(Math.abs(offsets[j]))));
        double total = Arrays.stream(kernel).sum();
        double middle = Stats.dot(kernel, offsets) / total;
        double scatter = IntStream.range(0, near.length)
                .mapToDouble(j -> kernel[j] * (offsets[j] - middle) * (offsets[j] - middle))
                .sum();
        double[] bySlope = new double[near.length];
        Arrays.setAll(bySlope, j -> scatter > 1e-9 * total ? kernel[j] * (offsets[j] - middle) / scatter : 0);
        double[] byValue = new double[near.length];
        Arrays.setAll(byValue, j -> kernel[j] / total - middle * bySlope[j]);
        double[] outcomes = Stats.select(ys, near);
        double value = Stats.dot(byValue, outcomes);
        double slope = Stats.dot(bySlope, outcomes);
        double[] errors = new double[near.length];
        Arrays.setAll(errors, j -> byValue[j] * (outcomes[j] - value - slope * offsets[j]));

        double y = shares ? Math.max(0, Math.min(1, value)) : value;
        double[] ofUnits = squaredSums(near, byValue, units);
        int observations = (int) Math.round(Stats.effectiveCount(ofUnits));
        boolean few = Arrays.stream(ofUnits).filter(square -> square > 0).count() < FEWEST_UNITS;
        double variance = Arrays.stream(squaredSums(near, errors, units)).sum();
        double t = widening * level.studentQuantile(Math.max(FEWEST_UNITS, observations));
        if (!shares) {
            // The line takes up two of the observations near it.
            double arm = few ? Double.NaN : t * Math.sqrt(variance * (observations + 2.0) / Math.max(1, observations));
            return new Point(x, y, y - arm, y + arm);
        }
        // Residuals cannot show the variance of a share near 0 or 1, so they only tell how much the groups add to it.
        double byRows = Arrays.stream(squaredSums(near, errors, origins)).sum();
        double inverseCount = byRows > 1e-12 && !few
                ? Arrays.stream(squaredSums(near, byValue, origins)).sum() * Math.max(1, variance / byRows)
                : Arrays.stream(ofUnits).sum();
        Interval band = wilson(y, inverseCount, unitCount < realRows ? t : widening * level.normalQuantile(), level);
        return new Point(x, y, band.lower(), band.upper());
    }

    private static Interval wilson(double share, double inverseCount, double errors, Level level) {
        double pull = errors * errors * inverseCount;
        double arm = Math.sqrt(pull * (share * (1 - share) + pull / 4));
        return level.between((share + pull / 2 - arm) / (1 + pull), (share + pull / 2 + arm) / (1 + pull));
    }

    /** The distance within which the window's share of the rows lies. */
    private double reach(int centre) {
        double share = Math.min(WIDEST_SHARE, WINDOW / Math.pow(realRows, 0.25));
        int low = centre;
        int high = centre;
        while (high - low + 1 < share * xs.length) {
            if (high == xs.length - 1 || (low > 0 && xs[centre] - xs[low - 1] <= xs[high + 1] - xs[centre])) {
                low--;
            } else {
                high++;
            }
        }
        return Math.max(xs[centre] - xs[low], xs[high] - xs[centre]);
    }

    /** For each owner, the square of the sum of its terms. */
    private double[] squaredSums(int[] near, double[] terms, int[] owners) {
        double[] sums =
                new double[Math.max(sampleRows, Arrays.stream(owners).max().orElse(0) + 1)];
        for (int j = 0; j < near.length; j++) {
            sums[owners[near[j]]] += terms[j];
        }
        Arrays.setAll(sums, owner -> sums[owner] * sums[owner]);
        return sums;
    }

    private static double cube(double value) {
        return value * value * value;
    }
}
