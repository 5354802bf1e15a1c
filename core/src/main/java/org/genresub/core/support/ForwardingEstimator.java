package org.genresub.core.support;

import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;

/**
 * An estimator that passes every call to another. A wrapper that extends it keeps each ability of that estimator,
 * including those of later releases. One that changes the value must override both {@code estimate} methods and {@link #rows}.
 *
 * @since 1.2.0
 */
public abstract class ForwardingEstimator implements ErrorEstimator {
    /** The estimator behind this one. */
    protected final ErrorEstimator inner;

    /** Wraps an estimator. */
    protected ForwardingEstimator(ErrorEstimator inner) {
        this.inner = inner;
    }

    @Override
    public Estimate estimate(Problem problem, Context context) {
        return inner.estimate(problem, context);
    }

    @Override
    public Estimate estimate(Problem problem, Metric metric, Context context) {
        return inner.estimate(problem, metric, context);
    }

    @Override
    public Optional<WeightedRows> rows(Problem problem, Context context) {
        return inner.rows(problem, context);
    }

    @Override
    public Optional<EmpiricalMeasure> measure(Problem problem, Context context) {
        return inner.measure(problem, context);
    }

    @Override
    public boolean handles(Trait trait) {
        return inner.handles(trait);
    }

    @Override
    public boolean refits() {
        return inner.refits();
    }
}
