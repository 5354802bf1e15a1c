package org.genresub.assessment.internal.compare;

import java.util.List;
import java.util.Optional;
import org.genresub.assessment.internal.result.EstimatorProfile;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Estimate;
import org.genresub.core.WeightedRows;

/**
 * A model with what it takes to pair it with another.
 *
 * @param rows the rows behind one target's figure by one estimator, while the model can still be asked
 */
public record Rival(ModelResult result, RowSource rows) {
    public interface RowSource {
        List<PartRows> of(int target, EstimatorProfile estimator, Quantity quantity);
    }

    public record PartRows(Estimate.Part part, WeightedRows rows) {}

    Optional<EstimatorResult> total(EstimatorProfile estimator) {
        return result.totals().stream()
                .filter(total -> total.profile().equals(estimator))
                .findFirst();
    }
}
