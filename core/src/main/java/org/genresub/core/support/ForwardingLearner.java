package org.genresub.core.support;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Split;
import org.genresub.core.Trait;

/**
 * A learner that passes every call to another. A wrapper that extends it keeps each ability of that learner, including
 * those of later releases. One that changes the fit must also override {@link #leaveOneOutPredictions}.
 *
 * @since 1.2.0
 */
public abstract class ForwardingLearner implements Learner {
    /** The learner behind this one. */
    protected final Learner inner;

    /** Wraps a learner. */
    protected ForwardingLearner(Learner inner) {
        this.inner = inner;
    }

    /** Returns a wrapper like this one around another learner, as {@link #forSample} needs. */
    protected abstract Learner around(Learner other);

    @Override
    public Learner forSample(Dataset sample) {
        Learner ready = inner.forSample(sample);
        return ready.equals(inner) ? this : around(ready);
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        return inner.fit(sample, context);
    }

    @Override
    public boolean canRefit() {
        return inner.canRefit();
    }

    @Override
    public Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
        return inner.leaveOneOutPredictions(sample, context);
    }

    @Override
    public void expect(Dataset sample, List<Split> splits, IntFunction<Context> contexts) {
        inner.expect(sample, splits, contexts);
    }

    @Override
    public boolean handles(Trait trait) {
        return inner.handles(trait);
    }
}
