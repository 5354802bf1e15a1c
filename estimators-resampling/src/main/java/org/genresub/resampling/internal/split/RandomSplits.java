package org.genresub.resampling.internal.split;

import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.Trait;
import org.genresub.core.internal.check.Traits;

/** Independent splits that each test a share of the rows. One alone can follow time, and then tests the latest rows. */
public record RandomSplits(int count, double fraction) implements Splitter {
    private static final String ONLY_SPLIT = "the holdout fit";

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.TIMES && count == 1;
    }

    @Override
    public List<Split> splits(Dataset sample, Context context) {
        Traits.require("Random splitting", this::handles, sample, Trait.TIMES);
        if (sample.has(Trait.TIMES)) {
            return List.of(new TimeOrder(sample, fraction, 1).split(ONLY_SPLIT, 0));
        }
        Strata strata = new Strata(sample);
        int units = strata.count();
        long held = Math.max(1, Math.min(units - 1, Math.round(fraction * units)));
        Context first = context.derive("holdout");
        return SplitLists.of(count, index -> {
            RandomStream random = (index == 0 ? first : first.derive(index)).random();
            int[] places = strata.shuffledPlaces(random);
            // Exactly `held` places, evenly spaced from a random start, so that every unit has the same chance.
            int start = random.nextInt(units);
            return strata.split(
                    count == 1 ? ONLY_SPLIT : "split " + (index + 1) + " of " + count,
                    unit -> (places[unit] * held + start) % units < held ? 0 : 1);
        });
    }
}
