package org.genresub.core;

import java.util.Optional;
import org.genresub.core.internal.run.MetricEstimates;

/** A way to estimate a model's expected loss on new data from its training sample. */
@FunctionalInterface
public interface ErrorEstimator {
    /**
     * Returns the estimate.
     *
     * @throws BadInputException if this estimator cannot handle the problem
     */
    Estimate estimate(Problem problem, Context context);

    /**
     * Returns the estimate of a metric on new data. The default estimates the metric's loss if it has one, and otherwise
     * applies the metric to {@link #rows}. Override it to give intervals for those too.
     *
     * @throws BadInputException if this estimator or the model cannot give the metric
     *
     * @since 1.1.0
     */
    default Estimate estimate(Problem problem, Metric metric, Context context) {
        return MetricEstimates.of(this, problem, metric, context);
    }

    /**
     * Returns the rows by which this estimator stands for new data, if it makes any. They hold class probabilities if the
     * model gives them. A wrapper that keeps the value of an estimator forwards this method.
     *
     * @since 1.1.0
     */
    default Optional<WeightedRows> rows(Problem problem, Context context) {
        return Optional.empty();
    }

    /**
     * Returns the measures around the rows, if this estimator smooths them. Reports draw their kernels.
     *
     * @since 1.1.0
     */
    default Optional<EmpiricalMeasure> measure(Problem problem, Context context) {
        return Optional.empty();
    }

    /**
     * Returns whether this estimator honours a trait of the sample. If not, it is refused for such a sample.
     *
     * @since 1.1.0
     */
    default boolean handles(Trait trait) {
        return false;
    }

    /**
     * Returns whether this estimator must fit the model again, and so needs a {@link Problem#learner()}. One that can do
     * without may still use a learner where there is one.
     */
    default boolean refits() {
        return false;
    }
}
