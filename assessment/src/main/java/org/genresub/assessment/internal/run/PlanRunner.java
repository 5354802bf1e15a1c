package org.genresub.assessment.internal.run;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.compare.Ranker;
import org.genresub.assessment.internal.compare.Rival;
import org.genresub.assessment.internal.plan.NamedPart;
import org.genresub.assessment.internal.plan.Plan;
import org.genresub.assessment.internal.plan.Plan.ForTarget;
import org.genresub.assessment.internal.plan.Plan.Step;
import org.genresub.assessment.internal.plan.Planner;
import org.genresub.assessment.internal.plan.Request;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.AssessmentResult.LossFacts;
import org.genresub.assessment.internal.result.EstimatorProfile.Role;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelPicture;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Provenance;
import org.genresub.assessment.internal.result.SearchFacts;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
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
        return new PlanRunner(resolved).run(plan);
    }

    /** If a model's refits fail their checks, the estimators run once more without them. Most of their work is shared. */
    private AssessmentResult run(Plan first) {
        List<Fit> fits = first.models().stream()
                .flatMap(model -> model.targets().stream()
                        .map(target -> Fit.of(resolved, model.model().label(), target, jobs(target), context)))
                .toList();
        boolean screens = resolved.isSearch && resolved.recommends();
        Screening screening = screens ? Screening.of(resolved, fits, context) : Screening.NONE;
        Plan plan = screens
                ? Planner.revised(
                        resolved, first, Set.of(), new Plan.Effort(screening.finalists()::contains, label -> false))
                : first;
        fits = estimate(plan, fits, label -> true);
        if (screens && screening.finalists().isEmpty() && needFolds(fits)) {
            screening = Screening.ofAll(fits, "no figure can be made here without refits");
            plan = Planner.revised(resolved, first, Set.of(), new Plan.Effort(label -> true, label -> false));
            fits = estimate(plan, fits, label -> true);
        }
        fits = fits.stream()
                .map(fit -> fit.objectedTo(RefitChecks.of(resolved, fit, context)))
                .toList();
        Set<Learner> distrusted = fits.stream()
                .filter(fit -> !fit.objections().isEmpty())
                .map(fit -> fit.plan().learner())
                .collect(Collectors.toSet());
        if (!distrusted.isEmpty()) {
            plan = Planner.revised(resolved, plan, distrusted, plan.effort());
            fits = estimate(plan, fits, label -> true);
        }
        if (screens) {
            Predicate<String> wins = winner(rivals(plan, fits, false), screening)::equals;
            plan = Planner.revised(
                    resolved, plan, distrusted, new Plan.Effort(plan.effort().refitted(), wins));
            fits = estimate(plan, fits, wins);
        }
        return assessment(rivals(plan, fits, true), screening);
    }

    /** Whether nothing can be recommended with no refit, as under a joint loss, and refits are to be had. */
    private static boolean needFolds(List<Fit> fits) {
        return fits.stream()
                .allMatch(fit -> fit.plan().learner().canRefit()
                        && fit.results().stream()
                                .allMatch(one -> one.profile().isComparison()
                                        || one.estimate().isEmpty()));
    }

    private String winner(List<Rival> rivals, Screening screening) {
        return rank(rivals, screening)
                .map(ranking -> ranking.order().get(0).model())
                .or(() -> rivals.stream()
                        .map(Rival::result)
                        .filter(model -> model.lead().isPresent())
                        .findFirst())
                .map(ModelResult::label)
                .orElse("");
    }

    private Optional<ModelRanking> rank(List<Rival> rivals, Screening screening) {
        return Ranker.rank(
                resolved,
                rivals.stream()
                        .filter(rival -> screening.ranks(rival.result().label()))
                        .toList(),
                context);
    }

    private AssessmentResult assessment(List<Rival> rivals, Screening screening) {
        List<ModelResult> models = rivals.stream().map(Rival::result).toList();
        if (models.size() > 1) {
            resolved.request.progress.accept("comparing the models");
        }
        Optional<ModelRanking> ranking = rank(rivals, screening);
        Map<String, String> failed = Review.failedCandidates(resolved, models, screening);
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
                context.level(),
                models,
                ranking,
                resolved.isSearch ? Optional.of(new SearchFacts(screening.notes(), failed.keySet())) : Optional.empty(),
                Review.ofAll(resolved, models, ranking, failed, context));
    }

    /** Unless they are to be {@code whole}, they have no subgroups and no rows to pair, and serve only to find the order. */
    private List<Rival> rivals(Plan plan, List<Fit> fits, boolean whole) {
        return IntStream.range(0, plan.models().size())
                .mapToObj(m -> {
                    List<Fit> own = fits.subList(m * resolved.samples.size(), (m + 1) * resolved.samples.size());
                    List<Optional<Footing>> footings = own.stream()
                            .map(fit -> footing(fit, plan, fits).filter(given -> whole))
                            .toList();
                    List<TargetResult> targets = IntStream.range(0, own.size())
                            .mapToObj(t -> result(own.get(t), footings.get(t)))
                            .toList();
                    NamedPart<Learner> model = plan.models().get(m).model();
                    return new Rival(
                            new ModelResult(model.label(), model.spec(), targets, TargetSums.of(targets)),
                            (t, estimator, quantity) -> footings.get(t)
                                    .map(footing -> own.get(t).rows(estimator, quantity, footing, context))
                                    .orElse(List.of()));
                })
                .toList();
    }

    /** All that will be asked of a model. */
    private List<Job<?>> jobs(ForTarget plan) {
        List<Job<?>> jobs = new ArrayList<>();
        plan.steps()
                .forEach(step -> jobs.add((problem, c) -> new StepRunner(resolved, step)
                        .run(plan.refits() ? Footing.own(problem) : Footing.withoutRefits(problem), c)));
        if (plan.drawsPicture()) {
            jobs.add(drawing(plan));
        }
        return jobs;
    }

    private static Job<ModelPicture> drawing(ForTarget plan) {
        return (problem, c) -> ModelPictures.of(problem, plan.steps(), c);
    }

    /** The fits with the results of this plan's steps, for the models whose labels are {@code due}. */
    private List<Fit> estimate(Plan plan, List<Fit> fits, Predicate<String> due) {
        List<Fit> done = new ArrayList<>();
        for (ForTarget target : plan.targets()) {
            if (!due.test(fits.get(done.size()).model())) {
                done.add(fits.get(done.size()));
                continue;
            }
            Fit fit = fits.get(done.size()).with(target, List.of());
            Optional<Footing> footing = footing(fit, plan, fits);
            List<EstimatorResult> results = new ArrayList<>();
            for (Step step : target.steps()) {
                resolved.request.progress.accept(step.profile().label() + " on " + fit.model() + ", step "
                        + (results.size() + 1) + " of " + target.steps().size());
                StepRunner runner = new StepRunner(resolved, step);
                results.add(footing.map(given -> runner.run(given, context))
                        .orElseGet(() -> runner.failed(
                                new Attempt<>(Optional.empty(), fit.problem().failure(), List.of()))));
            }
            done.add(fit.with(target, results));
        }
        return done;
    }

    private static Optional<Footing> footing(Fit fit, Plan plan, List<Fit> all) {
        return fit.problem()
                .value()
                .map(problem -> plan.commonFooting()
                        ? Footing.common(
                                problem,
                                all.stream()
                                        .flatMap(rival -> rival.problem().value().stream())
                                        .toList())
                        : fit.plan().refits() ? Footing.own(problem) : Footing.withoutRefits(problem));
    }

    /** Those of the first estimator that is no comparison and has a result. */
    private List<Subgroup> subgroups(Fit fit, Footing footing) {
        for (int k = 0; k < fit.results().size(); k++) {
            Step step = fit.plan().steps().get(k);
            if (!step.profile().isComparison()
                    && fit.results().get(k).estimate().isPresent()) {
                return Subgroups.of(
                        resolved,
                        step,
                        footing.of(step.estimator().part(), true),
                        fit.results().get(k),
                        context);
            }
        }
        return List.of();
    }

    private TargetResult result(Fit fit, Optional<Footing> footing) {
        ForTarget plan = fit.plan();
        Baseline baseline = baselines.computeIfAbsent(plan.sample(), sample -> new Baseline(resolved, sample));
        Optional<Problem> usable = fit.problem().value();
        Optional<RealRows> rows = usable.map(problem -> realRows(problem, fit.results()));
        return new TargetResult(
                plan.name(),
                plan.sample(),
                plan.refits(),
                new Attempt<>(rows, fit.problem().failure(), List.of()),
                fit.results(),
                footing.map(given -> subgroups(fit, given)).orElse(List.of()),
                baseline.values,
                plan.omissions(),
                rows.map(real -> Review.ofModel(resolved, fit, real, baseline, context))
                        .orElse(List.of()),
                usable.filter(problem -> plan.drawsPicture())
                        .map(problem -> EstimatorRun.run(drawing(plan), problem, context)));
    }

    private RealRows realRows(Problem problem, List<EstimatorResult> results) {
        Optional<EstimatorResult> heldOut = results.stream()
                .filter(result ->
                        (result.heldOut() || (result.profile().role() == Role.NAMED && result.testsRealRows()))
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
