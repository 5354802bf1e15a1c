package org.genresub.data.internal.column;

import java.util.BitSet;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Setting;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.Row;

/** The values of one column, gathered in the second pass. */
abstract class Column {
    final int index;
    final String name;
    final Origin origin;
    boolean isTarget;
    final Cells cells;

    /** The rows whose cell is missing. */
    final BitSet missing = new BitSet();

    /** The first mark in letters, such as NA, or nothing. */
    String wordTakenForMissing = "";

    private long firstMissingLine;
    private String firstMissingText = "";

    Column(int index, String name, TopRows top) {
        this.index = index;
        this.name = name;
        this.origin = top.raw.origin();
        this.cells = top.cells;
    }

    final void read(int rowIndex, Row row) {
        if (row.form(index) == Row.Form.UNCOMPUTED) {
            throw origin.error(
                    row.line(),
                    quoted()
                            + " has a formula that was saved without its result, or with 0 in its place, as libraries that write workbooks do. Open the workbook in a spreadsheet program and save it again.");
        }
        if (!store(rowIndex, row)) {
            if (missing.isEmpty()) {
                firstMissingLine = row.line();
                firstMissingText = row.text(index);
            }
            if (wordTakenForMissing.isEmpty()
                    && !row.isEmpty(index)
                    && Character.isLetter(row.characters()[row.start(index)])) {
                wordTakenForMissing = row.text(index);
            }
            missing.set(rowIndex);
        }
    }

    /** Keeps this column's cell of a row, or returns false if it is missing. */
    abstract boolean store(int rowIndex, Row row);

    /** The values in the given rows, as the names of classes, levels or groups. */
    abstract List<String> labels(int[] rows);

    final String quoted() {
        return LabelText.quote(name);
    }

    /** A setting with this column as its value. */
    final String inSetting(String setting) {
        return Setting.of(setting, name);
    }

    final long firstMissingLine() {
        return firstMissingLine;
    }

    final String firstMissingText() {
        return firstMissingText;
    }

    BadInputException strayWord(long line, String word) {
        if (isTarget && SurvivalTargets.isMarked(word)) {
            return SurvivalTargets.marked(this, line, word);
        }
        return origin.error(
                line,
                quoted() + " holds numbers, but here it has " + LabelText.quote(word) + ". Mend that cell, add "
                        + inSetting("text") + " if the values are labels, or leave the column out with "
                        + Setting.of("exclude") + ".");
    }
}
