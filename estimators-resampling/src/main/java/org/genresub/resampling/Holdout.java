package org.genresub.resampling;

import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;

/** One random split. */
record Holdout(double fraction) implements Refitting {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        Units units = new Units(problem.sample());
        int count = units.count();
        long held = Math.max(1, Math.min(count - 1, Math.round(fraction * count)));
        RandomStream random = context.derive("holdout").random();
        int[] places = units.shuffledPlaces(random);
        // Exactly `held` places, evenly spaced from a random start, so that every unit has the same chance.
        int start = random.nextInt(count);
        Split split = units.split("the holdout fit", unit -> (places[unit] * held + start) % count < held ? 0 : 1);
        return Estimate.of(Stats.mean(new HeldOutLosses(problem, 1, index -> split, context).means()))
                .withDetail("test_rows", split.test().length);
    }
}
