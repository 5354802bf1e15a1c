package org.genresub.resampling;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.internal.run.Sharing;
import org.genresub.resampling.internal.split.KFold;
import org.genresub.resampling.internal.split.SplitLists;

/** An estimator that fits the model again, and pools what the refits predict for rows that they did not see. */
interface Refitting extends ErrorEstimator {
    /** The splits of this estimator. */
    Splitter splitter();

    default HeldOut heldOut(Problem problem, Context context) {
        return new HeldOut(problem, SplitLists.from(splitter(), problem.sample(), context));
    }

    /** For each row, a number that it shares with the rows that are no independent observations; empty for no interval. */
    default Optional<IntUnaryOperator> observations(Problem problem, Context context) {
        Dataset sample = problem.sample();
        if (!sample.has(Trait.TIMES)) {
            return Optional.of(sample::group);
        }
        // Neighbours in time resemble each other, so the rows that are tested together count as one.
        List<Split> splits = splitter().splits(sample, context);
        int[] blockOfRow = new int[sample.rows()];
        for (int block = 0; block < splits.size(); block++) {
            for (int row : splits.get(block).test()) {
                blockOfRow[row] = block;
            }
        }
        return Optional.of(row -> blockOfRow[row]);
    }

    @Override
    default Estimate estimate(Problem problem, Context context) {
        Traits.require(this, problem.sample());
        return ofLosses(problem, heldOut(problem, context).losses(context).byRow(), context);
    }

    /** Takes each row's mean held-out loss, or NaN if it was never held out. */
    default Estimate ofLosses(Problem problem, double[] losses, Context context) {
        return described(
                observations(problem, context)
                        .map(unitOf -> HeldOutEstimates.ofLosses(problem, losses, unitOf, Level.of(context)))
                        .orElseGet(() -> HeldOutEstimates.ofLosses(problem.sample(), losses)),
                problem);
    }

    private Estimate described(Estimate estimate, Problem problem) {
        return estimate.madeBy(
                this,
                Estimate.Rows.HELD_OUT,
                splitter() instanceof KFold folds ? folds.describe(problem.sample()) : "");
    }

    @Override
    default Optional<WeightedRows> rows(Problem problem, Context context) {
        Traits.require(this, problem.sample());
        return Optional.of(heldOut(problem, context).rows(context).rows());
    }

    @Override
    default Estimate estimate(Problem problem, Metric given, Context outer) {
        Context context = Sharing.of(outer);
        Metric metric = MetricEstimates.ready(problem, given);
        WeightedRows rows = rows(problem, context).orElseThrow();
        Loss loss = metric.loss().orElse(null);
        if (loss != null) {
            return MetricEstimates.fromLoss(
                    HeldOutEstimates.forTestedRows(metric, rows),
                    MetricEstimates.ofLoss(this, problem.withLoss(loss), context));
        }
        if (metric.needsProbabilities()) {
            heldOut(problem, context)
                    .rows(context.withWarningHandler(repeated -> {}))
                    .warnOfLean(metric, context);
        }
        return described(
                observations(problem, context)
                        .map(unitOf -> HeldOutEstimates.ofMetric(
                                metric,
                                rows,
                                unitOf,
                                Level.of(context),
                                context.derive("metric").random()))
                        .orElseGet(() -> Estimate.of(metric.of(rows))),
                problem);
    }

    @Override
    default boolean refits() {
        return true;
    }

    @Override
    default boolean handles(Trait trait) {
        return switch (trait) {
            case WEIGHTS, GAPS, VECTOR_TARGET, GROUPS -> true;
            case TIMES -> splitter().handles(trait);
            case UNLABELLED_ROWS -> false;
        };
    }
}
