package org.genresub.resampling;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;

/** The losses of one fit at the rows that it was tested on. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SplitLosses(Dataset sample, int[] rows, double[] losses) {
    SplitLosses only(IntPredicate row) {
        int[] kept =
                IntStream.range(0, rows.length).filter(k -> row.test(rows[k])).toArray();
        return new SplitLosses(
                sample,
                Arrays.stream(kept).map(k -> rows[k]).toArray(),
                Arrays.stream(kept).mapToDouble(k -> losses[k]).toArray());
    }

    double weight() {
        return Arrays.stream(rows).mapToDouble(sample::weight).sum();
    }

    /** The weighted mean. */
    double mean() {
        if (rows.length == 0) {
            throw new BadInputException("A split tests no row, so it has no mean loss. Use another splitter.");
        }
        return IntStream.range(0, rows.length)
                        .mapToDouble(k -> sample.weight(rows[k]) * losses[k])
                        .sum()
                / weight();
    }

    /** For each group, which is a row if there are none, the weighted sum of its losses' distances from a centre. */
    double[] deviations(double centre) {
        Map<Integer, Double> totals = new LinkedHashMap<>();
        for (int k = 0; k < rows.length; k++) {
            totals.merge(sample.group(rows[k]), sample.weight(rows[k]) * (losses[k] - centre), Double::sum);
        }
        return Doubles.toArray(totals.values());
    }
}
