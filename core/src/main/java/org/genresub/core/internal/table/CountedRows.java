package org.genresub.core.internal.table;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Trait;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;

/** A table in which each row stands for a number of equal ones. */
public final class CountedRows {
    private CountedRows() {}

    /** The table with each row repeated so many times, or left out for 0. The copies keep their row's number. */
    public static Dataset expand(Dataset sample, double[] counts) {
        for (int row = 0; row < counts.length; row++) {
            if (!isCount(counts[row])) {
                throw new BadInputException(
                        "Row " + sample.rowNumber(row) + " has the count " + Numbers.exact(counts[row])
                                + ", but a count is a whole number of 0 or more. Mend it, or give fractions in "
                                + Setting.of("weight") + ".");
            }
        }
        double total = Arrays.stream(counts).sum();
        if (total == 0) {
            throw new BadInputException("Every count is 0. Give others in " + Setting.of("count") + ".");
        }
        Memory.require(
                total * (sample.dimension() + 8),
                "Writing out the " + Numbers.rounded(total, 3) + " counted rows",
                "Give the counts in " + Setting.of("weight")
                        + ", which makes the figures too gloomy, or take a sample.");
        Dataset expanded = sample.select(IntStream.range(0, counts.length)
                .flatMap(row -> IntStream.generate(() -> row).limit((long) counts[row]))
                .toArray());
        return sample.has(Trait.UNLABELLED_ROWS) ? expanded.withUnlabelled(sample.unlabelled()) : expanded;
    }

    /** Whether a row is a further copy of the one before it. */
    public static boolean isCopy(Dataset sample, int row) {
        return row > 0 && sample.rowNumber(row) == sample.rowNumber(row - 1);
    }

    public static boolean isCount(double value) {
        return value >= 0 && value == Math.rint(value) && Double.isFinite(value);
    }
}
