package org.genresub.assessment.internal.compare;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.genresub.assessment.internal.checks.Outputs;
import org.genresub.assessment.internal.compare.Evidence.Doubt;
import org.genresub.core.Interval;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.interval.PairedFigure;

/**
 * How far a difference between two models may be off.
 *
 * <p>Under a blend, the standard error joins the scatter of the paired figures on a test set of artificial rows with the gap between
 * the difference there and that on real rows. Real rows alone would fail for close models, which may agree on each of them.
 *
 * @param units how many observations the error rests on; infinite for artificial rows
 * @param step the most that one row can move the difference, if so few rows may differ that the error does not show it; else 0
 */
record Leeway(double error, double units, double step, Doubt doubt) {
    private static final double GAP = 0.7; // tuned

    /** Factors on that standard error, by which the 90 % intervals cover 90 % on the field and sharp tables. */
    private static final double OF_NUMBERS = 1.0; // tuned

    private static final double OF_PROBABILITIES = 0.9; // tuned
    private static final double OF_LABELS = 0.7; // tuned
    private static final double OF_RANKINGS = 0.8; // tuned

    /** The kinds of figure. */
    enum Kind {
        NUMBERS,
        PROBABILITIES,
        LABELS,
        RANKINGS
    }

    static Optional<Leeway> of(Evidence model, Evidence reference, Kind kind) {
        boolean drawn = model.drawn().isPresent() && reference.drawn().isPresent();
        PairedFigure first = (drawn ? model.drawn() : model.tested()).orElse(null);
        PairedFigure second = (drawn ? reference.drawn() : reference.tested()).orElse(null);
        OptionalDouble paired = first == null || second == null ? OptionalDouble.empty() : first.error(second);
        if (first == null || second == null || paired.isEmpty()) {
            return Optional.empty();
        }
        double gap = first.value() - second.value() - (model.testedValue() - reference.testedValue());
        boolean blended = drawn && Double.isFinite(gap);
        double error = blended
                ? factor(kind) * Math.hypot(paired.getAsDouble(), GAP * gap)
                : (model.unseen() ? 1 : HeldOutEstimates.WIDENING) * paired.getAsDouble();
        double step = Math.max(first.step(), second.step());
        boolean blind = (error <= 1e-9 * step || (kind == Kind.LABELS && !blended))
                && !(drawn && areTheSame(first.rows(), second.rows()));
        return Optional.of(new Leeway(
                error,
                drawn ? Double.POSITIVE_INFINITY : first.units(),
                blind ? step / (blended ? first.units() : 1) : 0,
                new Doubt(
                        model.doubt().below() + reference.doubt().above(),
                        model.doubt().above() + reference.doubt().below())));
    }

    /** Equal numbers or probabilities at thousands of points are those of one model. Equal labels need not be. */
    private static boolean areTheSame(WeightedRows first, WeightedRows second) {
        Outputs outputs = Outputs.of(first, second);
        return outputs != Outputs.LABELS
                && outputs.distance(first, second) == 0
                && first.mean(row -> Math.abs(first.prediction(row) - second.prediction(row))) == 0;
    }

    private static double factor(Kind kind) {
        return switch (kind) {
            case NUMBERS -> OF_NUMBERS;
            case PROBABILITIES -> OF_PROBABILITIES;
            case LABELS -> OF_LABELS;
            case RANKINGS -> OF_RANKINGS;
        };
    }

    /** That of a sum over targets, whose errors may well go together, divided by a count. */
    static Leeway sum(List<Leeway> margins, double divisor) {
        ToDoubleFunction<ToDoubleFunction<Leeway>> sum =
                part -> margins.stream().mapToDouble(part).sum() / divisor;
        return new Leeway(
                sum.applyAsDouble(Leeway::error),
                margins.get(0).units,
                sum.applyAsDouble(Leeway::step),
                new Doubt(sum.applyAsDouble(one -> one.doubt.below()), sum.applyAsDouble(one -> one.doubt.above())));
    }

    /** Where no row tells the models apart, it reaches as far as Wilson's interval does for no events. */
    Interval around(double value, Level level) {
        double errors = Double.isFinite(units) ? level.studentQuantile((int) units) : level.normalQuantile();
        double reach = Math.max(
                errors * error,
                errors * errors * step * (Double.isFinite(units) ? units / (units + errors * errors) : 1));
        return level.between(value - Math.hypot(reach, doubt.below()), value + Math.hypot(reach, doubt.above()));
    }
}
