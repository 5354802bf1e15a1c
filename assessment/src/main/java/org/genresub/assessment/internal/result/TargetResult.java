package org.genresub.assessment.internal.result;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.Dataset;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.run.EstimatorRun.Attempt;

/**
 * One model on one target, and what the estimators said of it.
 *
 * @param name what tells this model and target from the others; empty if there are none
 * @param refits whether the model could be fitted again
 * @param predictions or else the reason why the model cannot be used
 * @param baseline what a constant reaches
 * @param omissions sentences on the default estimators that cannot run here
 * @param warnings those about the model and its answer; a comparison's own stay with it
 */
public record TargetResult(
        String name,
        Dataset sample,
        boolean refits,
        Attempt<RealRows> predictions,
        List<EstimatorResult> estimators,
        List<Subgroup> subgroups,
        Map<Quantity, Double> baseline,
        List<String> omissions,
        List<Warning> warnings,
        Optional<Attempt<ModelPicture>> picture) {
    /**
     * The sample's rows with the model's answers.
     *
     * @param own those of the model itself
     * @param fairest those that were held out, each with its mean answer, if there are any; and else its own
     * @param heldOutBy the label of the estimator that held them out
     * @param losses the loss of each of the fairest, kept because a loss may live in a program that has ended
     * @param ownLoss the mean loss of its own
     */
    public record RealRows(
            WeightedRows own,
            WeightedRows fairest,
            Optional<String> heldOutBy,
            ImmutableDoubleArray losses,
            Optional<Double> ownLoss) {}
}
