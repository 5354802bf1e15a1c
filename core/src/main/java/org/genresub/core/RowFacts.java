package org.genresub.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What is known of each row besides x and y. An array that is null was not given. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RowFacts(
        int @Nullable [] groups, int @Nullable [] numbers, double @Nullable [] weights, double @Nullable [] times) {
    int number(int row) {
        return numbers == null ? row + 1 : numbers[row];
    }

    RowFacts select(int[] rows) {
        int[] selected = new int[rows.length];
        Arrays.setAll(selected, i -> number(rows[i]));
        int[] all = groups;
        return new RowFacts(
                all == null ? null : Arrays.stream(rows).map(row -> all[row]).toArray(),
                selected,
                select(weights, rows),
                select(times, rows));
    }

    private static double @Nullable [] select(double @Nullable [] values, int[] rows) {
        return values == null
                ? null
                : Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
