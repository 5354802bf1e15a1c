package org.genresub.resampling;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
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
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.resampling.internal.split.SplitLists;

/**
 * Measures how far cross-validation on all folds but one lands from the error on that one. See {@link
 * Resampling#nestedCrossValidation}. The fit without folds i and j serves both of them, which halves the inner fits.
 */
record NestedCrossValidation(Splitter splitter) implements IntervalEstimator {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        Dataset sample = problem.sample();
        Traits.require(this, sample);
        List<Split> outer = SplitLists.from(splitter, sample, context);
        int k = foldCount(outer, sample);
        int repeats = outer.size() / k;
        List<int[]> pairs = new ArrayList<>();
        for (int i = 0; i < outer.size(); i++) {
            Memory.require(4.0 * pairs.size(), "Nested cross-validation", "Use fewer folds.");
            for (int j = i + 1; j % k != 0; j++) {
                pairs.add(new int[] {i, j});
            }
        }
        List<Split> inner =
                SplitLists.of(pairs.size(), p -> withoutBoth(outer.get(pairs.get(p)[0]), outer.get(pairs.get(p)[1])));
        List<SplitLosses> fits = IntervalEstimator.fit(problem, SplitLists.joined(List.of(outer, inner)), context);
        List<SplitLosses> folds = fits.subList(0, outer.size());

        // For each outer fold, the losses at the other folds of the fits that saw neither.
        List<List<SplitLosses>> inside =
                folds.stream().<List<SplitLosses>>map(fold -> new ArrayList<>()).toList();
        for (int p = 0; p < pairs.size(); p++) {
            for (int left : pairs.get(p)) {
                BitSet own = setOf(folds.get(left).rows());
                inside.get(left).add(fits.get(outer.size() + p).only(row -> !own.get(row)));
            }
        }
        double[] excess = new double[folds.size()];
        Arrays.setAll(
                excess,
                i -> Math.pow(pooled(inside.get(i)) - folds.get(i).mean(), 2)
                        - varianceOfMean(List.of(folds.get(i)), 1));
        List<SplitLosses> allInner = inside.stream().flatMap(List::stream).toList();
        double naive = varianceOfMean(allInner, repeats * (k - 1));
        double variance = Math.max(naive, Math.min(k * naive, (k - 1.0) / k * Stats.mean(excess)));
        double bias = (1 + (k - 2.0) / k) * (pooled(allInner) - pooled(folds));
        Level level = Level.of(context);
        return IntervalEstimator.of(
                problem, fits, pooled(allInner) - bias, Math.sqrt(variance), level.normalQuantile(), level);
    }

    /** K, if each K splits in turn test every row once. */
    private static int foldCount(List<Split> splits, Dataset sample) {
        BitSet tested = new BitSet();
        int k = 0;
        for (int i = 0; i < splits.size(); i++) {
            Split split = splits.get(i);
            SplitChecks.require(split, sample);
            if (Arrays.stream(split.test()).map(sample::group).distinct().count() < 2) {
                throw new BadInputException("nested-cv needs at least 2 " + (sample.hasGroups() ? "groups" : "rows")
                        + " in each fold, which " + split.name() + " lacks. Use fewer folds, or more rows.");
            }
            BitSet fold = setOf(split.test());
            if (tested.intersects(fold)) {
                throw noFolds();
            }
            tested.or(fold);
            boolean complete = tested.cardinality() == sample.rows();
            k = k == 0 && complete ? i + 1 : k;
            if (k > 0 && complete != ((i + 1) % k == 0)) {
                throw noFolds();
            } else if (complete) {
                tested.clear();
            }
        }
        if (k < 3 || !tested.isEmpty()) {
            throw noFolds();
        }
        return k;
    }

    private static BadInputException noFolds() {
        return new BadInputException(
                "nested-cv needs 3 folds or more, which between them test each row once in every repeat. Use a splitter such as k-fold(folds=5).");
    }

    private static Split withoutBoth(Split first, Split second) {
        return Split.of(
                first.name() + " with " + second.name(),
                Arrays.stream(first.train()).filter(setOf(second.train())::get).toArray(),
                Ints.concat(first.test(), second.test()));
    }

    private static double pooled(List<SplitLosses> fits) {
        return fits.stream().mapToDouble(fit -> fit.weight() * fit.mean()).sum() / weight(fits);
    }

    /** s²/n, for losses that hold each of n rows {@code passes} times. With groups or weights, s is that of the groups' weighted totals. */
    private static double varianceOfMean(List<SplitLosses> fits, int passes) {
        double centre = pooled(fits);
        double[] totals = fits.stream()
                .flatMapToDouble(fit -> DoubleStream.of(fit.deviations(centre)))
                .toArray();
        return Math.pow(Stats.sd(totals) / weight(fits), 2) * totals.length * passes;
    }

    private static double weight(List<SplitLosses> fits) {
        return fits.stream().mapToDouble(SplitLosses::weight).sum();
    }

    private static BitSet setOf(int[] rows) {
        BitSet set = new BitSet();
        Arrays.stream(rows).forEach(set::set);
        return set;
    }
}
