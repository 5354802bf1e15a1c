package org.genresub.core.internal.run;

import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.warning.WarningCode;

/** The way from an estimator's mean losses or rows to a metric. */
public final class MetricEstimates {
    private MetricEstimates() {}

    /** The estimate of the problem's loss, which the metrics of that loss share. */
    public static Estimate ofLoss(ErrorEstimator estimator, Problem problem, Context context) {
        warnOfGroups(estimator, problem, context);
        return context.shared(
                Estimate.class,
                c -> withPart(estimator.estimate(problem, c), estimator),
                estimator,
                problem,
                context.level());
    }

    /** The estimate of a metric, which an estimator shares with those that have it as a part. */
    public static Estimate ofMetric(ErrorEstimator estimator, Problem problem, Metric given, Context context) {
        Metric metric = ready(problem, given);
        warnOfGroups(estimator, problem, context);
        return context.shared(
                Estimate.class,
                c -> withPart(estimator.estimate(problem, metric, c), estimator),
                estimator,
                problem,
                metric,
                context.level());
    }

    public static Estimate of(ErrorEstimator estimator, Problem problem, Metric given, Context context) {
        Metric metric = ready(problem, given);
        Loss loss = metric.loss().orElse(null);
        if (loss != null) {
            return fromLoss(metric, ofLoss(estimator, problem.withLoss(loss), context));
        }
        return Estimate.of(
                metric.of(
                        estimator
                                .rows(problem, context)
                                .orElseThrow(
                                        () -> new BadInputException(
                                                "This estimator makes no rows, so it gives only metrics that come from a mean loss. Use conditional or cv."))));
    }

    /** The metric for the problem's sample, or a refusal if the model cannot serve it. */
    public static Metric ready(Problem problem, Metric metric) {
        Traits.require("A metric", trait -> false, problem.sample(), Trait.VECTOR_TARGET);
        Metric ready = metric.forSample(problem.sample());
        if (ready.needsProbabilities() && !problem.rows().hasProbabilities()) {
            throw Evaluation.noProbabilities();
        }
        return ready;
    }

    public static Estimate fromLoss(Metric metric, Estimate meanLoss) {
        return meanLoss.map(value -> Math.max(metric.least(), Math.min(metric.greatest(), metric.fromLoss(value))));
    }

    private static void warnOfGroups(ErrorEstimator estimator, Problem problem, Context context) {
        if (problem.sample().hasGroups() && !Traits.declares(estimator::handles, Trait.GROUPS)) {
            context.warn(
                    WarningCode.GROUPS_IGNORED.of(
                            "The table has groups, and an estimator does not declare that it keeps them together. If it treats rows as independent, its figure"
                                    + " can be far too hopeful about new groups. Use cv or stand-in, or let the estimator honour groups and declare Trait.GROUPS."));
        }
    }

    private static Estimate withPart(Estimate estimate, ErrorEstimator estimator) {
        return estimate.parts().isEmpty()
                ? estimate.madeBy(estimator, estimator.refits() ? Estimate.Rows.HELD_OUT : Estimate.Rows.OTHER, "")
                : estimate;
    }
}
