package org.genresub.assessment.internal.run;

import java.util.List;
import java.util.Optional;
import org.genresub.assessment.internal.checks.Contradiction;
import org.genresub.assessment.internal.compare.Rival;
import org.genresub.assessment.internal.plan.Plan.ForTarget;
import org.genresub.assessment.internal.plan.Plan.Step;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.EstimatorProfile;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Metric;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Warning;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.run.EstimatorRun.Job;
import org.jspecify.annotations.Nullable;

/**
 * One model on one target, on its way through a run.
 *
 * @param problem the fitted model, or the reason why it cannot be used
 * @param objections why its refits are not trusted
 */
record Fit(
        String model,
        ForTarget plan,
        Attempt<Problem> problem,
        List<EstimatorResult> results,
        List<Warning> objections) {
    /** A model that fails at its own rows is of no more use than one that cannot be fitted. */
    static Fit of(ResolvedRequest resolved, String model, ForTarget plan, List<Job<?>> jobs, Context context) {
        resolved.request.progress.accept("fitting " + model);
        Attempt<Problem> fitted = EstimatorRun.fit(plan.sample(), plan.learner(), resolved.loss.part(), jobs, context);
        Attempt<Problem> usable = fitted.value()
                .map(problem -> EstimatorRun.attempt(
                        c -> {
                            fitted.warnings().forEach(c::warn);
                            return rewired(problem, plan.learner(), resolved.request.threshold, c);
                        },
                        context))
                .orElse(fitted);
        return new Fit(model, plan, usable, List.of(), List.of());
    }

    /** The problem without probabilities that contradict the labels, and with the caller's threshold. */
    private static Problem rewired(Problem problem, Learner learner, @Nullable Double threshold, Context context) {
        Optional<Warning> contradiction = Contradiction.warning(problem.rows());
        contradiction.ifPresent(context::warn);
        Problem changed = threshold == null && contradiction.isEmpty()
                ? problem
                : Rewired.of(
                        learner,
                        problem,
                        given -> {
                            Predictor usable = contradiction.isEmpty() ? given : Rewired.labelsOnly(given);
                            return threshold == null ? usable : new Thresholded(usable, problem.sample(), threshold);
                        },
                        context);
        changed.rows();
        return changed;
    }

    Fit with(ForTarget other, List<EstimatorResult> found) {
        return new Fit(model, other, problem, found, objections);
    }

    Fit objectedTo(List<Warning> found) {
        return new Fit(model, plan, problem, results, found);
    }

    /** The rows of each part of one figure that makes any. */
    List<Rival.PartRows> rows(EstimatorProfile profile, Quantity quantity, Footing footing, Context context) {
        int place = plan.steps().stream().map(Step::profile).toList().indexOf(profile);
        ErrorEstimator estimator = plan.steps().get(place).estimator().part();
        Problem asked = footing.of(
                estimator,
                quantity.metric()
                        .map(Metric::needsProbabilities)
                        .orElse(footing.plain().loss().needsProbabilities()));
        List<Estimate.Part> parts =
                results.get(place).estimate(quantity).map(Estimate::parts).orElseGet(results.get(place)::parts);
        return parts.stream()
                .flatMap(part ->
                        EstimatorRun.run((parts.size() == 1 ? estimator : part.estimator())::rows, asked, context)
                                .value()
                                .flatMap(rows -> rows)
                                .map(rows -> new Rival.PartRows(part, rows))
                                .stream())
                .toList();
    }
}
