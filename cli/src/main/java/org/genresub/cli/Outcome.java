package org.genresub.cli;

import java.util.List;
import java.util.Optional;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Problem;
import org.genresub.core.internal.text.Failures;

/**
 * What one estimator said of one model for one target: an estimate, or the failure that prevented it.
 *
 * @param problem empty if the model itself failed
 * @param doubts the warnings of an estimator that does not refit, which are about its own result
 */
record Outcome(
        Dataset sample,
        Choice<Learner> model,
        Choice<ErrorEstimator> choice,
        Optional<Problem> problem,
        Optional<Estimate> estimate,
        Optional<RuntimeException> failure,
        List<String> doubts) {
    /** The estimate of an outcome that is known to have one. */
    Estimate result() {
        return estimate.orElseThrow();
    }

    String reason() {
        return failure.map(Failures::describe).orElse("");
    }
}
