package org.genresub.core.internal.warning;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.Warning;
import org.genresub.core.internal.table.CountedRows;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/**
 * Looks for rows that repeat others more often than chance explains. A repeat is likely if all its cells are common. Columns
 * depend on each other, so the k-th rarest cell's share counts only with the power 1/√k.
 */
public final class Copies {

    /** Copies are sought among at most so many cells. */
    private static final int MOST_CELLS = 20_000_000;

    /** Up to this multiple of the expected repeats are put down to chance. */
    private static final double CHANCE = 3;

    private static final int FEWEST_COPIES = 8;

    /** The share of a class, or of the table, that must be copies beyond chance. */
    private static final double LEAST_SHARE = 0.15;

    /** Among classes of exactly one size, one with less than this share of another's distinct rows was filled up. */
    private static final double FEWEST_DISTINCT = 0.7;

    private static final int FEWEST_IN_BALANCED_CLASS = 40;

    private Copies() {}

    private record Tally(int rows, int distinct, double beyondChance) {
        boolean isCopied() {
            return beyondChance >= Math.max(FEWEST_COPIES, LEAST_SHARE * rows);
        }
    }

    /** The search is shared work. */
    public static Optional<Warning> warning(Dataset sample, Context context) {
        return Arrays.stream(context.shared(
                        Warning[].class, unused -> warning(sample).stream().toArray(Warning[]::new), sample))
                .findFirst();
    }

    private static Optional<Warning> warning(Dataset sample) {
        int n = Math.min(sample.rows(), Math.max(1000, MOST_CELLS / sample.dimension()));
        // The copies that come from a count are observations.
        Map<Integer, List<Integer>> byClass = IntStream.range(0, n)
                .map(k -> (int) ((long) k * sample.rows() / n))
                .filter(row -> !CountedRows.isCopy(sample, row))
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> sample.classes().isEmpty() ? 0 : (int) sample.y(row),
                        TreeMap::new,
                        Collectors.toList()));
        Map<Integer, Tally> tallies = new TreeMap<>(Maps.transformValues(byClass, rows -> tally(sample, rows)));
        Tally fullest = Collections.max(tallies.values(), Comparator.comparingInt(Tally::distinct));
        if (fullest.isCopied()) {
            return Optional.of(
                    WarningCode.REPEATED_ROWS.of(
                            "In x and y alike, "
                                    + Numbers.count(tallies.values().stream()
                                            .mapToInt(one -> one.rows - one.distinct)
                                            .sum())
                                    + " of " + Words.count(n, "row")
                                    + " repeat another, far more than chance explains. If they are copies and not new observations, every estimate is too low, cv's too: remove them."));
        }
        boolean balanced = tallies.values().stream().allMatch(one -> one.rows == fullest.rows);
        return tallies.entrySet().stream()
                .filter(entry -> entry.getValue().isCopied()
                        || (balanced
                                && fullest.rows >= FEWEST_IN_BALANCED_CLASS
                                && entry.getValue().distinct < FEWEST_DISTINCT * fullest.distinct))
                .findFirst()
                .map(entry -> oversampled(sample.classes().get(entry.getKey()), "are copies of others"));
    }

    /** The warning for a class, many of whose rows {@code are} something. */
    public static Warning oversampled(String label, String are) {
        return WarningCode.OVERSAMPLED.of(
                "Many rows of the class '" + Words.clip(label) + "' " + are
                        + ", as oversampling leaves them. Every figure is then far too hopeful, cv's too, and is for the wrong mix of classes."
                        + " Give the table as it was before, and make the oversampling a step of the model, so that each refit does its own.");
    }

    private static Tally tally(Dataset sample, List<Integer> rows) {
        Multiset<ImmutableDoubleArray> patterns = LinkedHashMultiset.create();
        for (int row : rows) {
            patterns.add(ImmutableDoubleArray.builder()
                    .addAll(sample.x(row))
                    .add(sample.y(row, 0))
                    .build());
        }
        Set<ImmutableDoubleArray> distinct = patterns.elementSet();
        List<ImmutableDoubleArray> repeated =
                distinct.stream().filter(pattern -> patterns.count(pattern) > 1).toList();
        List<int[]> features = columnsOfFeatures(sample);
        double[][] shares = new double[repeated.size()][features.size()];
        for (int f = 0; f < features.size() && !repeated.isEmpty(); f++) {
            int[] range = features.get(f);
            Multiset<ImmutableDoubleArray> cells = HashMultiset.create();
            distinct.forEach(pattern -> cells.add(pattern.subArray(range[0], range[1])));
            for (int k = 0; k < shares.length; k++) {
                shares[k][f] = (double) cells.count(repeated.get(k).subArray(range[0], range[1])) / distinct.size();
            }
        }
        double beyond = 0;
        for (int k = 0; k < shares.length; k++) {
            Arrays.sort(shares[k]);
            double chance = 1;
            for (int f = 0; f < shares[k].length; f++) {
                chance *= Math.pow(shares[k][f], 1 / Math.sqrt(f + 1));
            }
            beyond += Math.max(0, patterns.count(repeated.get(k)) - 1 - CHANCE * rows.size() * chance);
        }
        return new Tally(rows.size(), distinct.size(), beyond);
    }

    /** Where each feature's columns begin and end, and last the target's. */
    private static List<int[]> columnsOfFeatures(Dataset sample) {
        List<int[]> ranges = new ArrayList<>();
        int first = 0;
        for (Feature feature : sample.features()) {
            ranges.add(new int[] {first, first + feature.width()});
            first += feature.width();
        }
        ranges.add(new int[] {first, first + 1});
        return ranges;
    }
}
