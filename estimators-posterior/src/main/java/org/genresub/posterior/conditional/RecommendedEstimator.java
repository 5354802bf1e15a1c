package org.genresub.posterior.conditional;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.GenresubException;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.internal.run.Sharing;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.Copies;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.posterior.conditional.internal.blend.AbsurdFigure;
import org.genresub.posterior.conditional.internal.blend.Blend;
import org.genresub.posterior.conditional.internal.blend.ForUnlabelledRows;

/**
 * The figure to lead with: a mean of the conditional estimate and a held-out one. That comes from stand-ins and, if the model
 * can be refitted, from cross-validation too. The held-out figure gains weight as the rows grow, as the conditional one leans
 * on its draws, and as the two disagree; with groups or times it has all. The estimate's {@linkplain Estimate#parts parts} give the shares. From 2,000 rows on, cross-validation stands alone where it can run.
 *
 * <p>With {@linkplain Dataset#unlabelled unlabelled rows} the figure is for those: held-out rows count as often as they are
 * the nearest to one.
 *
 * <p>If a part fails, the others stand in, with a warning. So they do for a mean loss that is far beyond both the training
 * error and a constant's, which is never returned.
 *
 * @since 1.1.0
 */
public final class RecommendedEstimator implements ErrorEstimator {
    /** The first cross-validation serves up to so many rows, and each further one up to so many times more. */
    private static final int FIRST_ROWS = 600; // cost

    private static final double GROWTH = 2.5; // cost

    private final ErrorEstimator conditional;
    private final List<ErrorEstimator> standIns;
    private final List<ErrorEstimator> crossValidations;

    private RecommendedEstimator(
            ErrorEstimator conditional, List<ErrorEstimator> standIns, List<ErrorEstimator> crossValidations) {
        this.conditional = conditional;
        this.standIns = List.copyOf(standIns);
        this.crossValidations = List.copyOf(crossValidations);
    }

    /** Returns the estimator made of these parts, with no stand-ins. See {@link #of(ErrorEstimator, List, List)}. */
    public static RecommendedEstimator of(ErrorEstimator conditional, List<ErrorEstimator> crossValidations) {
        return of(conditional, List.of(), crossValidations);
    }

    /**
     * Returns the estimator made of these parts. They get its context, and so share their work with equal estimators that
     * run beside it.
     *
     * @param conditional an estimator that does not refit
     * @param standIn one that holds rows out and does not refit, such as {@code stand-in}; or none
     * @param crossValidations estimators that refit: the first for up to 600 rows, each further one for up to 2.5 times
     *     as many, and the last for all larger samples; with none, the model is never refitted
     * @since 1.2.0
     */
    public static RecommendedEstimator of(
            ErrorEstimator conditional, List<ErrorEstimator> standIn, List<ErrorEstimator> crossValidations) {
        if (conditional.refits() || standIn.size() > 1 || standIn.stream().anyMatch(ErrorEstimator::refits)) {
            throw new BadInputException(
                    "recommended needs an estimator that does not refit as its conditional, and at most one such as its stand-in.");
        }
        return new RecommendedEstimator(conditional, standIn, crossValidations);
    }

    @Override
    public Estimate estimate(Problem problem, Context context) {
        return new Parts(problem, Optional.empty(), Sharing.of(context)).blend();
    }

    @Override
    public Estimate estimate(Problem problem, Metric given, Context outer) {
        Context context = Sharing.of(outer);
        Metric metric = MetricEstimates.ready(problem, given);
        if (metric.loss().isEmpty()) {
            return new Parts(problem, Optional.of(metric), context).blend();
        }
        // Only some rows are tested in time, from which a metric such as r2 takes its scale.
        Metric scaled = problem.sample().has(Trait.TIMES) && !problem.sample().has(Trait.UNLABELLED_ROWS)
                ? rows(problem, context.withWarningHandler(repeated -> {}))
                        .map(rows -> HeldOutEstimates.forTestedRows(metric, rows))
                        .orElse(metric)
                : metric;
        return MetricEstimates.fromLoss(
                scaled,
                MetricEstimates.ofLoss(this, problem.withLoss(metric.loss().get()), context));
    }

    /** Returns the rows of cross-validation where there are any, or else those of the stand-ins, or else the artificial ones. */
    @Override
    public Optional<WeightedRows> rows(Problem problem, Context outer) {
        Context context = Sharing.of(outer);
        for (ErrorEstimator part : Stream.concat(crossValidation(problem).stream(), standIn(problem).stream())
                .toList()) {
            Attempt<Optional<WeightedRows>> heldOut = EstimatorRun.attempt(c -> part.rows(problem, c), context);
            if (heldOut.value().flatMap(rows -> rows).isPresent()) {
                heldOut.warnings().forEach(context::warn);
                return heldOut.value().get();
            }
        }
        return conditional.rows(problem, context);
    }

    @Override
    public boolean handles(Trait trait) {
        // Each part that runs is asked about groups, and warned of by itself.
        return trait == Trait.GROUPS
                || conditional.handles(trait)
                || (!crossValidations.isEmpty() && crossValidations.stream().allMatch(part -> part.handles(trait)));
    }

    private Optional<ErrorEstimator> standIn(Problem problem) {
        return standIns.stream()
                .filter(part -> Traits.obstacle(part, problem.sample()).isEmpty())
                .findFirst();
    }

    /** The one for the sample's size, if it can run. */
    private Optional<ErrorEstimator> crossValidation(Problem problem) {
        Dataset sample = problem.sample();
        int index = 0;
        for (double most = FIRST_ROWS; sample.rows() > most && index < crossValidations.size() - 1; most *= GROWTH) {
            index++;
        }
        return crossValidations.stream()
                .skip(index)
                .findFirst()
                .filter(part -> problem.learner().isPresent()
                        && Traits.obstacle(part, sample).isEmpty())
                .map(part -> usesUnlabelled(sample) ? new ForUnlabelledRows(part, conditional) : part);
    }

    private boolean usesUnlabelled(Dataset sample) {
        return sample.has(Trait.UNLABELLED_ROWS)
                && conditional.handles(Trait.UNLABELLED_ROWS)
                && Traits.obstacle(conditional, sample).isEmpty();
    }

    /** Runs the parts that one figure needs, at the standard level so that no weight moves with the level. */
    private final class Parts {
        private final Problem problem;
        private final Optional<Metric> metric;
        private final Context context;
        private final Set<Warning> warnings = new LinkedHashSet<>();
        private final Map<String, Attempt<Estimate>> failures = new LinkedHashMap<>();

        Parts(Problem problem, Optional<Metric> metric, Context context) {
            this.problem = problem;
            this.metric = metric;
            this.context = context;
        }

        Estimate blend() {
            Dataset sample = problem.sample();
            boolean dependent = sample.hasGroups() || sample.has(Trait.TIMES);
            Optional<Estimate> cv = crossValidation(problem).flatMap(part -> run(part, "cross-validation"));
            boolean enough =
                    cv.isPresent() && (dependent || (sample.rows() >= Blend.MOST_ROWS && !usesUnlabelled(sample)));
            Optional<Estimate> standIn =
                    standIn(problem).filter(part -> !enough).flatMap(part -> run(part, "the stand-ins"));
            boolean needed = cv.isEmpty() && standIn.isEmpty() && failures.isEmpty();
            Optional<Estimate> drawn = needed
                            || (!enough
                                    && !(dependent && standIn.isPresent())
                                    && Traits.obstacle(conditional, sample).isEmpty())
                    ? run(conditional, "conditional")
                    : Optional.empty();
            if (drawn.isEmpty()
                    && cv.isEmpty()
                    && crossValidation(problem).orElse(null) instanceof ForUnlabelledRows weighted) {
                cv = run(weighted.heldOut(), "cross-validation");
            }
            List<Estimate> found =
                    Stream.of(drawn, standIn, cv).flatMap(Optional::stream).toList();
            if (found.isEmpty()) {
                throw failure();
            }
            Blend blend = new Blend(
                    sample, metric.map(ErrorScale::of).orElseGet(() -> ErrorScale.of(problem, found)), metric);
            Estimate estimate = blend.of(
                    drawn,
                    standIn,
                    cv,
                    () -> effectiveRows(standIn.isPresent() ? standIn(problem) : crossValidation(problem)),
                    Level.of(context));
            boolean unchecked = cv.isEmpty() && WarningCode.MODEL_UNEXPLAINED.isIn(warnings);
            warn(cv.isPresent(), standIn.isPresent(), drawn.isPresent());
            return unchecked ? blend.reachingBetterEnd(estimate, standIn.orElseThrow()) : estimate;
        }

        private double effectiveRows(Optional<ErrorEstimator> heldOut) {
            return EstimatorRun.attempt(c -> heldOut.orElseThrow().rows(problem, c), context)
                    .value()
                    .flatMap(rows -> rows)
                    .map(HeldOutEstimates::effectiveCount)
                    .orElse((double) problem.sample().rows());
        }

        private Optional<Estimate> run(ErrorEstimator part, String name) {
            Attempt<Estimate> attempt = EstimatorRun.attempt(
                    c -> metric.isPresent()
                            ? MetricEstimates.ofMetric(part, problem, metric.get(), c)
                            : AbsurdFigure.check(MetricEstimates.ofLoss(part, problem, c), problem, name),
                    context.withLevel(Level.STANDARD.coverage()));
            if (attempt.value().isPresent()) {
                warnings.addAll(attempt.warnings());
            } else {
                failures.putIfAbsent(name, attempt);
            }
            // A wrapper passes on the part of the estimator inside it, whose rows may differ from its own.
            return attempt.value()
                    .map(found -> found.parts().size() > 1
                            ? found
                            : found.withParts(found.parts().stream()
                                    .map(only -> new Estimate.Part(
                                            part, only.rows(), only.description(), 1, only.unchecked()))
                                    .toList()));
        }

        /** The stand-ins fail whenever conditional's draws do, so theirs is the last word. */
        private RuntimeException failure() {
            Attempt<Estimate> first = Stream.of("cross-validation", "conditional", "the stand-ins")
                    .map(failures::get)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            Throwable cause = first.failure().orElseThrow();
            return cause instanceof RuntimeException known ? known : new GenresubException(first.reason(), cause);
        }

        /** No law takes a vector, so for one the figure is always that of cross-validation. */
        private void warnOfLack(String name, ErrorEstimator part) {
            Traits.obstacle(part, problem.sample())
                    .filter(trait -> trait != Trait.VECTOR_TARGET)
                    .ifPresent(trait ->
                            context.warn(WarningCode.PART_LACKS.of("The recommended figure leaves out its part " + name
                                    + ", which cannot handle " + Traits.words(trait)
                                    + ". Let it, and any kernel, law or model in it, declare Trait." + trait + ".")));
        }

        private void warn(boolean refitted, boolean stoodIn, boolean drawn) {
            if (refitted) {
                Copies.warning(problem.sample(), context).ifPresent(warnings::add);
                warnings.removeIf(WarningCode.MODEL_UNEXPLAINED::is);
            }
            warnings.removeIf(WarningCode.POOLED_FOLDS::is);
            if (stoodIn) {
                warnings.removeIf(WarningCode.MANY_COLUMNS::is);
            }
            warnings.forEach(context::warn);
            warnOfLack("conditional", conditional);
            standIns.forEach(part -> warnOfLack("stand-in", part));
            if (!failures.isEmpty()) {
                List<String> kept = Stream.of(
                                drawn ? "conditional" : "",
                                stoodIn ? "the stand-ins" : "",
                                refitted ? "cross-validation" : "")
                        .filter(name -> !name.isEmpty())
                        .toList();
                context.warn(WarningCode.ONE_PART_FAILED.of(
                        "The recommended figure is that of " + Words.join(kept, "and")
                                + " alone, since its other part failed. "
                                + (refitted || stoodIn
                                        ? ""
                                        : problem.sample().hasGroups()
                                                ? "So it is for new rows of the same groups, not for new groups. "
                                                : problem.sample().has(Trait.TIMES)
                                                        ? "So it is for rows among the table's, not for later ones. "
                                                        : "")
                                + Failures.describe(failure())));
            }
            if (problem.sample().has(Trait.UNLABELLED_ROWS)
                    && !drawn
                    && (!usesUnlabelled(problem.sample()) || failures.containsKey("conditional"))
                    && !stoodIn) {
                context.warn(
                        WarningCode.UNLABELLED_UNUSED.of(
                                "The recommended figure is for rows like the table's, since none of its parts could use the unlabelled rows."));
            }
        }
    }
}
