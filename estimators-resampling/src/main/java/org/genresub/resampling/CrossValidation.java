package org.genresub.resampling;

import java.util.function.IntFunction;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.internal.text.Words;

/** k-fold cross-validation, repeated. */
record CrossValidation(int folds, int repeats) implements Refitting {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        Units units = new Units(problem.sample());
        int k = Math.min(folds, units.count());
        if (k < folds) {
            context.warn("There are only " + Words.count(k, units.noun()) + " for " + folds
                    + " folds, so cross-validation leaves out one at a time.");
        }
        IntFunction<int[]> placesOf = repeat ->
                units.shuffledPlaces(context.derive("folds").derive(repeat).random());
        int[] firstPlaces = placesOf.apply(0);
        IntFunction<Split> splits = index -> {
            int[] places = index < k ? firstPlaces : placesOf.apply(index / k);
            String name = "fold " + (index % k + 1) + " of " + k + (repeats > 1 ? ", repeat " + (index / k + 1) : "");
            return units.split(name, unit -> places[unit] % k == index % k ? 0 : 1);
        };
        double[] losses = new HeldOutLosses(problem, Math.multiplyExact(k, repeats), splits, context).means();
        return HeldOutInterval.estimate(problem, units, losses);
    }
}
