package org.genresub.data.internal.column;

import java.util.Arrays;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Row;

/** A column of weights: numbers, none negative and not all zero. */
final class WeightColumn extends NumberColumn {
    WeightColumn(int index, String name, TopRows top, int rows, char mark) {
        super(index, name, top, rows, mark);
    }

    @Override
    boolean store(int rowIndex, Row row) {
        boolean present = super.store(rowIndex, row);
        if (values()[rowIndex] < 0) {
            throw strayWord(row.line(), row.text(index));
        }
        return present;
    }

    /** A row of weight 0 counts for nothing, in a fit or in a loss. */
    int[] withWeight(int[] rows) {
        int[] kept = Arrays.stream(rows).filter(row -> values()[row] > 0).toArray();
        if (kept.length == 0) {
            throw origin.error(
                    "Every weight in " + quoted() + " is 0. Name another column in " + Setting.of("weight") + ".");
        }
        if (kept.length < rows.length) {
            origin.warn(
                    "zero-weight",
                    "Left out " + Words.count(rows.length - kept.length, "row") + " whose weight in " + quoted()
                            + " is 0.");
        }
        return kept;
    }

    @Override
    BadInputException strayWord(long line, String word) {
        return origin.error(
                line,
                quoted() + " has " + LabelText.quote(word)
                        + ", but a weight is a number of 0 or more. Mend that cell, or name another column in "
                        + Setting.of("weight") + ".");
    }
}
