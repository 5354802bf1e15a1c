package org.genresub.assessment.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.checks.Leak;
import org.genresub.assessment.internal.checks.OtherRows;
import org.genresub.assessment.internal.checks.RefitComparison;
import org.genresub.assessment.internal.plan.Lineup;
import org.genresub.assessment.internal.plan.Plan.ForTarget;
import org.genresub.assessment.internal.plan.Plan.ModelSource;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.plugin.Kind;

/** Checks the refits of a model that was brought from outside, once an estimator has used them. */
final class RefitChecks {
    /** On a larger table the stand-ins would cost more than all else. */
    private static final int MOST_ROWS_FOR_STAND_INS = 20_000;

    private final ResolvedRequest resolved;
    private final Problem problem;
    private final Context context;

    private RefitChecks(ResolvedRequest resolved, Problem problem, Context context) {
        this.resolved = resolved;
        this.problem = problem;
        this.context = context;
    }

    /** Any warning is a reason to do without the refits. A check that fails says nothing, since the estimators report failed refits. */
    static List<Warning> of(ResolvedRequest resolved, Fit fit, Context context) {
        ForTarget plan = fit.plan();
        List<EstimatorResult> results = fit.results();
        Optional<ErrorEstimator> refitting = IntStream.range(0, results.size())
                .filter(k -> results.get(k).parts().stream()
                        .anyMatch(part -> part.estimator().refits()))
                .mapToObj(k -> plan.steps().get(k).estimator().part())
                .findFirst();
        if (refitting.isEmpty() || plan.source() == ModelSource.BUILT_IN) {
            return List.of();
        }
        Problem problem = fit.problem().value().orElseThrow();
        resolved.request.progress.accept("checking the refits");
        List<Warning> differing = plan.source() == ModelSource.FITTED
                ? EstimatorRun.attempt(c -> RefitComparison.warnings(problem, c), context.derive("check"))
                        .value()
                        .orElse(List.of())
                : List.of();
        return differing.isEmpty() && !plan.sample().has(Trait.VECTOR_TARGET)
                ? new RefitChecks(resolved, problem, context)
                        .leak(refitting.get()).stream().toList()
                : differing;
    }

    /** The warnings on whether the rows are the model's own, where no estimator's refits have shown it. */
    static Optional<Warning> ofRows(ResolvedRequest resolved, Fit fit, Context context) {
        Problem problem = fit.problem().value().orElseThrow();
        if (problem.learner().isEmpty()) {
            return resolved.recommends() ? OtherRows.ofOverconfidence(problem.rows()) : Optional.empty();
        }
        boolean seen = fit.results().stream().anyMatch(EstimatorResult::isTest)
                && (fit.plan().source() != ModelSource.FITTED
                        || EstimatorRun.attempt(c -> RefitComparison.isTheFit(problem, c), context.derive("check"))
                                .value()
                                .orElse(false));
        return seen ? Optional.of(OtherRows.ofOwnRows()) : Optional.empty();
    }

    private Optional<Warning> leak(ErrorEstimator refitting) {
        boolean small = problem.sample().rows() <= MOST_ROWS_FOR_STAND_INS;
        return quietly(c -> refitting.rows(problem, c))
                .flatMap(heldOut -> Leak.warning(
                        problem.rows(),
                        heldOut,
                        () -> small ? linear() : Optional.empty(),
                        () -> small ? standIns() : Optional.empty()));
    }

    private Optional<WeightedRows> linear() {
        return quietly(c -> resolved.create(Kind.ESTIMATOR, "cv")
                .rows(
                        Problem.fit(
                                problem.sample(),
                                resolved.create(
                                        Kind.MODEL,
                                        Lineup.model(problem.sample().task())),
                                problem.loss(),
                                c),
                        c));
    }

    private Optional<WeightedRows> standIns() {
        return quietly(c -> {
            ErrorEstimator standIn = resolved.create(Kind.ESTIMATOR, "stand-in");
            return WarningCode.MODEL_UNEXPLAINED.isIn(EstimatorRun.run(EstimatorRun.job(standIn), problem, c)
                            .warnings())
                    ? Optional.empty()
                    : standIn.rows(problem, c);
        });
    }

    private Optional<WeightedRows> quietly(Function<Context, Optional<WeightedRows>> work) {
        return EstimatorRun.attempt(work, context).value().flatMap(rows -> rows);
    }
}
