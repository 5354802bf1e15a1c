package org.genresub.assessment.internal.result;

import java.util.List;
import org.genresub.core.Estimate;

/**
 * The models that have a result, best first.
 *
 * @param estimator the one that judges them all
 * @param difference the first's value less the second's, with an interval where their rows can be paired
 */
public record ModelRanking(Quantity quantity, EstimatorProfile estimator, List<Place> order, Estimate difference) {
    /** A model, and the estimate that it is ranked by. */
    public record Place(ModelResult model, Estimate estimate) {}
}
