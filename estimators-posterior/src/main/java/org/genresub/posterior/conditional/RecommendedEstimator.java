package org.genresub.posterior.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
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
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.internal.warning.SampleWarnings;
import org.genresub.posterior.conditional.internal.blend.AbsurdFigure;
import org.genresub.posterior.conditional.internal.blend.Blend;

/**
 * The figure to lead with. For a model that was fitted elsewhere it is the conditional estimate. For one that can be
 * refitted it is a mean of that and cross-validation, whose weight, the detail {@code cv_weight}, grows with the rows
 * and with the distance between the two. With groups, with times, or from 2,000 rows on, it is cross-validation.
 *
 * <p>If one part fails, the other stands in, with a warning. So it does for a mean loss that is far beyond both the
 * training error and a constant's, which is never returned.
 *
 * @since 1.1.0
 */
public final class RecommendedEstimator implements ErrorEstimator {
    /** The first cross-validation serves up to so many rows, and each further one up to so many times more. */
    private static final int FIRST_ROWS = 600;

    private static final double GROWTH = 2.5;
    private static final String WEIGHT = "cv_weight";

    private final ErrorEstimator conditional;
    private final List<ErrorEstimator> crossValidations;

    private RecommendedEstimator(ErrorEstimator conditional, List<ErrorEstimator> crossValidations) {
        this.conditional = conditional;
        this.crossValidations = List.copyOf(crossValidations);
    }

    /**
     * Returns the estimator made of these parts. They get its context as it is, and so share their work with equal
     * estimators that run beside it.
     *
     * @param conditional an estimator that does not refit
     * @param crossValidations estimators that refit: the first for up to 600 rows, each further one for up to 2.5 times
     *     as many, and the last for all larger samples
     */
    public static RecommendedEstimator of(ErrorEstimator conditional, List<ErrorEstimator> crossValidations) {
        if (conditional.refits() || crossValidations.isEmpty()) {
            throw new BadInputException(
                    "recommended needs an estimator that does not refit as its conditional, and at least one as its cv.");
        }
        return new RecommendedEstimator(conditional, crossValidations);
    }

    @Override
    public Estimate estimate(Problem problem, Context context) {
        return combine(
                problem,
                (part, c) -> AbsurdFigure.check(MetricEstimates.ofLoss(part, problem, c), problem, name(part)),
                parts -> ErrorScale.of(
                        problem,
                        parts.stream()
                                .flatMapToDouble(part -> DoubleStream.concat(
                                        DoubleStream.of(part.value()), Arrays.stream(part.contributions())))
                                .min()
                                .orElseThrow(),
                        parts.get(0).value()),
                false,
                context);
    }

    @Override
    public Estimate estimate(Problem problem, Metric given, Context context) {
        Metric metric = MetricEstimates.ready(problem, given);
        if (metric.loss().isEmpty()) {
            return combine(
                    problem,
                    (part, c) -> part.estimate(problem, metric, c),
                    parts -> ErrorScale.of(metric),
                    metric.higherIsBetter(),
                    context);
        }
        Estimate blend = MetricEstimates.of(this, problem, metric, context);
        // Cross-validation in time tests only some rows, from which a metric such as r2 takes its scale.
        return problem.sample().has(Trait.TIMES) && blend.details().get(WEIGHT) instanceof Double weight && weight == 1
                ? crossValidation(problem)
                        .estimate(problem, metric, context.withWarningHandler(repeated -> {}))
                        .withDetail(WEIGHT, weight)
                : blend;
    }

    /** Returns the held-out rows where there are any, and else the artificial ones. */
    @Override
    public Optional<WeightedRows> rows(Problem problem, Context context) {
        if (canCrossValidate(problem)) {
            EstimatorRun.Attempt<Optional<WeightedRows>> heldOut =
                    EstimatorRun.attempt(c -> crossValidation(problem).rows(problem, c), context);
            if (heldOut.value().flatMap(rows -> rows).isPresent()) {
                heldOut.warnings().forEach(context::warn);
                return heldOut.value().get();
            }
        }
        return conditional.rows(problem, context);
    }

    @Override
    public boolean handles(Trait trait) {
        return conditional.handles(trait) || crossValidations.stream().allMatch(part -> part.handles(trait));
    }

    private Estimate combine(
            Problem problem,
            BiFunction<ErrorEstimator, Context, Estimate> estimateBy,
            Function<List<Estimate>, ErrorScale> scaleOf,
            boolean higherIsBetter,
            Context context) {
        Dataset sample = problem.sample();
        if (!canCrossValidate(problem)) {
            return alone(estimateBy.apply(conditional, context), 0);
        }
        SampleWarnings.warnOfCopies(sample, context);
        EstimatorRun.Attempt<Estimate> heldOut =
                EstimatorRun.attempt(c -> estimateBy.apply(crossValidation(problem), c), context);
        Estimate cv = heldOut.value().orElse(null);
        boolean possible = Traits.obstacle(conditional, sample).isEmpty();
        boolean wanted = sample.rows() < Blend.MOST_ROWS && !sample.hasGroups() && !sample.has(Trait.TIMES);
        EstimatorRun.Attempt<Estimate> smoothed = possible && (wanted || cv == null)
                ? EstimatorRun.attempt(c -> estimateBy.apply(conditional, c), context)
                : null;
        Estimate drawn = smoothed == null ? null : smoothed.value().orElse(null);
        if (cv != null) {
            heldOut.warnings().forEach(context::warn);
        }
        if (smoothed != null && drawn != null) {
            smoothed.warnings().stream()
                    .filter(warning -> !warning.code().equals(SampleWarnings.REPEATED_ROWS))
                    .forEach(context::warn);
            if (cv == null) {
                context.warn(fallback("conditional", heldOut));
                return alone(drawn, 0);
            }
            ErrorScale scale = scaleOf.apply(List.of(drawn, cv));
            // The weight reads the parts' intervals, and must not move with their level.
            Context standard = context.withLevel(Level.STANDARD.coverage()).withWarningHandler(repeated -> {});
            boolean usual = context.level() == standard.level();
            double weight = Blend.weight(
                    usual ? drawn : estimateBy.apply(conditional, standard),
                    usual ? cv : estimateBy.apply(crossValidation(problem), standard),
                    sample.rows(),
                    sample.has(Trait.UNLABELLED_ROWS),
                    scale);
            return Blend.of(drawn, cv, weight, scale, Blend.Stretch.of(sample.task()), higherIsBetter)
                    .withDetail(WEIGHT, weight)
                    .withDetail("conditional", drawn.value())
                    .withDetail("cv", cv.value());
        }
        if (cv == null) {
            Throwable failure = heldOut.failure().orElseThrow();
            throw failure instanceof RuntimeException known ? known : new GenresubException(heldOut.reason(), failure);
        }
        if (smoothed != null) {
            context.warn(fallback("cross-validation", smoothed));
        } else if (sample.has(Trait.UNLABELLED_ROWS)) {
            context.warn(
                    new Warning(
                            "unlabelled-unused",
                            "For this sample the recommended figure is cross-validation, which has no use for the unlabelled rows. The estimator conditional uses them."));
        }
        return alone(cv, 1);
    }

    private boolean canCrossValidate(Problem problem) {
        return problem.learner().isPresent()
                && Traits.obstacle(crossValidation(problem), problem.sample()).isEmpty();
    }

    private ErrorEstimator crossValidation(Problem problem) {
        int index = 0;
        for (double most = FIRST_ROWS;
                problem.sample().rows() > most && index < crossValidations.size() - 1;
                most *= GROWTH) {
            index++;
        }
        return crossValidations.get(index);
    }

    private static String name(ErrorEstimator part) {
        return part.refits() ? "cross-validation" : "conditional";
    }

    private static Estimate alone(Estimate estimate, double weight) {
        return estimate.withDetail(WEIGHT, weight);
    }

    private static Warning fallback(String kept, EstimatorRun.Attempt<Estimate> failed) {
        return new Warning(
                "one-part-failed",
                "The recommended figure is that of " + kept + " alone, since its other part failed. "
                        + failed.reason());
    }
}
