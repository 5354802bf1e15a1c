package org.genresub.posterior.conditional.internal.interval;

import org.genresub.core.Interval;
import org.genresub.core.Task;

/**
 * How far conditional's 90 % interval reaches, in standard errors of a test set as large as the sample. The program
 * IntervalConstants in extras/benchmarks fits these numbers; docs/conditional.md has the command and the coverage.
 *
 * @param better towards a better model
 * @param worse towards a worse one, which is farther: a sample misses the hard rows more often than it overdraws them
 * @param mostRows the law's own bias does not shrink with n, so the interval is never narrower than for so many rows
 */
public record Reach(double better, double worse, double mostRows) {
    public static final double LEVEL = 0.9;

    private static final Reach NUMBERS = new Reach(1.7, 2.6, 1000);
    private static final Reach CLASSES = new Reach(1.45, 1.45, 500);
    private static final Reach PROBABILITIES = new Reach(1.7, 1.9, 1000);

    /** The reach for a figure of a sample, which may read the model's probabilities. */
    public static Reach of(Task task, boolean readsProbabilities) {
        return task == Task.REGRESSION ? NUMBERS : readsProbabilities ? PROBABILITIES : CLASSES;
    }

    /** The standard error for a figure whose value on one row has the standard deviation {@code spread}. */
    public double error(double spread, double rows) {
        return spread * Math.sqrt(1 / rows + 1 / mostRows);
    }

    Interval around(double value, double error, Scale scale, boolean higherIsBetter) {
        return new Interval(
                scale.move(value, -(higherIsBetter ? worse : better) * error),
                scale.move(value, (higherIsBetter ? better : worse) * error),
                LEVEL);
    }
}
