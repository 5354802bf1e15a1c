package org.genresub.assessment.internal.findings;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.genresub.assessment.Comparisons;
import org.genresub.assessment.internal.agenda.Agenda;
import org.genresub.assessment.internal.agenda.Choice;
import org.genresub.assessment.internal.agenda.Contender;
import org.genresub.assessment.internal.agenda.Lineup;
import org.genresub.assessment.internal.agenda.Lineup.Role;
import org.genresub.assessment.internal.agenda.Quantity;
import org.genresub.assessment.internal.agenda.Request;
import org.genresub.assessment.internal.checks.Drift;
import org.genresub.assessment.internal.checks.Giveaway;
import org.genresub.assessment.internal.checks.WorseThanConstant;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.run.EstimatorRun.Job;
import org.genresub.core.internal.text.Setting;

/** Runs an agenda. All models and estimators get one context, so they share draws, folds and fitted kernels. */
public final class Examination {
    private static final int MOST_CELLS_FOR_DEFAULT_METRICS = 200_000;

    private final Agenda agenda;
    private final Request request;
    private final Context context;
    private final Map<Dataset, Baseline> baselines = new LinkedHashMap<>();
    private final WarningList warnings = new WarningList();

    public Examination(Agenda agenda) {
        this.agenda = agenda;
        request = agenda.request;
        context = Context.seeded(request.seed).withThreads(request.threads).withSharedWork();
    }

    public Findings run() {
        record Pair(Choice<Learner> model, Dataset sample, Learner learner) {}
        List<Pair> pairs = agenda.models.stream()
                .flatMap(model ->
                        agenda.samples.stream().map(sample -> new Pair(model, sample, learner(model, sample))))
                .toList();
        boolean mixed =
                pairs.stream().map(pair -> pair.learner.canRefit()).distinct().count() > 1;
        agenda.samples.forEach(sample -> baselines.put(sample, new Baseline(agenda, sample)));
        List<Fit> fits = pairs.stream()
                .map(pair -> examine(pair.model, pair.learner, pair.sample, mixed))
                .toList();
        List<Warning> own = new ArrayList<>(agenda.warnings);
        agenda.samples.forEach(sample -> own.addAll(Giveaway.warnings(sample)));
        unusedRows(fits).ifPresent(own::add);
        own.addAll(warnings.merged(fits.size()));
        own.forEach(request.warnings);
        List<Warning> all = Stream.concat(
                        request.table == null ? Stream.<Warning>empty() : request.table.warnings().stream(),
                        own.stream())
                .distinct()
                .toList();
        Findings findings = new Findings(agenda, fits, baselines, all);
        findings.requireAnEstimate();
        return findings;
    }

    private Learner learner(Choice<Learner> model, Dataset sample) {
        Learner learner = model.part().forSample(sample);
        if (!learner.canRefit() && agenda.samples.size() > 1) {
            throw new BadInputException("The model " + model.label()
                    + " was fitted elsewhere and gives one prediction a row. Give it one target or, if it predicts them all, a joint loss such as "
                    + Setting.of("loss", "euclidean") + ".");
        }
        return learner;
    }

    private Fit examine(Choice<Learner> model, Learner learner, Dataset sample, boolean mixed) {
        Map<String, List<String>> leftOut = new LinkedHashMap<>();
        List<Contender> contenders = new ArrayList<>();
        for (Contender contender : agenda.contenders) {
            Optional<String> obstacle = obstacle(contender, learner, sample);
            obstacle.ifPresent(reason ->
                    leftOut.computeIfAbsent(reason, key -> new ArrayList<>()).add(contender.label()));
            // Only artificial rows can compare a model that is refitted with one that is not.
            if (obstacle.isEmpty()
                    && (contender
                                    .entry()
                                    .map(entry -> Lineup.runs(entry.role(), sample, request.comparisons))
                                    .orElse(true)
                            || (mixed && contender.plays(Role.NO_REFIT)))) {
                contenders.add(contender);
            }
        }
        Job<ModelPicture> picture = (problem, c) -> ModelPicture.of(problem, contenders, c);
        boolean draws = request.modelPicture && ModelPicture.suits(sample);
        List<Job<?>> jobs = new ArrayList<>();
        contenders.forEach(contender -> jobs.add((problem, c) -> find(contender, contenders, problem, c)));
        if (draws) {
            jobs.add(picture);
        }

        request.progress.accept("fitting " + model.label());
        Attempt<Problem> fitted = EstimatorRun.fit(sample, learner, agenda.loss.part(), jobs, context);
        Problem problem = fitted.value().orElse(null);
        Attempt<WeightedRows> own = problem == null ? null : EstimatorRun.attempt(c -> problem.rows(), context);
        if (problem == null || own == null || own.failure().isPresent()) {
            Attempt<Problem> failed =
                    new Attempt<>(Optional.empty(), own == null ? fitted.failure() : own.failure(), fitted.warnings());
            Map<Quantity, Attempt<Estimate>> none =
                    Map.of(agenda.meanLoss, new Attempt<>(Optional.empty(), failed.failure(), List.of()));
            return new Fit(
                    model,
                    sample,
                    learner.canRefit(),
                    failed,
                    contenders.stream()
                            .map(contender -> new Finding(contender, none, Optional.empty()))
                            .toList(),
                    leftOut,
                    Optional.empty(),
                    ImmutableDoubleArray.of());
        }
        List<Finding> findings = new ArrayList<>();
        for (Contender contender : contenders) {
            request.progress.accept(contender.label() + " on " + model.label() + ", step " + (findings.size() + 1)
                    + " of " + contenders.size());
            findings.add(find(contender, contenders, problem, context));
        }
        Fit fit = new Fit(
                model,
                sample,
                learner.canRefit(),
                fitted,
                findings,
                leftOut,
                draws ? Optional.of(EstimatorRun.run(picture, problem, context)) : Optional.empty(),
                ImmutableDoubleArray.of());
        warnings.add(agenda, fit, checks(fit, problem));
        return EstimatorRun.attempt(
                        c -> Evaluation.losses(problem.loss(), fit.realRows().orElseThrow()), context)
                .value()
                .map(fit::withRealLosses)
                .orElse(fit);
    }

    /** Why a default estimator cannot run. One that the caller named is tried, and fails with its own message. */
    private static Optional<String> obstacle(Contender contender, Learner learner, Dataset sample) {
        if (contender.entry().isEmpty()) {
            return Optional.empty();
        }
        return contender.estimator().refits() && !learner.canRefit()
                ? Optional.of("a model fitted elsewhere cannot be refitted")
                : Traits.obstacle(contender.estimator(), sample).map(trait -> "the table has " + Traits.words(trait));
    }

    private Finding find(Contender contender, List<Contender> contenders, Problem problem, Context given) {
        ErrorEstimator estimator = contender.estimator();
        Map<Quantity, Attempt<Estimate>> attempts = new LinkedHashMap<>();
        Attempt<Estimate> ofLoss = EstimatorRun.run(EstimatorRun.job(estimator), problem, given);
        attempts.put(agenda.meanLoss, ofLoss);
        if (ofLoss.failure().isPresent()) {
            return new Finding(contender, attempts, Optional.empty());
        }
        boolean prominent = contender.equals(contenders.get(0)) || contender.plays(Role.HELD_OUT);
        for (Quantity quantity : agenda.quantities) {
            boolean wanted = prominent
                    || request.comparisons == Comparisons.ALL
                    || quantity.equals(agenda.quantities.get(0))
                    || (quantity.named() && !agenda.recommends());
            if (wanted && quantity.metric().isPresent() && isAffordable(quantity, contender, problem)) {
                attempts.put(
                        quantity,
                        EstimatorRun.run(
                                EstimatorRun.job(estimator, quantity.metric().get()), problem, given));
            }
        }
        boolean keepsRows = estimator.refits()
                ? prominent || contender.entry().isEmpty()
                : (prominent && agenda.recommends())
                        || (agenda.models.size() > 1 && (prominent || contender.plays(Role.NO_REFIT)));
        return new Finding(
                contender,
                attempts,
                keepsRows
                        ? EstimatorRun.run(estimator::rows, problem, given)
                                .value()
                                .flatMap(rows -> rows)
                        : Optional.empty());
    }

    /** On a huge table, a metric that nobody named must not turn a named estimator's closed form into sampling. */
    private boolean isAffordable(Quantity quantity, Contender contender, Problem problem) {
        Dataset sample = problem.sample();
        return quantity.named()
                || contender.entry().isPresent()
                || contender.estimator().refits()
                || (double) sample.rows() * sample.dimension() <= MOST_CELLS_FOR_DEFAULT_METRICS
                || EstimatorRun.attempt(
                                c -> quantity.metric()
                                        .flatMap(metric ->
                                                metric.forSample(sample).loss()),
                                context)
                        .value()
                        .flatMap(loss -> loss)
                        .filter(problem.loss()::equals)
                        .isPresent();
    }

    private List<Warning> checks(Fit fit, Problem problem) {
        List<Warning> found = new ArrayList<>();
        Objects.requireNonNull(baselines.get(fit.sample()))
                .rows()
                .flatMap(constant -> EstimatorRun.attempt(
                                c -> WorseThanConstant.warning(problem.loss(), problem.rows(), constant), context)
                        .value())
                .flatMap(warning -> warning)
                .ifPresent(found::add);
        Drift.warning(problem.rows(), fit.realRows().orElseThrow()).ifPresent(found::add);
        return found;
    }

    private Optional<Warning> unusedRows(List<Fit> fits) {
        boolean used = fits.stream()
                .flatMap(fit -> fit.findings().stream())
                .anyMatch(finding -> finding.contender().estimator().handles(Trait.UNLABELLED_ROWS));
        return used || !agenda.firstSample().has(Trait.UNLABELLED_ROWS)
                ? Optional.empty()
                : Optional.of(new Warning(
                        "unused-setting",
                        "Here " + Setting.of("unlabelled")
                                + " has no effect: none of these estimators uses such rows, as conditional does."));
    }
}
