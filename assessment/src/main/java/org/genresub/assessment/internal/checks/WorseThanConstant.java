package org.genresub.assessment.internal.checks;

import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.core.Loss;
import org.genresub.core.Metrics;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.warning.WarningCode;

/** A model that a constant beats on its own rows has most likely been given something else than it was fitted to. */
public final class WorseThanConstant {
    /** A model that is all but a constant may lose to the best one by a little. */
    private static final double LEAST_EXCESS = 0.02;

    private WorseThanConstant() {}

    /** Warns if the model's loss exceeds the constant's by more than a standard error. */
    public static Optional<Warning> warning(Loss loss, WeightedRows model, WeightedRows constant) {
        double[] own = Evaluation.losses(loss, model);
        double[] other = Evaluation.losses(loss, constant);
        double mean = model.mean(row -> own[row]);
        double base = constant.mean(row -> other[row]);
        double error = Math.sqrt(model.mean(row -> Math.pow(own[row] - other[row] - (mean - base), 2)) / own.length);
        boolean constantTarget = IntStream.range(0, own.length).allMatch(row -> model.target(row) == model.target(0));
        if (constantTarget || beatsChance(model) || mean - base <= Math.max(error, LEAST_EXCESS * Math.abs(base))) {
            return Optional.empty();
        }
        return Optional.of(WarningCode.WORSE_THAN_CONSTANT.of(
                "The model does worse than a constant on its own rows: its loss is " + Numbers.rounded(mean, 3)
                        + ", and a constant's is " + Numbers.rounded(base, 3)
                        + ". Check that this is the table it was fitted to, with the columns in the same order, and that it predicts "
                        + (model.sample().task() == Task.REGRESSION
                                ? "on the target's scale."
                                : "the classes by the same labels.")));
    }

    /** A model that weights a rare class up makes more mistakes than a constant by design, and still tells the classes apart. */
    private static boolean beatsChance(WeightedRows model) {
        return model.sample().task() == Task.CLASSIFICATION
                && Metrics.balancedAccuracy().of(model)
                        > 1.0 / model.sample().classes().size();
    }
}
