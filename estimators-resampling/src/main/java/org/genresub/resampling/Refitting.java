package org.genresub.resampling;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Traits;

/** An estimator that fits the model again, and pools what the refits predict for rows that they did not see. */
interface Refitting extends ErrorEstimator {
    /** The splits of this estimator. */
    HeldOut heldOut(Problem problem, Context context);

    /** For each row, a number that it shares with the rows that are no independent observations; empty for no interval. */
    default Optional<IntUnaryOperator> observations(Problem problem) {
        return Optional.of(problem.sample()::group);
    }

    @Override
    default Estimate estimate(Problem problem, Context context) {
        Traits.require(this, problem.sample());
        return HeldOutEstimates.ofLosses(
                problem, heldOut(problem, context).losses(context).byRow(), observations(problem));
    }

    @Override
    default Optional<WeightedRows> rows(Problem problem, Context context) {
        Traits.require(this, problem.sample());
        return Optional.of(heldOut(problem, context).rows(context));
    }

    @Override
    default Estimate estimate(Problem problem, Metric metric, Context context) {
        return HeldOutEstimates.ofMetric(this, problem, metric, context);
    }

    @Override
    default boolean refits() {
        return true;
    }

    @Override
    default boolean handles(Trait trait) {
        return trait != Trait.UNLABELLED_ROWS && trait != Trait.TIMES;
    }
}
