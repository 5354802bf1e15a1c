package org.genresub.assessment.internal.run;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.genresub.assessment.internal.checks.Contradiction;
import org.genresub.assessment.internal.plan.Plan;
import org.genresub.assessment.internal.plan.Plan.ForModel;
import org.genresub.assessment.internal.plan.Plan.ForTarget;
import org.genresub.assessment.internal.plan.Plan.KeptRows;
import org.genresub.assessment.internal.plan.Plan.Step;
import org.genresub.assessment.internal.plan.Planner;
import org.genresub.assessment.internal.plan.Request;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.AssessmentResult.LossFacts;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelPicture;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Provenance;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Warning;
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

    /** For each model and target in the plan's order. */
    private final List<Attempt<Problem>> fits = new ArrayList<>();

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
        plan.models()
                .forEach(model -> model.targets()
                        .forEach(target ->
                                runner.fits.add(runner.fit(model.model().label(), target))));
        List<ModelResult> models = runner.checkedResults(plan);
        Request request = resolved.request;
        Loss loss = resolved.loss.part();
        return new AssessmentResult(
                new Provenance(
                        request.name,
                        Optional.ofNullable(request.table),
                        request.seed,
                        Optional.ofNullable(request.threshold)),
                new LossFacts(
                        resolved.meanLoss,
                        resolved.loss.spec(),
                        loss.isQuadratic() && !loss.needsRows() && loss.of(1, 0) == 1),
                resolved.quantities,
                resolved.recommends(),
                runner.context.level(),
                models,
                Ranker.rank(resolved, models, runner.context),
                Review.ofAll(resolved, models, runner.context));
    }

    /** If a model's refits fail their checks, the estimators run once more without them. Most of their work is shared. */
    private List<ModelResult> checkedResults(Plan first) {
        List<List<EstimatorResult>> results = estimate(first);
        List<List<Warning>> objections = new ArrayList<>();
        Set<Learner> distrusted = new HashSet<>();
        for (ForTarget target : first.targets()) {
            List<EstimatorResult> own = results.get(objections.size());
            List<Warning> found = fits.get(objections.size())
                    .value()
                    .map(problem -> RefitChecks.of(resolved, target, problem, own, context))
                    .orElse(List.of());
            objections.add(found);
            if (!found.isEmpty()) {
                distrusted.add(target.learner());
            }
        }
        Plan plan = distrusted.isEmpty() ? first : Planner.distrusting(resolved, first, distrusted);
        results = distrusted.isEmpty() ? results : estimate(plan);
        List<ModelResult> models = new ArrayList<>();
        int place = 0;
        for (ForModel model : plan.models()) {
            List<TargetResult> targets = new ArrayList<>();
            for (ForTarget target : model.targets()) {
                targets.add(result(
                        target, fits.get(place), results.get(place), objections.get(place), plan.commonFooting()));
                place++;
            }
            models.add(new ModelResult(model.model().label(), model.model().spec(), targets, TargetSums.of(targets)));
        }
        return models;
    }

    /** A model that fails at its own rows is of no more use than one that cannot be fitted. */
    private Attempt<Problem> fit(String model, ForTarget plan) {
        List<Job<?>> jobs = new ArrayList<>();
        plan.steps().forEach(step -> jobs.add((problem, c) -> run(step, Footing.own(problem), c)));
        if (plan.drawsPicture()) {
            jobs.add(drawing(plan));
        }
        resolved.request.progress.accept("fitting " + model);
        Attempt<Problem> fitted = EstimatorRun.fit(plan.sample(), plan.learner(), resolved.loss.part(), jobs, context);
        if (fitted.value().isEmpty()) {
            return fitted;
        }
        Problem problem = fitted.value().get();
        return EstimatorRun.attempt(
                c -> {
                    fitted.warnings().forEach(c::warn);
                    Optional<Warning> contradiction = Contradiction.warning(problem.rows());
                    contradiction.ifPresent(c::warn);
                    Double threshold = resolved.request.threshold;
                    UnaryOperator<Predictor> usable =
                            contradiction.isEmpty() ? UnaryOperator.identity() : Rewired::labelsOnly;
                    Problem changed = threshold != null
                            ? Rewired.of(
                                    plan.learner(),
                                    problem,
                                    given -> new Thresholded(usable.apply(given), plan.sample(), threshold),
                                    c)
                            : contradiction.isEmpty() ? problem : Rewired.of(plan.learner(), problem, usable, c);
                    changed.rows();
                    return changed;
                },
                context);
    }

    private static Job<ModelPicture> drawing(ForTarget plan) {
        return (problem, c) -> ModelPictures.of(problem, plan.steps(), c);
    }

    /** For each model and target, the result of each step. */
    private List<List<EstimatorResult>> estimate(Plan plan) {
        List<List<EstimatorResult>> all = new ArrayList<>();
        for (ForModel model : plan.models()) {
            for (ForTarget target : model.targets()) {
                all.add(estimate(model.model().label(), target, fits.get(all.size()), plan.commonFooting()));
            }
        }
        return all;
    }

    private List<EstimatorResult> estimate(
            String model, ForTarget plan, Attempt<Problem> fitted, boolean commonFooting) {
        Optional<Footing> footing = fitted.value().map(problem -> footing(plan, problem, commonFooting));
        Map<Quantity, Attempt<Estimate>> unusable =
                Map.of(resolved.meanLoss, new Attempt<>(Optional.empty(), fitted.failure(), List.of()));
        List<EstimatorResult> results = new ArrayList<>();
        for (Step step : plan.steps()) {
            resolved.request.progress.accept(step.profile().label() + " on " + model + ", step " + (results.size() + 1)
                    + " of " + plan.steps().size());
            results.add(footing.map(given -> run(step, given, context))
                    .orElseGet(() -> result(step, unusable, Optional.empty())));
        }
        return results;
    }

    private Footing footing(ForTarget plan, Problem problem, boolean common) {
        return common
                ? Footing.common(
                        problem,
                        fits.stream().flatMap(fit -> fit.value().stream()).toList())
                : plan.refits() ? Footing.own(problem) : Footing.withoutRefits(problem);
    }

    /** Those of the first estimator that is no comparison and has a result. */
    private List<Subgroup> subgroups(ForTarget plan, Footing footing, List<EstimatorResult> results) {
        for (int k = 0; k < results.size(); k++) {
            Step step = plan.steps().get(k);
            if (!step.profile().isComparison() && results.get(k).estimate().isPresent()) {
                return Subgroups.of(resolved, step, footing.of(step.estimator().part(), true), results.get(k), context);
            }
        }
        return List.of();
    }

    private TargetResult result(
            ForTarget plan,
            Attempt<Problem> fitted,
            List<EstimatorResult> results,
            List<Warning> objections,
            boolean commonFooting) {
        Baseline baseline = baselines.computeIfAbsent(plan.sample(), sample -> new Baseline(resolved, sample));
        Optional<Problem> usable = fitted.value();
        List<Warning> findings = new ArrayList<>(objections);
        usable.flatMap(problem -> RefitChecks.ofRows(resolved, plan, problem, results, context))
                .ifPresent(findings::add);
        Optional<RealRows> rows = usable.map(problem -> realRows(problem, results));
        return new TargetResult(
                plan.name(),
                plan.sample(),
                plan.refits(),
                new Attempt<>(rows, fitted.failure(), List.of()),
                results,
                usable.map(problem -> subgroups(plan, footing(plan, problem, commonFooting), results))
                        .orElse(List.of()),
                baseline.values,
                plan.omissions(),
                rows.map(real -> Review.ofModel(fitted, real, baseline, results, findings, context))
                        .orElse(List.of()),
                usable.filter(problem -> plan.drawsPicture())
                        .map(problem -> EstimatorRun.run(drawing(plan), problem, context)));
    }

    private EstimatorResult run(Step step, Footing footing, Context given) {
        ErrorEstimator estimator = step.estimator().part();
        Problem problem = footing.of(estimator, resolved.loss.part().needsProbabilities());
        Attempt<Estimate> ofLoss = EstimatorRun.run(EstimatorRun.job(estimator), problem, given);
        Map<Quantity, Attempt<Estimate>> attempts = new LinkedHashMap<>(Map.of(resolved.meanLoss, ofLoss));
        if (ofLoss.failure().isPresent()) {
            return result(step, attempts, Optional.empty());
        }
        for (Quantity quantity : step.metrics()) {
            Metric metric = quantity.metric().orElseThrow();
            attempts.put(
                    quantity,
                    EstimatorRun.run(
                            EstimatorRun.job(estimator, metric),
                            footing.of(estimator, metric.needsProbabilities()),
                            given));
        }
        boolean kept = step.rows() != KeptRows.NONE
                || result(step, attempts, Optional.empty()).isNamedAndTestsUnseenRows();
        Job<Optional<WeightedRows>> rows = kept ? estimator::rows : (p, c) -> Optional.empty();
        return result(
                step, attempts, EstimatorRun.run(rows, problem, given).value().flatMap(found -> found));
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
                .filter(result -> (result.heldOut() || result.isNamedAndTestsUnseenRows())
                        && result.rows().isPresent())
                .findFirst();
        WeightedRows fairest = heldOut.flatMap(EstimatorResult::rows).orElseGet(problem::rows);
        RowMeans means = new RowMeans(fairest);
        Attempt<double[]> losses =
                EstimatorRun.attempt(c -> means.of(Evaluation.losses(problem.loss(), fairest)), context);
        ImmutableDoubleArray kept = ImmutableDoubleArray.copyOf(losses.value().orElse(new double[0]));
        Attempt<Double> training =
                EstimatorRun.attempt(c -> Evaluation.meanLoss(problem.loss(), problem.rows()), context);
        return new RealRows(problem.rows(), means.rows(), heldOut.map(EstimatorResult::label), kept, training.value());
    }
}
