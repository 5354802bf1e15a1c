package org.genresub.assessment.internal.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.warning.WarningCode;

/** Looks for a well-known function that turns poor answers into good ones, as exp does for a model of the target's logarithm. */
public final class OtherScale {
    /** The function must leave at most this share of the squared error. */
    private static final double MOST_LEFT = 0.8;

    /** And do at most so many times worse than the best straight line through its values. */
    private static final double MOST_ABOVE_LINE = 1.5;

    private static final double BETTER_THAN_SHIFT = 0.95;
    private static final double LEAST_EVIDENCE = 3;

    private static final String STANDARDISED = "the standardised target";

    private record Scale(String name, String remedy, DoubleUnaryOperator back) {}

    private OtherScale() {}

    public static Optional<Warning> warning(WeightedRows own) {
        if (own.sample().task() != Task.REGRESSION || own.sample().has(Trait.VECTOR_TARGET)) {
            return Optional.empty();
        }
        double mean = own.mean(own::target);
        double variance = Outputs.NUMBERS.spread(own);
        double miss = Outputs.NUMBERS.miss(own);
        double shifted = miss - Math.pow(mean - own.mean(own::prediction), 2);
        boolean biased = Outputs.NUMBERS.bias(own) > LEAST_EVIDENCE;
        List<Scale> scales = new ArrayList<>(List.of(
                new Scale("the target's logarithm, or a log link", "exp", Math::exp),
                new Scale("the logarithm of 1 plus the target", "exp, less 1", Math::expm1),
                new Scale("the target's logarithm to base 10", "10 to their power", v -> Math.pow(10, v)),
                new Scale("the target's square root", "their square", v -> v * v),
                new Scale(
                        "a logit, or another link of a probability",
                        "1 / (1 + exp(-answer))",
                        v -> 1 / (1 + Math.exp(-v))),
                new Scale("a quantity whose logarithm the target is", "their logarithm", Math::log)));
        // Answers that are only too timid, as under a heavy penalty, would gain from being stretched too.
        if (biased) {
            scales.add(new Scale(
                    STANDARDISED, "the target's mean plus its spread times them", v -> mean + Math.sqrt(variance) * v));
        }
        // A few answers that exp throws far beyond the targets must not hide how good the others are.
        DoubleSummaryStatistics range =
                IntStream.range(0, own.size()).mapToDouble(own::target).summaryStatistics();
        scales.replaceAll(scale -> new Scale(
                scale.name,
                scale.remedy,
                scale.back.andThen(v -> Math.max(range.getMin(), Math.min(range.getMax(), v)))));
        ToDoubleFunction<Scale> missOf =
                scale -> own.mean(row -> Math.pow(own.target(row) - scale.back.applyAsDouble(own.prediction(row)), 2));
        return scales.stream()
                .filter(scale -> missOf.applyAsDouble(scale) < Math.min(MOST_LEFT * miss, MOST_ABOVE_LINE * variance))
                .filter(scale -> biased || miss > variance)
                // A quantile is off by a shift alone, and by less than the errors' spread.
                .filter(scale -> missOf.applyAsDouble(scale) < BETTER_THAN_SHIFT * shifted || miss > 2.5 * shifted)
                .filter(scale ->
                        missOf.applyAsDouble(scale) <= MOST_ABOVE_LINE * missOfLine(own, scale, variance) + 0.1 * miss)
                // Standardising is fitted to these very targets, so it must win clearly.
                .min(Comparator.comparingDouble(
                        scale -> missOf.applyAsDouble(scale) / (scale.name.equals(STANDARDISED) ? MOST_LEFT : 1)))
                .map(
                        scale -> WarningCode.OTHER_SCALE.of(
                                "The model's answers seem to be on another scale, that of " + scale.name
                                        + ". As they are, they miss its own rows by "
                                        + Numbers.rounded(Math.sqrt(miss), 3) + " (root mean square), and after "
                                        + scale.remedy + " by about "
                                        + Numbers.rounded(Math.sqrt(missOf.applyAsDouble(scale)), 3)
                                        + ". The figures are for the answers as they are. Let the model answer on the target's scale."));
    }

    private static double missOfLine(WeightedRows own, Scale scale, double variance) {
        IntToDoubleFunction value = row -> scale.back.applyAsDouble(own.prediction(row));
        double mean = own.mean(value);
        double spread = own.mean(row -> Math.pow(value.applyAsDouble(row) - mean, 2));
        return spread > 0
                ? variance - Math.pow(own.mean(row -> (value.applyAsDouble(row) - mean) * own.target(row)), 2) / spread
                : variance;
    }
}
