package org.genresub.assessment.internal.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.genresub.assessment.internal.plan.Plan.KeptRows;
import org.genresub.assessment.internal.plan.Plan.Step;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.EstimatorProfile.Role;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;

/** Runs one estimator on one fitted model, for the loss and each metric. */
record StepRunner(ResolvedRequest resolved, Step step) {
    EstimatorResult run(Footing footing, Context context) {
        ErrorEstimator estimator = step.estimator().part();
        Problem problem = footing.of(estimator, resolved.loss.part().needsProbabilities());
        Attempt<Estimate> ofLoss = EstimatorRun.run(EstimatorRun.job(estimator), problem, context);
        if (ofLoss.failure().isPresent()) {
            return failed(ofLoss);
        }
        Map<Quantity, Attempt<Estimate>> attempts = new LinkedHashMap<>(Map.of(resolved.meanLoss, ofLoss));
        for (Quantity quantity : step.metrics()) {
            Metric metric = quantity.metric().orElseThrow();
            attempts.put(
                    quantity,
                    EstimatorRun.run(
                            EstimatorRun.job(estimator, metric),
                            footing.of(estimator, metric.needsProbabilities()),
                            context));
        }
        boolean tested = step.profile().role() == Role.NAMED
                && result(attempts, Optional.empty()).testsRealRows();
        return result(
                attempts,
                step.rows() == KeptRows.NONE && !tested
                        ? Optional.empty()
                        : EstimatorRun.run(estimator::rows, problem, context)
                                .value()
                                .flatMap(found -> found));
    }

    EstimatorResult failed(Attempt<Estimate> attempt) {
        return result(Map.of(resolved.meanLoss, attempt), Optional.empty());
    }

    private EstimatorResult result(Map<Quantity, Attempt<Estimate>> attempts, Optional<WeightedRows> rows) {
        return new EstimatorResult(
                step.profile(),
                step.estimator().spec(),
                resolved.isUsualBlend(step.estimator()),
                step.shown(),
                attempts,
                rows,
                step.rows() == KeptRows.HELD_OUT);
    }
}
