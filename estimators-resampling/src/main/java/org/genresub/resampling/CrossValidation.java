package org.genresub.resampling;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.genresub.core.Context;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Words;

/** k-fold cross-validation, repeated; or, for rows in order of time, k tests on what follows the fitted rows. */
record CrossValidation(int folds, int repeats) implements Refitting {
    /** With times, the earlier half is never tested, so that no fit has far fewer rows than the model itself. */
    private static final double TESTED_SHARE = 0.5;

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.TIMES || Refitting.super.handles(trait);
    }

    /** Neighbours in time resemble each other, so each block of them counts as one observation. */
    @Override
    public Optional<IntUnaryOperator> observations(Problem problem) {
        return problem.sample().has(Trait.TIMES)
                ? Optional.of(new TimeOrder(problem.sample(), TESTED_SHARE, folds)::block)
                : Refitting.super.observations(problem);
    }

    @Override
    public HeldOut heldOut(Problem problem, Context context) {
        if (problem.sample().has(Trait.TIMES)) {
            TimeOrder order = new TimeOrder(problem.sample(), TESTED_SHARE, folds);
            return new HeldOut(
                    problem,
                    "forward " + folds,
                    order.blocks(),
                    block -> order.split("fold " + (block + 1) + " of " + order.blocks(), block));
        }
        Strata strata = new Strata(problem.sample());
        int k = Math.min(folds, strata.count());
        if (k < folds) {
            context.warn(new Warning(
                    "few-folds",
                    "There are only " + Words.count(k, strata.noun()) + " for " + folds
                            + " folds, so cross-validation leaves out one at a time."));
        }
        IntFunction<int[]> placesOf = repeat ->
                strata.shuffledPlaces(context.derive("folds").derive(repeat).random());
        int[] firstPlaces = placesOf.apply(0);
        IntFunction<Split> splits = index -> {
            int[] places = index < k ? firstPlaces : placesOf.apply(index / k);
            String name = "fold " + (index % k + 1) + " of " + k + (repeats > 1 ? ", repeat " + (index / k + 1) : "");
            return strata.split(name, unit -> places[unit] % k == index % k ? 0 : 1);
        };
        return new HeldOut(problem, "folds " + k, Math.multiplyExact(k, repeats), splits);
    }
}
