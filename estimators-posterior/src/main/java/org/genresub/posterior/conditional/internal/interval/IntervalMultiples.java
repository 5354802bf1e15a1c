package org.genresub.posterior.conditional.internal.interval;

import org.genresub.core.Interval;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.Level;

/**
 * How far conditional's 90 % interval reaches, in standard errors of a test set as large as the sample. The program IntervalFactors in
 * extras/benchmarks fits factors on these numbers, which were fitted on half of the field tables.
 *
 * @param better towards a better model
 * @param worse towards a worse one
 * @param mostRows the law's own bias does not shrink with n, so the interval is never narrower than for so many rows
 * @param longTail whether rare rows can have far larger losses than any in the sample
 */
public record IntervalMultiples(double better, double worse, double mostRows, boolean longTail) {

    private static final IntervalMultiples NUMBERS = new IntervalMultiples(1.35, 4.6, 2000, true);
    private static final IntervalMultiples CLASSES = new IntervalMultiples(1.4, 1.3, 500, false);

    private static final IntervalMultiples RANKINGS = new IntervalMultiples(1.5, 0.9, 250, false);

    /** The standard deviation over the mean of a squared normal error. */
    private static final double NORMAL_VARIATION = Math.sqrt(2);

    /**
     * Losses that vary more than that, by up to {@code MOST_EXCESS}, add {@code TAIL} times the excess to the relative
     * error. These two and the form of {@link #tailError} did as well as any of nine forms on the numeric field and arena tables.
     */
    private static final double MOST_EXCESS = 0.6;

    private static final double TAIL = 0.22;

    /** The reach for a mean loss. */
    public static IntervalMultiples ofLoss(Task task) {
        return task == Task.REGRESSION ? NUMBERS : CLASSES;
    }

    /** The reach for a metric that is no function of a mean loss. */
    public static IntervalMultiples ofMetric(Task task, Metric metric) {
        return metric.errsEvenly()
                ? CLASSES
                : task == Task.REGRESSION ? NUMBERS : metric.needsProbabilities() ? RANKINGS : CLASSES;
    }

    /** The standard error of a figure whose value on one row has the standard deviation {@code spread}. */
    public double error(double spread, double rows) {
        return spread * Math.sqrt(1 / rows + 1 / mostRows);
    }

    /** What {@link #worse} is a multiple of. */
    public double worseError(double value, double spread, double rows, ErrorScale scale) {
        if (!longTail) {
            return error(spread, rows);
        }
        return Math.max(
                error(spread, rows) / 2, scale.least() == 0 && value > 0 ? value * tailError(spread / value, rows) : 0);
    }

    /**
     * A sample that lacks the rare large losses also shows little spread, so the spread that it shows is a poor guide
     * once it reaches a squared normal error's. More than that is a sign of a long tail, which more rows are slow to fill.
     */
    private double tailError(double variation, double rows) {
        double seen = Math.min(variation, NORMAL_VARIATION);
        return Math.hypot(
                seen * seen / NORMAL_VARIATION / Math.sqrt(rows),
                TAIL * Math.min(MOST_EXCESS, variation - seen) / Math.sqrt(1 + rows / mostRows));
    }

    /**
     * The interval.
     *
     * @param noise the error of the figure that comes from having only so many artificial rows
     */
    public Interval around(
            double value,
            double spread,
            double rows,
            double noise,
            ErrorScale scale,
            boolean higherIsBetter,
            Level level) {
        double gain = level.overStandard() * better * Math.hypot(error(spread, rows), noise);
        double loss = level.overStandard()
                * worse
                * Math.hypot(worseError(value, spread, rows, scale), longTail ? noise / 2 : noise);
        return level.between(
                scale.move(value, higherIsBetter ? -loss : -gain), scale.move(value, higherIsBetter ? gain : loss));
    }
}
