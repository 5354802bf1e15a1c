package org.genresub.core.internal.run;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Warning;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.text.Failures;

/** The one run loop: fits a model, gathers its calls, and runs jobs on it so that each succeeds or fails alone. */
public final class EstimatorRun {
    private EstimatorRun() {}

    /** Work on a fitted model, such as an estimate or the true error. It may be run twice, the first time as a rehearsal. */
    @FunctionalInterface
    public interface Job<T> {
        T run(Problem problem, Context context);
    }

    /** What one piece of work gave: a value or a failure, and its distinct warnings. */
    public record Attempt<T>(Optional<T> value, Optional<Throwable> failure, List<Warning> warnings) {
        /** The failure in a sentence, or nothing. */
        public String reason() {
            return failure.map(Failures::describe).orElse("");
        }
    }

    /** The job that estimates the problem's loss. */
    public static Job<Estimate> job(ErrorEstimator estimator) {
        return (problem, context) -> {
            Traits.require(estimator, problem.sample());
            return MetricEstimates.ofLoss(estimator, problem, context);
        };
    }

    /** The job that estimates a metric. */
    public static Job<Estimate> job(ErrorEstimator estimator, Metric metric) {
        return (problem, context) -> {
            Traits.require(estimator, problem.sample());
            return MetricEstimates.ofMetric(estimator, problem, metric, context);
        };
    }

    /** Fits the model. If it is costly to call, the points that the {@code jobs} will ask for are predicted together. */
    public static Attempt<Problem> fit(
            Dataset sample, Learner learner, Loss loss, List<? extends Job<?>> jobs, Context context) {
        Context quiet = context.withWarningHandler(warning -> {});
        List<Consumer<Problem>> uses = jobs.stream()
                .<Consumer<Problem>>map(job -> rehearsal -> job.run(rehearsal, quiet))
                .toList();
        return attempt(c -> GatheredCalls.prepare(Problem.fit(sample, learner, loss, c), uses), context);
    }

    public static <T> Attempt<T> run(Job<T> job, Problem problem, Context context) {
        return attempt(c -> job.run(problem, c), context);
    }

    /** Keeps the work's warnings from the context, and lets nothing out but a cancellation. */
    public static <T> Attempt<T> attempt(Function<Context, T> work, Context context) {
        Set<Warning> warnings = new LinkedHashSet<>();
        Cancellation.check();
        try {
            T value = work.apply(context.withWarningHandler(warnings::add));
            return new Attempt<>(Optional.of(value), Optional.empty(), List.copyOf(warnings));
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            Cancellation.check();
            return new Attempt<>(Optional.empty(), Optional.of(e), List.copyOf(warnings));
        }
    }
}
