package org.genresub.posterior.conditional.internal.blend;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.math.Stats;

/**
 * The weighted mean of the recommended estimator's parts for one figure. Stand-ins and cross-validation first make a held-out
 * figure, which is then mixed with conditional's.
 */
public final class Blend {
    /** From so many rows on, cross-validation has all the weight. */
    public static final int MOST_ROWS = 2000; // judgement

    /** So many rows add 1 to the held-out figure's odds against conditional's, whose bias does not shrink. */
    private static final double EVEN_ROWS = 2000; // tuned

    /** For a figure that ranks or calibrates probabilities, the bias is larger beside the noise. */
    private static final double EVEN_ROWS_FOR_RANKINGS = 600; // tuned

    /** There, pooling the folds adds noise and bias, so cross-validation has these odds against the stand-ins, and not even ones. */
    private static final double CV_ODDS_FOR_RANKINGS = 0.2; // tuned

    /** So many rows add 1 more to the held-out odds for a figure that is all above the law. */
    private static final double EVEN_ROWS_ABOVE_LAW = 100; // tuned

    /** The odds that a less biased figure gains by being better, or worse, by one arm of the intervals. */
    private static final double DOUBT_IF_BETTER = 0.2; // tuned

    private static final double DOUBT_IF_WORSE = 0.5; // tuned

    /** Stand-ins lose their weight between these shares of a model that they leave unexplained. Of a healthy tree they leave 0.4. */
    private static final double TRUSTED = 0.4; // judgement

    private static final double UNTRUSTED = 0.7; // judgement

    /** The variance over the squared mean of a squared normal error. A sample cannot tell how far its losses exceed that. */
    private static final double MOST_VARIATION = 2; // judgement

    private final Dataset sample;
    private final ErrorScale scale;
    private final boolean higherIsBetter;
    private final Stretch stretch;
    private final double evenRows;
    private final double cvOdds;

    /** Factors on the two arms of the mixed interval. The program IntervalFactors in extras/benchmarks fits them. */
    private record Stretch(double better, double worse) {
        static final Stretch NUMBERS = new Stretch(0.87, 0.96);
        static final Stretch CLASSES = new Stretch(1.0, 0.88);
        static final Stretch EVEN = new Stretch(1.0, 1.0);
        static final Stretch RANKINGS = new Stretch(1.22, 0.85);
    }

    /** Takes the metric, unless the figure is a mean loss. */
    public Blend(Dataset sample, ErrorScale scale, Optional<Metric> metric) {
        this.sample = sample;
        this.scale = scale;
        higherIsBetter = metric.filter(Metric::higherIsBetter).isPresent();
        boolean ranks = metric.filter(Metric::needsProbabilities).isPresent();
        evenRows = ranks ? EVEN_ROWS_FOR_RANKINGS : EVEN_ROWS;
        cvOdds = ranks ? CV_ODDS_FOR_RANKINGS : 1;
        stretch = metric.filter(Metric::errsEvenly).isPresent()
                ? Stretch.EVEN
                : sample.task() == Task.REGRESSION
                        ? Stretch.NUMBERS
                        : metric.filter(one -> one.needsProbabilities() && one.higherIsBetter())
                                        .isPresent()
                                ? Stretch.RANKINGS
                                : Stretch.CLASSES;
    }

    /**
     * Takes at least one part, each with any interval at the standard level.
     *
     * @param heldOutRows for how many rows of equal weight the held-out figure stands
     */
    public Estimate of(
            Optional<Estimate> conditional,
            Optional<Estimate> standIn,
            Optional<Estimate> cv,
            DoubleSupplier heldOutRows,
            Level level) {
        Estimate heldOut = standIn.or(() -> cv).or(() -> conditional).orElseThrow();

        // What the others keep beside cross-validation falls to 0 along a straight line.
        double fading = cv.isEmpty() || sample.has(Trait.UNLABELLED_ROWS)
                ? 1
                : Math.max(0, Math.min(1, 2 - 2.0 * sample.rows() / MOST_ROWS));
        double trust = standIn.map(found ->
                        Math.max(0, Math.min(1, (UNTRUSTED - unchecked(found)) / (UNTRUSTED - TRUSTED))))
                .orElse(1.0);
        double ofCv = cv.isPresent() ? 1 : 0;
        if (standIn.isPresent() && cv.isPresent()) {
            ofCv = 1 - trust * fading / (1 + cvOdds + doubt(standIn.get(), cv.get(), false));
            heldOut = mean(standIn.get(), cv.get(), ofCv);
        }
        Estimate blend = heldOut;
        double ofHeldOut = standIn.isPresent() || cv.isPresent() ? 1 : 0;
        if (conditional.isPresent() && ofHeldOut > 0) {
            Estimate drawn = conditional.get();
            double rows = heldOutRows.getAsDouble();

            // Rows near unlabelled ones are only like them, so there the held-out figure has a bias of its own.

            boolean real = sample.has(Trait.UNLABELLED_ROWS);
            double odds = rows / evenRows
                    + (real ? 0 : unchecked(drawn) * rows / EVEN_ROWS_ABOVE_LAW)
                    + doubt(drawn, heldOut, real);
            ofHeldOut = (1 - fading / (1 + odds)) * (cv.isPresent() ? 1 : trust);
            blend = forUnseenLosses(
                    mean(drawn, heldOut, ofHeldOut), heldOut, fading / Stats.effectiveCount(Stats.weights(sample)));
            blend = withInterval(
                    blend,
                    mean(drawn, heldOut, (1 + ofHeldOut) / 2),
                    fading * scale.length(blend.value(), scale.gap(drawn.value(), heldOut.value())),
                    fading);
        }
        Map<String, Object> details = new LinkedHashMap<>();
        Stream.of(conditional, cv, standIn).flatMap(Optional::stream).forEach(part -> details.putAll(part.details()));
        details.put("cv_weight", ofHeldOut * ofCv);
        details.put("stand_in_weight", ofHeldOut * (1 - ofCv));
        conditional.ifPresent(part -> details.put("conditional", part.value()));
        standIn.ifPresent(part -> details.put("stand_in", part.value()));
        cv.ifPresent(part -> details.put("cv", part.value()));
        return scale.atLevel(blend, level)
                .withDetails(details)
                .withParts(Stream.of(
                                parts(cv, ofHeldOut * ofCv),
                                parts(standIn, ofHeldOut * (1 - ofCv)),
                                parts(conditional, 1 - ofHeldOut))
                        .flatMap(List::stream)
                        .toList());
    }

    private static double unchecked(Estimate estimate) {
        return estimate.parts().stream()
                .mapToDouble(part -> part.share() * part.unchecked())
                .sum();
    }

    private static List<Estimate.Part> parts(Optional<Estimate> estimate, double share) {
        return estimate.map(Estimate::parts).orElse(List.of()).stream()
                .map(part -> new Estimate.Part(
                        part.estimator(), part.rows(), part.description(), share * part.share(), part.unchecked()))
                .toList();
    }

    /** The estimate with its interval extended to where another's ends on the side of a better model. */
    public Estimate reachingBetterEnd(Estimate estimate, Estimate other) {
        return other.interval()
                .map(ends -> ErrorScale.reaching(estimate, higherIsBetter ? ends.upper() : ends.lower()))
                .orElse(estimate);
    }

    /**
     * A small sample usually lacks the rare rows with the largest losses, and its parts were all learnt from it. So a loss with
     * a single bound is raised by its relative variance over n, and one with two gets one more row halfway, as in Jeffreys's
     * estimate of a rate.
     */
    private Estimate forUnseenLosses(Estimate blend, Estimate heldOut, double oneRow) {
        double[] losses = heldOut.contributions();
        if (blend.contributions().length < 2 || !Double.isFinite(scale.least()) || sample.has(Trait.UNLABELLED_ROWS)) {
            return blend;
        }
        double variation =
                heldOut.value() > 0 ? Math.min(MOST_VARIATION, Math.pow(Stats.sd(losses) / heldOut.value(), 2)) : 0;
        DoubleUnaryOperator raised = Double.isFinite(scale.greatest())
                ? loss -> (loss + oneRow * (scale.least() + scale.greatest()) / 2) / (1 + oneRow)
                : loss -> loss * (1 + (sample.task() == Task.REGRESSION ? variation * oneRow : 0));
        return Estimate.ofContributions(
                Arrays.stream(blend.contributions()).map(raised).toArray(), blend.integrationError());
    }

    /**
     * Each arm joins that of a mean of the parts, which leans to the held-out one because its interval needs no fitted multiple,
     * and half the distance between the parts.
     */
    private Estimate withInterval(Estimate blend, Estimate leaning, double apart, double fading) {
        double value = blend.value();
        DoubleBinaryOperator moved = (end, factor) -> {
            double arm = scale.carried(leaning.value(), end, value);
            double joined =
                    Math.hypot(arm, Double.isFinite(apart) ? apart / 2 : 0) * (1 + fading * (Math.abs(factor) - 1));
            return Double.isFinite(joined) ? scale.move(value, Math.copySign(joined, factor)) : end;
        };
        return leaning.interval()
                .map(ends -> blend.withInterval(Level.STANDARD.between(
                        Math.min(
                                value,
                                moved.applyAsDouble(ends.lower(), -(higherIsBetter ? stretch.worse : stretch.better))),
                        Math.max(
                                value,
                                moved.applyAsDouble(ends.upper(), higherIsBetter ? stretch.better : stretch.worse)))))
                .orElse(blend);
    }

    /**
     * The odds that a less biased figure gains by lying far from the first, in units of the first's interval. Where it is
     * the worse of the two, its own interval counts too, so that one wild held-out loss does not hand it all the weight.
     */
    private double doubt(Estimate first, Estimate second, boolean bothArms) {
        boolean above = second.value() > first.value();
        double arm = above == higherIsBetter && !bothArms
                ? arm(first, above)
                : Math.hypot(arm(first, above), arm(second, !above));
        double apart = scale.gap(first.value(), second.value()) / arm;
        return Double.isNaN(apart)
                ? 0
                : (above == higherIsBetter ? DOUBT_IF_BETTER : DOUBT_IF_WORSE) * Math.pow(apart, 4);
    }

    private double arm(Estimate estimate, boolean upper) {
        return estimate.interval()
                .map(range -> scale.gap(estimate.value(), upper ? range.upper() : range.lower()))
                .filter(Double::isFinite)
                .orElse(0.0);
    }

    /** The mean of two estimates with a share for the second, and the same mean of their intervals' ends. */
    private Estimate mean(Estimate first, Estimate second, double share) {
        double value = scale.mix(first.value(), second.value(), share);
        Estimate mean = withContributions(first, second, share, value);
        Interval a = first.interval().or(second::interval).orElse(null);
        Interval b = second.interval().orElse(a);
        return a == null || b == null
                ? mean
                : mean.withInterval(Level.STANDARD.between(
                        Math.min(value, scale.mix(a.lower(), b.lower(), share)),
                        Math.max(value, scale.mix(a.upper(), b.upper(), share))));
    }

    /** The estimate of a value, with the parts' contributions mixed and brought to that mean. */
    private static Estimate withContributions(Estimate first, Estimate second, double share, double value) {
        double[] mixed = first.contributions();
        double[] other = second.contributions();
        if (mixed.length == 0 || mixed.length != other.length) {
            return Estimate.of(value);
        }
        Arrays.setAll(mixed, row -> (1 - share) * mixed[row] + share * other[row]);
        double plain = Stats.mean(mixed);
        double factor = plain > 0 && value > 0 ? value / plain : 1;
        return Estimate.ofContributions(
                Arrays.stream(mixed).map(part -> factor * part).toArray(), (1 - share) * first.integrationError());
    }
}
