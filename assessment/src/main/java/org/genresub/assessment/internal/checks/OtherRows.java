package org.genresub.assessment.internal.checks;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;

/** Signs that a model was not fitted to the rows that came with it. */
public final class OtherRows {
    /** A fit by least squares or likelihood meets its rows' mean exactly, which on other rows is a rare accident. */
    private static final double LEAST_BIAS = 0.01;

    /** A mean that is off by more standard errors points to weights for the classes, or to a quantile. */
    private static final double MOST_BIAS = 4;

    private static final double LEAST_EVIDENCE = 3;
    private static final double LEAST_GAIN = 0.03;

    private OtherRows() {}

    /**
     * The sign that needs no refit. On its own rows a model's answers are too timid if anything, so drawing them toward
     * their mean makes them worse. On other rows that helps a model that overfits.
     */
    public static Optional<Warning> ofOverconfidence(WeightedRows own) {
        Outputs outputs = Outputs.of(own);
        if (outputs == Outputs.LABELS || !isPlausible(own)) {
            return Optional.empty();
        }
        double[] means = IntStream.range(0, outputs.width(own))
                .mapToDouble(entry -> own.mean(row -> outputs.answer(own, row, entry)))
                .toArray();
        IntToDoubleFunction pull = row -> outputs.sum(
                own, entry -> outputs.residual(own, row, entry) * (means[entry] - outputs.answer(own, row, entry)));
        double variance =
                own.mean(row -> outputs.sum(own, entry -> Math.pow(means[entry] - outputs.answer(own, row, entry), 2)));
        double miss = outputs.miss(own);
        return Outputs.evidence(own, pull) > LEAST_EVIDENCE
                        && miss > LEAST_GAIN * variance
                        && Math.pow(own.mean(pull), 2) > LEAST_GAIN * variance * miss
                ? Optional.of(
                        warning("gives answers that are too extreme for these rows, which a fit to them seldom does"))
                : Optional.empty();
    }

    /** The opposite mistake. */
    public static Warning ofOwnRows() {
        return WarningCode.OWN_ROWS.of(
                "The model was fitted to these very rows, so the figure of test is its training error, which is too hopeful. Give a model that was fitted to other rows, or leave out "
                        + Setting.of("estimator", "test") + ".");
    }

    static boolean isPlausible(WeightedRows own) {
        Outputs outputs = Outputs.of(own);
        double bias = outputs.bias(own);
        return bias < MOST_BIAS && (bias > LEAST_BIAS || outputs == Outputs.LABELS);
    }

    static Warning warning(String sign) {
        return WarningCode.OTHER_ROWS.of("The model " + sign
                + ". Was it fitted to other rows, or to only some of these? These figures assume that it was fitted to all of them and no others."
                + " Give its training rows; or give only rows that it has never seen, with "
                + Setting.of("estimator", "test") + ".");
    }
}
