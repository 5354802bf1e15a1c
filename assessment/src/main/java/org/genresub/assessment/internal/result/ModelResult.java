package org.genresub.assessment.internal.result;

import java.util.List;
import java.util.Optional;
import org.genresub.assessment.internal.result.EstimatorProfile.Role;

/**
 * One model's results.
 *
 * @param totals for each estimator of the targets, in their order: its loss summed over them, and each metric's mean
 */
public record ModelResult(String label, String spec, List<TargetResult> targets, List<EstimatorResult> totals) {
    /** The total that the answer leads with: the first with a result that is no comparison. */
    public Optional<EstimatorResult> lead() {
        return totals.stream()
                .filter(total ->
                        !total.profile().isComparison() && total.estimate().isPresent())
                .findFirst();
    }

    /** Whether this is the recommended estimator, and it gave a result for every target. */
    public boolean recommends(EstimatorResult estimator) {
        return estimator.profile().role() == Role.RECOMMENDED && lead().isPresent();
    }

    public Optional<EstimatorResult> recommended(TargetResult target) {
        return target.estimators().stream().filter(this::recommends).findFirst();
    }

    /** What a total is made of, for each target. */
    public List<EstimatorResult> parts(EstimatorResult total) {
        int place = totals.indexOf(total);
        return targets.stream().map(target -> target.estimators().get(place)).toList();
    }
}
