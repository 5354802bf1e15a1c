package org.genresub.resampling;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Trait;

/** One split: random, or for rows in order of time, the latest ones. */
record Holdout(double fraction) implements Refitting {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        return Estimate.of(HeldOutEstimates.mean(
                        problem.sample(),
                        heldOut(problem, context).losses(context).byRow()))
                .withDetail("test_rows", split(problem, context).test().length);
    }

    @Override
    public HeldOut heldOut(Problem problem, Context context) {
        return new HeldOut(problem, this, 1, index -> split(problem, context));
    }

    @Override
    public Optional<IntUnaryOperator> observations(Problem problem) {
        return Optional.empty();
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.TIMES || Refitting.super.handles(trait);
    }

    private Split split(Problem problem, Context context) {
        if (problem.sample().has(Trait.TIMES)) {
            return new TimeOrder(problem.sample(), fraction, 1).split("the holdout fit", 0);
        }
        Strata strata = new Strata(problem.sample());
        int count = strata.count();
        long held = Math.max(1, Math.min(count - 1, Math.round(fraction * count)));
        RandomStream random = context.derive("holdout").random();
        int[] places = strata.shuffledPlaces(random);
        // Exactly `held` places, evenly spaced from a random start, so that every unit has the same chance.
        int start = random.nextInt(count);
        return strata.split("the holdout fit", unit -> (places[unit] * held + start) % count < held ? 0 : 1);
    }
}
