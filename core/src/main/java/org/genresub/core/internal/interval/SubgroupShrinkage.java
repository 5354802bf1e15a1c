package org.genresub.core.internal.interval;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;

/**
 * A subgroup's figure as the whole table's plus an offset. The offset is a mean of the one that artificial rows predict,
 * which is steady but blind to much, and the one that held-out rows show, which is fair but noisy.
 *
 * @param meanLoss whether the figure is one
 */
public record SubgroupShrinkage(ErrorScale scale, boolean meanLoss) {
    /** The predicted offset counts as so many held-out rows. It was chosen, like the constants below, on the field tables. */
    private static final double ROWS_FOR_LOSSES = 35;

    /** A figure such as AUC differs less between subgroups, beside its noise. */
    private static final double ROWS_FOR_OTHERS = 70;

    /** The odds that the held-out offset gains by lying z standard errors from the predicted one are this times z⁴. */
    private static final double DOUBT = 0.03;

    /** A predicted offset may itself be off by this share, which matters where it rests on a handful of rows. */
    private static final double DOUBTED_SHARE = 0.5;

    private static final double WIDENING = 1.35;

    /** A subgroup's figure and that of all rows, by one method. */
    public record Pair(Estimate part, Estimate whole) {}

    /** All intervals are at the standard level. */
    public Estimate of(Estimate whole, Pair heldOut, Optional<Pair> drawn, double partRows, double allRows) {
        double predicted = drawn.map(this::offset).filter(Double::isFinite).orElse(0.0);
        double shown = offset(heldOut);
        double error = error(heldOut.whole);
        // A few rows show their own spread badly, but a figure such as AUC is far noisier where a class is rare.
        double noise = Math.max(error * error * allRows / partRows, meanLoss ? 0 : Math.pow(error(heldOut.part), 2))
                * (1 - partRows / allRows);
        double variety = error * error * allRows / (meanLoss ? ROWS_FOR_LOSSES : ROWS_FOR_OTHERS)
                + Math.pow(DOUBTED_SHARE * predicted, 2);
        double odds = variety / noise + DOUBT * Math.pow(Math.pow(shown - predicted, 2) / (noise + variety), 2);
        if (!Double.isFinite(odds) || whole.interval().isEmpty() || !Double.isFinite(even(whole.value()))) {
            return heldOut.part;
        }
        double share = odds / (1 + odds);
        double centre = even(whole.value()) + predicted + share * (shown - predicted);
        double arm = WIDENING * Level.STANDARD.normalQuantile() * Math.sqrt(share * noise);
        DoubleUnaryOperator joined = end -> Math.hypot(arm, even(end) - even(whole.value()));
        Interval ends = whole.interval().get();
        return Estimate.of(back(centre))
                .withInterval(Level.STANDARD.between(
                        back(centre - joined.applyAsDouble(ends.lower())),
                        back(centre + joined.applyAsDouble(ends.upper()))));
    }

    private double offset(Pair pair) {
        return even(pair.part.value()) - even(pair.whole.value());
    }

    /** The standard error behind a held-out interval. Above a single bound its upper arm is widened further, so the lower tells. */
    private double error(Estimate heldOut) {
        return heldOut.interval()
                .map(ends -> isBounded()
                        ? (even(ends.upper()) - even(ends.lower())) / 2
                        : even(heldOut.value()) - even(ends.lower()))
                .map(arm -> arm / HeldOutEstimates.WIDENING / Level.STANDARD.normalQuantile())
                .filter(Double::isFinite)
                .orElse(0.0);
    }

    private boolean isBounded() {
        return Double.isFinite(scale.greatest() - scale.least());
    }

    /** To the scale on which the noise is about the same at every value. */
    private double even(double value) {
        return isBounded()
                ? Math.asin(Math.sqrt(
                        Math.max(0, Math.min(1, (value - scale.least()) / (scale.greatest() - scale.least())))))
                : Double.isFinite(scale.least()) ? Math.log(value - scale.least()) : value;
    }

    private double back(double even) {
        return isBounded()
                ? scale.least()
                        + (scale.greatest() - scale.least())
                                * Math.pow(Math.sin(Math.max(0, Math.min(Math.PI / 2, even))), 2)
                : Math.min(scale.greatest(), Double.isFinite(scale.least()) ? scale.least() + Math.exp(even) : even);
    }
}
