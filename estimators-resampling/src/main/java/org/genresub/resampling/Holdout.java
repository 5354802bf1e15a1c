package org.genresub.resampling;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.Splitter;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.resampling.internal.split.RandomSplits;

/** One split: random, or for rows in order of time, the latest ones. */
record Holdout(double fraction) implements Refitting {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        return Estimate.of(HeldOutEstimates.ofLosses(
                                problem.sample(),
                                heldOut(problem, context).losses(context).byRow())
                        .value())
                .withDetail(
                        "test_rows",
                        splitter().splits(problem.sample(), context).get(0).test().length);
    }

    @Override
    public Splitter splitter() {
        return new RandomSplits(1, fraction);
    }

    @Override
    public Optional<IntUnaryOperator> observations(Problem problem, Context context) {
        return Optional.empty();
    }
}
