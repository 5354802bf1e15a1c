package org.genresub.posterior.conditional.internal.blend;

import java.util.Arrays;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Task;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.math.Stats;

/**
 * The weighted mean of conditional's estimate and cross-validation's. The odds for cross-validation grow with the rows,
 * since conditional's bias does not shrink, and with the distance between the two, since only conditional can be biased.
 * For the weight's constants see docs/constants.md.
 */
public final class Blend {
    /** From so many rows on, conditional has no weight. */
    public static final int MOST_ROWS = 2000;

    /** The odds that the two have with no rows and no disagreement. */
    private static final double BASE_ODDS = 0.35;

    /** So many rows add 1 to the odds. */
    private static final double EVEN_ROWS = 500;

    /** Unlabelled rows remove the draws' part of the bias, and multiply the odds by this. */
    private static final double REAL_ROWS_FACTOR = 1.0 / 3;

    /** Above this share of {@link #MOST_ROWS}, conditional's weight falls to 0 along a straight line. */
    private static final double FADING = 0.5;

    private Blend() {}

    /**
     * Factors on the two arms of the mixed interval at equal weights, which shrink to 1 as one part takes all. The
     * program IntervalConstants in extras/benchmarks fits them.
     */
    public record Stretch(double better, double worse) {
        private static final Stretch NUMBERS = new Stretch(0.9, 1);
        private static final Stretch CLASSES = new Stretch(0.95, 0.95);

        public static Stretch of(Task task) {
            return task == Task.REGRESSION ? NUMBERS : CLASSES;
        }
    }

    /**
     * Cross-validation's weight, from 0 to 1. The distance counts in units of the two intervals' facing arms, so that one
     * wild held-out loss, which widens cross-validation's, does not hand it all the weight.
     */
    public static double weight(Estimate conditional, Estimate cv, int rows, boolean realRows, ErrorScale scale) {
        boolean above = cv.value() > conditional.value();
        double apart = scale.gap(conditional.value(), cv.value())
                / Math.hypot(arm(conditional, above, scale), arm(cv, !above, scale));
        double odds = BASE_ODDS + rows / EVEN_ROWS + (Double.isNaN(apart) ? 0 : apart * apart);
        return 1
                - Math.max(0, Math.min(1, (1 - (double) rows / MOST_ROWS) / (1 - FADING)))
                        / (1 + (realRows ? REAL_ROWS_FACTOR : 1) * odds);
    }

    private static double arm(Estimate estimate, boolean upper, ErrorScale scale) {
        return estimate.interval()
                .map(range -> scale.gap(estimate.value(), upper ? range.upper() : range.lower()))
                .filter(Double::isFinite)
                .orElse(0.0);
    }

    public static Estimate of(
            Estimate conditional,
            Estimate cv,
            double weight,
            ErrorScale scale,
            Stretch stretch,
            boolean higherIsBetter) {
        double value = scale.mix(conditional.value(), cv.value(), weight);
        Estimate blend = mean(conditional, cv, weight, value);
        Interval first = conditional.interval().or(cv::interval).orElse(null);
        Interval second = cv.interval().orElse(first);
        if (first == null || second == null) {
            return blend;
        }

        double below = 1 + evenness(weight) * ((higherIsBetter ? stretch.worse : stretch.better) - 1);
        double above = 1 + evenness(weight) * ((higherIsBetter ? stretch.better : stretch.worse) - 1);
        double lower = Math.min(value, scale.mix(first.lower(), second.lower(), weight));
        double upper = Math.max(value, scale.mix(first.upper(), second.upper(), weight));
        return blend.withInterval(new Interval(
                stretched(value, lower, below, scale), stretched(value, upper, above, scale), first.level()));
    }

    /** How much of a {@link Stretch} applies: 1 at equal weights, and 0 where one part has all. */
    private static double evenness(double weight) {
        return Math.sqrt(4 * weight * (1 - weight));
    }

    private static double stretched(double value, double end, double factor, ErrorScale scale) {
        double distance = scale.distance(value, end);
        return Double.isFinite(distance) ? scale.move(value, factor * distance) : end;
    }

    /** The estimate of a value, with the parts' contributions mixed and brought to that mean. */
    private static Estimate mean(Estimate conditional, Estimate cv, double weight, double value) {
        double[] mixed = conditional.contributions();
        double[] heldOut = cv.contributions();
        if (mixed.length == 0 || mixed.length != heldOut.length) {
            return Estimate.of(value);
        }
        Arrays.setAll(mixed, row -> (1 - weight) * mixed[row] + weight * heldOut[row]);
        double plain = Stats.mean(mixed);
        double factor = plain > 0 && value > 0 ? value / plain : 1;
        return Estimate.ofContributions(
                Arrays.stream(mixed).map(part -> factor * part).toArray(),
                (1 - weight) * conditional.integrationError());
    }
}
