package org.genresub.assessment.internal.result;

import java.util.List;
import java.util.Optional;
import org.genresub.core.Estimate;

/**
 * The models that have a result, best first.
 *
 * @param estimator the one that judges them all
 * @param difference the first's value less the second's, with an interval where their rows can be paired
 * @param reference the first, unless another was named
 * @param differences of each other model from it, in the models' order: for the mean loss and each metric, and then in each subgroup
 */
public record ModelRanking(
        Quantity quantity,
        EstimatorProfile estimator,
        List<Place> order,
        Estimate difference,
        ModelResult reference,
        List<ModelDifference> differences) {
    /**
     * A model, and the estimate that it is ranked by.
     *
     * @param behind whether the leader is better by more than chance, allowing for the number of models; empty if that is not known
     */
    public record Place(ModelResult model, Estimate estimate, Optional<Boolean> behind) {}

    /** A model's difference over all rows. The reference has none. */
    public Optional<Estimate> differenceOf(ModelResult model, Quantity of) {
        return differences.stream()
                .filter(one -> one.where().isEmpty()
                        && one.quantity().equals(of)
                        && one.model().label().equals(model.label()))
                .map(ModelDifference::estimate)
                .findFirst();
    }
}
