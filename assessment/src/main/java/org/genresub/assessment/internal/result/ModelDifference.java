package org.genresub.assessment.internal.result;

import java.util.Optional;
import org.genresub.core.Estimate;

/**
 * A model's figure less the reference's.
 *
 * @param where the model's own subgroup, or nothing for all rows and targets
 */
public record ModelDifference(ModelResult model, Quantity quantity, Optional<Where> where, Estimate estimate) {
    public record Where(TargetResult target, Subgroup subgroup) {}
}
