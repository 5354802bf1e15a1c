package org.genresub.data.internal.column;

import java.util.Arrays;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.table.CountedRows;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Row;

/** A column of weights or counts: numbers, none negative and not all zero. */
final class WeightColumn extends NumberColumn {
    private final boolean counts;
    private final String noun;

    WeightColumn(int index, String name, TopRows top, int rows, char mark, boolean counts) {
        super(index, name, top, rows, mark);
        this.counts = counts;
        noun = counts ? "count" : "weight";
    }

    @Override
    boolean store(int rowIndex, Row row) {
        boolean present = super.store(rowIndex, row);
        if (values()[rowIndex] < 0 || (counts && present && !CountedRows.isCount(values()[rowIndex]))) {
            throw strayWord(row.line(), row.text(index));
        }
        return present;
    }

    /** A row of weight 0 counts for nothing, in a fit or in a loss. Among counts that is usual. */
    int[] withWeight(int[] rows) {
        int[] kept = Arrays.stream(rows).filter(row -> values()[row] > 0).toArray();
        if (kept.length == 0) {
            throw origin.error(
                    "Every " + noun + " in " + quoted() + " is 0. Name another column in " + Setting.of(noun) + ".");
        }
        if (kept.length < rows.length && !counts) {
            origin.warn(
                    WarningCode.ZERO_WEIGHT,
                    "Left out " + Words.count(rows.length - kept.length, "row") + " whose weight in " + quoted()
                            + " is 0.");
        }
        return kept;
    }

    @Override
    BadInputException strayWord(long line, String word) {
        return origin.error(
                line,
                quoted() + " has " + LabelText.quote(word) + ", but a " + noun + " is a " + (counts ? "whole " : "")
                        + "number of 0 or more. Mend that cell, or name another column in " + Setting.of(noun) + ".");
    }
}
