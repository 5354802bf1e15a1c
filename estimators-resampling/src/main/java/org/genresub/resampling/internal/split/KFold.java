package org.genresub.resampling.internal.split;

import java.util.List;
import java.util.function.IntFunction;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.Trait;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;

/** k folds, repeated; or, for rows in order of time, k tests on what follows the fitted rows. */
public record KFold(int folds, int repeats) implements Splitter {
    /** With times, the earlier half is never tested, so that no fit has far fewer rows than the model itself. */
    private static final double TESTED_SHARE = 0.5;

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.TIMES;
    }

    @Override
    public List<Split> splits(Dataset sample, Context context) {
        if (sample.has(Trait.TIMES)) {
            TimeOrder order = new TimeOrder(sample, TESTED_SHARE, folds);
            return SplitLists.of(
                    order.blocks(), block -> order.split("fold " + (block + 1) + " of " + order.blocks(), block));
        }
        Strata strata = new Strata(sample);
        int k = Math.min(folds, strata.count());
        if (k < folds) {
            context.warn(WarningCode.FEW_FOLDS.of("There are only " + Words.count(k, strata.noun()) + " for " + folds
                    + " folds, so cross-validation leaves out one at a time."));
        }
        IntFunction<int[]> placesOf = repeat ->
                strata.shuffledPlaces(context.derive("folds").derive(repeat).random());
        int[] firstPlaces = placesOf.apply(0);
        return SplitLists.of(Math.multiplyExact(k, repeats), index -> {
            int[] places = index < k ? firstPlaces : placesOf.apply(index / k);
            String name = "fold " + (index % k + 1) + " of " + k + (repeats > 1 ? ", repeat " + (index / k + 1) : "");
            return strata.split(name, unit -> places[unit] % k == index % k ? 0 : 1);
        });
    }

    /** The method in a paper's words, with the number of folds that this sample gets. */
    public String describe(Dataset sample) {
        if (sample.has(Trait.TIMES)) {
            return "cross-validation of the model forward in time, in "
                    + Words.count(new TimeOrder(sample, TESTED_SHARE, folds).blocks(), "block");
        }
        return Math.min(folds, new Strata(sample).count()) + "-fold cross-validation of the model"
                + (repeats > 1 ? ", repeated " + repeats + " times" : "");
    }
}
