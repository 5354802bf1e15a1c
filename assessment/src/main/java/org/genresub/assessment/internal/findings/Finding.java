package org.genresub.assessment.internal.findings;

import java.util.Map;
import java.util.Optional;
import org.genresub.assessment.internal.agenda.Contender;
import org.genresub.assessment.internal.agenda.Quantity;
import org.genresub.core.Estimate;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.run.EstimatorRun.Attempt;

/**
 * What one estimator said of one model for one target.
 *
 * @param attempts for the mean loss, and for each metric that was tried
 * @param rows the estimator's rows, if they were kept
 */
public record Finding(Contender contender, Map<Quantity, Attempt<Estimate>> attempts, Optional<WeightedRows> rows) {
    public Attempt<Estimate> ofLoss() {
        return attempts.values().iterator().next();
    }

    /** The expected loss. */
    public Optional<Estimate> estimate() {
        return ofLoss().value();
    }

    public Optional<Estimate> estimate(Quantity quantity) {
        return Optional.ofNullable(attempts.get(quantity)).flatMap(Attempt::value);
    }
}
