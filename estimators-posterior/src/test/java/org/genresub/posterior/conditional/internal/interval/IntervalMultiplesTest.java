package org.genresub.posterior.conditional.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.genresub.core.Interval;
import org.genresub.core.Metrics;
import org.genresub.core.Task;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.Level;
import org.junit.jupiter.api.Test;

/** The expected ends are worked out by hand from the formulas of docs/conditional.md. */
class IntervalMultiplesTest {
    private static final ErrorScale POSITIVE = new ErrorScale(0, Double.POSITIVE_INFINITY);
    private static final IntervalMultiples NUMBERS = IntervalMultiples.ofLoss(Task.REGRESSION);

    private static Interval ofNumbers(double variation, double rows, Level level) {
        return NUMBERS.around(1, variation, rows, 0, POSITIVE, false, level);
    }

    @Test
    void forSquaredNormalErrorsItReachesFartherUpThanDown() {
        Interval found = ofNumbers(Math.sqrt(2), 100, Level.STANDARD);
        assertThat(Math.log(found.lower())).isCloseTo(-1.35 * Math.sqrt(2 * (0.01 + 0.0005)), within(1e-12));
        assertThat(Math.log(found.upper())).isCloseTo(4.6 * Math.sqrt(0.02), within(1e-12));
    }

    @Test
    void aLongTailRaisesTheUpperEndEvenWithManyRows() {
        assertThat(Math.log(ofNumbers(3, 2000, Level.STANDARD).upper()))
                .isCloseTo(4.6 * Math.sqrt(0.001 + Math.pow(0.22 * 0.6, 2) / 2), within(1e-12));
    }

    @Test
    void itNeverShrinksToNothingAndGrowsWithTheLevel() {
        assertThat(Math.log(ofNumbers(1, 1e12, Level.STANDARD).lower()))
                .isCloseTo(-1.35 / Math.sqrt(2000), within(1e-9));
        assertThat(Math.log(ofNumbers(1, 50, new Level(0.95)).upper())
                        / Math.log(ofNumbers(1, 50, Level.STANDARD).upper()))
                .isCloseTo(1.959964 / 1.644854, within(1e-6));
    }

    @Test
    void whereHigherIsBetterTheArmsChangeSides() {
        ErrorScale free = new ErrorScale(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Interval auc = IntervalMultiples.ofMetric(Task.CLASSIFICATION, Metrics.auc())
                .around(0, Math.sqrt(125), 250, 0, free, true, Level.STANDARD);
        Interval rate = IntervalMultiples.ofLoss(Task.CLASSIFICATION)
                .around(0, Math.sqrt(250), 500, 0, free, false, Level.STANDARD);
        assertThat(new double[] {auc.lower(), auc.upper(), rate.lower(), rate.upper()})
                .containsExactly(new double[] {-0.9, 1.5, -1.4, 1.3}, within(1e-12));
    }
}
