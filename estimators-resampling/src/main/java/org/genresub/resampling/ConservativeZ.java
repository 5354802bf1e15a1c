package org.genresub.resampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.internal.check.SplitChecks;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;
import org.genresub.resampling.internal.split.RandomSplits;
import org.genresub.resampling.internal.split.SplitLists;
import org.genresub.resampling.internal.split.Strata;

/** Learns how the estimate scatters from pairs of halves of the sample. See {@link Resampling#conservativeZ}. */
record ConservativeZ(Splitter splitter, int halvings) implements IntervalEstimator {
    private static final int FEWEST_UNITS = 4;

    @Override
    public Estimate estimate(Problem problem, Context context) {
        Dataset sample = problem.sample();
        Traits.require(this, sample);
        Strata strata = new Strata(sample);
        if (strata.count() < FEWEST_UNITS) {
            throw new BadInputException("conservative-z splits each half of the sample, so it needs at least "
                    + Words.count(FEWEST_UNITS, strata.noun()) + ", but there are " + strata.count() + ".");
        }
        List<List<Split>> parts = new ArrayList<>(List.of(SplitLists.from(splitter, sample, context)));
        List<Split> halves = new RandomSplits(halvings, 0.5).splits(sample, context.derive("halves"));
        for (int r = 0; r < halvings; r++) {
            Split halving = halves.get(r);
            for (int[] half : List.of(halving.train(), halving.test())) {
                parts.add(within(
                        half,
                        "half " + parts.size() + " of " + 2 * halvings,
                        sample,
                        context.derive("half").derive(parts.size())));
            }
        }
        List<SplitLosses> fits = IntervalEstimator.fit(problem, SplitLists.joined(parts), context);
        double[] means = new double[parts.size()];
        for (int part = 0, from = 0;
                part < means.length;
                from += parts.get(part++).size()) {
            means[part] = Stats.mean(IntervalEstimator.means(
                    fits.subList(from, from + parts.get(part).size())));
        }
        double squares = 0;
        for (int r = 0; r < halvings; r++) {
            squares += Math.pow(means[2 * r + 1] - means[2 * r + 2], 2);
        }
        Level level = Level.of(context);
        return IntervalEstimator.of(
                problem, fits, means[0], Math.sqrt(squares / (2 * halvings)), level.normalQuantile(), level);
    }

    /** The splits of some rows, by their indices in the whole sample. */
    private List<Split> within(int[] rows, String name, Dataset sample, Context context) {
        Dataset half = sample.select(rows);
        List<Split> splits = SplitLists.from(splitter, half, context);
        return SplitLists.of(splits.size(), index -> {
            Split split = splits.get(index);
            SplitChecks.require(split, half);
            return Split.of(
                    split.name() + " in " + name,
                    Arrays.stream(split.train()).map(row -> rows[row]).toArray(),
                    Arrays.stream(split.test()).map(row -> rows[row]).toArray());
        });
    }
}
