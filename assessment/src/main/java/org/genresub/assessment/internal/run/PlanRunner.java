package org.genresub.assessment.internal.run;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.assessment.internal.plan.Plan;
import org.genresub.assessment.internal.plan.Plan.ForModel;
import org.genresub.assessment.internal.plan.Plan.ForTarget;
import org.genresub.assessment.internal.plan.Plan.KeptRows;
import org.genresub.assessment.internal.plan.Plan.Step;
import org.genresub.assessment.internal.plan.Request;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.AssessmentResult.LossFacts;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelPicture;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Provenance;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Problem;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.run.EstimatorRun.Job;

/** Carries out a plan. All models and estimators get one context, so they share draws, folds and fitted kernels. */
public final class PlanRunner {
    private final ResolvedRequest resolved;
    private final Context context;
    private final Map<Dataset, Baseline> baselines = new HashMap<>();

    private PlanRunner(ResolvedRequest resolved) {
        this.resolved = resolved;
        Request request = resolved.request;
        context = Context.seeded(request.seed)
                .withThreads(request.threads)
                .withLevel(request.level)
                .withSharedWork();
    }

    public static AssessmentResult run(ResolvedRequest resolved, Plan plan) {
        PlanRunner runner = new PlanRunner(resolved);
        List<ModelResult> models = plan.models().stream().map(runner::run).toList();
        Request request = resolved.request;
        Loss loss = resolved.loss.part();
        return new AssessmentResult(
                new Provenance(request.name, Optional.ofNullable(request.table), request.seed),
                new LossFacts(
                        resolved.meanLoss,
                        resolved.loss.spec(),
                        loss.isQuadratic() && !loss.needsRows() && loss.of(1, 0) == 1),
                resolved.quantities,
                resolved.recommends(),
                runner.context.level(),
                models,
                Ranker.rank(resolved, models, runner.context),
                Review.ofAll(resolved, models));
    }

    private ModelResult run(ForModel plan) {
        String label = plan.model().label();
        List<TargetResult> targets =
                plan.targets().stream().map(target -> run(label, target)).toList();
        return new ModelResult(label, plan.model().spec(), targets, TargetSums.of(targets));
    }

    private TargetResult run(String model, ForTarget plan) {
        Baseline baseline = baselines.computeIfAbsent(plan.sample(), sample -> new Baseline(resolved, sample));
        Job<ModelPicture> drawing = (problem, c) -> ModelPictures.of(problem, plan.steps(), c);
        List<Job<?>> jobs = new ArrayList<>();
        plan.steps().forEach(step -> jobs.add((problem, c) -> run(step, problem, c)));
        if (plan.drawsPicture()) {
            jobs.add(drawing);
        }
        resolved.request.progress.accept("fitting " + model);
        Attempt<Problem> fitted = EstimatorRun.fit(plan.sample(), plan.learner(), resolved.loss.part(), jobs, context);
        // A model that fails at its own rows is of no more use than one that cannot be fitted.
        Attempt<WeightedRows> own =
                EstimatorRun.attempt(c -> fitted.value().orElseThrow().rows(), context);
        Optional<Throwable> failure = fitted.failure().or(own::failure);
        Optional<Problem> usable = fitted.value().filter(problem -> failure.isEmpty());
        Map<Quantity, Attempt<Estimate>> unusable =
                Map.of(resolved.meanLoss, new Attempt<>(Optional.empty(), failure, List.of()));
        List<EstimatorResult> results = new ArrayList<>();
        for (Step step : plan.steps()) {
            resolved.request.progress.accept(step.profile().label() + " on " + model + ", step " + (results.size() + 1)
                    + " of " + plan.steps().size());
            results.add(usable.map(problem -> run(step, problem, context))
                    .orElseGet(() -> result(step, unusable, Optional.empty())));
        }
        Optional<RealRows> rows = usable.map(problem -> realRows(problem, results));
        return new TargetResult(
                plan.name(),
                plan.sample(),
                plan.learner().canRefit(),
                new Attempt<>(rows, failure, List.of()),
                results,
                baseline.values,
                plan.omissions(),
                rows.map(real -> Review.ofModel(fitted, real, baseline, results, context))
                        .orElse(List.of()),
                usable.filter(problem -> plan.drawsPicture())
                        .map(problem -> EstimatorRun.run(drawing, problem, context)));
    }

    private EstimatorResult run(Step step, Problem problem, Context given) {
        ErrorEstimator estimator = step.estimator().part();
        Attempt<Estimate> ofLoss = EstimatorRun.run(EstimatorRun.job(estimator), problem, given);
        Map<Quantity, Attempt<Estimate>> attempts = new LinkedHashMap<>(Map.of(resolved.meanLoss, ofLoss));
        if (ofLoss.failure().isPresent()) {
            return result(step, attempts, Optional.empty());
        }
        for (Quantity quantity : step.metrics()) {
            Job<Estimate> job = EstimatorRun.job(estimator, quantity.metric().orElseThrow());
            attempts.put(quantity, EstimatorRun.run(job, problem, given));
        }
        Job<Optional<WeightedRows>> rows = step.rows() == KeptRows.NONE ? (p, c) -> Optional.empty() : estimator::rows;
        return result(
                step, attempts, EstimatorRun.run(rows, problem, given).value().flatMap(kept -> kept));
    }

    private static EstimatorResult result(
            Step step, Map<Quantity, Attempt<Estimate>> attempts, Optional<WeightedRows> rows) {
        return new EstimatorResult(
                step.profile(),
                step.estimator().spec(),
                step.shown(),
                attempts,
                rows,
                step.rows() == KeptRows.HELD_OUT);
    }

    private RealRows realRows(Problem problem, List<EstimatorResult> results) {
        Optional<EstimatorResult> heldOut = results.stream()
                .filter(result -> result.heldOut() && result.rows().isPresent())
                .findFirst();
        WeightedRows fairest = heldOut.flatMap(EstimatorResult::rows).orElseGet(problem::rows);
        Attempt<double[]> losses = EstimatorRun.attempt(c -> Evaluation.losses(problem.loss(), fairest), context);
        ImmutableDoubleArray kept = ImmutableDoubleArray.copyOf(losses.value().orElse(new double[0]));
        return new RealRows(problem.rows(), fairest, heldOut.map(EstimatorResult::label), kept);
    }
}
