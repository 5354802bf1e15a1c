package org.genresub.assessment.internal.compare;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.WeightedRows;

/**
 * Says to which subgroup an artificial row belongs. If the labels follow from one feature, as sex or an age band does, that
 * is the subgroup of the real rows with the nearest value; and else that of the row that it came from.
 */
public final class Membership {

    private Membership() {}

    /** The label of each of the artificial rows, given those of the sample's. */
    public static List<String> of(WeightedRows drawn, List<String> labels) {
        Dataset sample = drawn.sample();
        long count = labels.stream().distinct().count();
        int first = 0;
        for (Feature feature : sample.features()) {
            int start = first;
            first += feature.width();
            ToDoubleFunction<IntToDoubleFunction> code = cells -> feature.isNumeric()
                    ? cells.applyAsDouble(start)
                    : IntStream.range(0, feature.width())
                            .mapToDouble(k -> k * cells.applyAsDouble(start + k))
                            .sum();
            TreeMap<Double, String> byValue = new TreeMap<>();
            boolean follows = IntStream.range(0, sample.rows())
                    .allMatch(row -> byValue.computeIfAbsent(
                                    code.applyAsDouble(j -> sample.x(row, j)), value -> labels.get(row))
                            .equals(labels.get(row)));
            if (follows
                    && (feature.isNumeric() ? runs(byValue.values()) == count : 4 * byValue.size() <= sample.rows())) {
                return IntStream.range(0, drawn.size())
                        .mapToObj(row -> nearest(byValue, code.applyAsDouble(j -> drawn.x(row, j))))
                        .toList();
            }
        }
        return IntStream.range(0, drawn.size())
                .mapToObj(row -> labels.get(drawn.origin(row)))
                .toList();
    }

    private static long runs(Collection<String> ordered) {
        List<String> labels = List.copyOf(ordered);
        return IntStream.range(0, labels.size())
                .filter(k -> k == 0 || !labels.get(k).equals(labels.get(k - 1)))
                .count();
    }

    private static String nearest(NavigableMap<Double, String> byValue, double value) {
        return Stream.of(byValue.floorEntry(value), byValue.ceilingEntry(value))
                .filter(Objects::nonNull)
                .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - value)))
                .orElseThrow()
                .getValue();
    }

    /** The rows that pass a test, if any does. */
    public static Optional<WeightedRows> among(WeightedRows rows, IntPredicate test) {
        int[] kept = IntStream.range(0, rows.size()).filter(test).toArray();
        return kept.length == 0
                ? Optional.empty()
                : Optional.of(
                        kept.length == rows.size()
                                ? rows
                                : rows.select(
                                        kept,
                                        Arrays.stream(kept)
                                                .mapToDouble(rows::weight)
                                                .toArray()));
    }
}
