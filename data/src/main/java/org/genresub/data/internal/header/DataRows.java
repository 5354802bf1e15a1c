package org.genresub.data.internal.header;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.RawTable;
import org.genresub.data.internal.source.Row;

/** The rows of data under the header, without comments, repeated headers and closing notes. */
public final class DataRows {
    private static final int MOST_NOTES = 20;
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "grand total", "sum", "mean", "average");

    private final TopRows top;
    private final TableBounds bounds;
    private final Origin origin;
    private final char delimiter;
    private final int width;
    private final int namedWidth;

    /** Lone words, which are notes if no data follow them. */
    private final List<Row> held = new ArrayList<>();

    /** The kinds of oddity already reported: each is told once, whatever the number of rows and passes. */
    private final Set<String> told = new HashSet<>();

    private long summaryLine;

    public DataRows(TopRows top, TableBounds bounds) {
        this.top = top;
        this.bounds = bounds;
        this.origin = top.raw.origin();
        this.delimiter = top.raw.delimiter();
        this.width = bounds.names().size();
        this.namedWidth = bounds.namedWidth();
    }

    public void scan(Consumer<Row> visitor) throws IOException {
        held.clear();
        top.raw.scan(row -> {
            Cancellation.check();
            if (row.line() < bounds.firstLine() || isComment(row) || repeatsHeader(row)) {
                return true;
            }
            if (couldBeNote(row) && held.size() < MOST_NOTES) {
                held.add(row.copy());
                return true;
            }
            for (int i = 0; i < held.size(); i++) {
                visitor.accept(checked(held.get(i)));
            }
            held.clear();
            visitor.accept(checked(row));
            return true;
        });
        if (!held.isEmpty()) {
            warnOnce(
                    WarningCode.TEXT_LEFT_OUT,
                    held.get(0).line(),
                    "The text from here on is taken for a note under the table and left out.");
        }
        if (summaryLine > 0) {
            warnOnce(
                    WarningCode.SUMMARY_ROW,
                    summaryLine,
                    "The last row looks like a summary of the others, but is read as data. If it is one, remove it.");
        }
    }

    private boolean isComment(Row row) {
        if (!top.cells.isRemark(row)) {
            return false;
        }
        if (row.beginsWith('`')) {
            return true;
        }
        // A label may start with #, so a row with the shape of data is data.
        boolean setOff = Cells.isSetOff(row);
        boolean shaped = row.size() == width && row.filled() >= Math.min(2, width);
        if (shaped && (!setOff || (delimiter != ' ' && top.cells.count(row, CellKind.NUMBER) > 0))) {
            return false;
        }
        // So is one that lacks cells, where the first column holds labels.
        boolean fits = row.size() == width
                || (row.size() < width && (delimiter == RawTable.NO_DELIMITER || top.hasHashLabels()));
        if (!fits || top.isNumeric(0)) {
            return true;
        }
        if (setOff) {
            warnOnce(
                    WarningCode.TEXT_LEFT_OUT,
                    row.line(),
                    "This is taken for a comment and left out, as is any later row like it. If it is data, put its first cell in quotes.");
        }
        return setOff;
    }

    private boolean repeatsHeader(Row row) {
        Row header = bounds.header();
        boolean repeats = header != null && row.sameCells(header) && top.amongNumbers(header, CellKind.WORD) > 0;
        if (repeats) {
            warnOnce(WarningCode.TEXT_LEFT_OUT, row.line(), "The header comes again here, and is left out.");
        }
        return repeats;
    }

    private boolean couldBeNote(Row row) {
        if (delimiter == ' ' && row.size() != width) {
            return top.cells.count(row, CellKind.NUMBER) == 0
                    && top.isNumeric(0)
                    && top.cells.content(row, 0) == CellKind.WORD;
        }
        return row.extent() == 1
                && namedWidth > 1
                && top.cells.content(row, 0) == CellKind.WORD
                && (top.isNumeric(0)
                        || (row.size() == 1 && delimiter != RawTable.NO_DELIMITER)
                        || row.text(0).contains(": "));
    }

    private Row checked(Row row) {
        if (delimiter == RawTable.NO_DELIMITER) {
            if (row.extent() > width) {
                warnOnce(
                        WarningCode.TEXT_LEFT_OUT,
                        row.line(),
                        "Cells to the right of the last column name are left out.");
            }
        } else if ((row.size() > width && row.extent() > namedWidth) || (delimiter == ' ' && row.size() != width)) {
            throw origin.error(
                    row.line(),
                    "There " + (row.size() == 1 ? "is " : "are ") + Words.count(row.size(), "cell")
                            + " here, but the table has " + Words.count(width, "column")
                            + ". Put quotes around a cell that holds the delimiter, or settle the layout with "
                            + Setting.of("delimiter") + " and " + Setting.of("skip") + ".");
        } else if (row.size() < namedWidth) {
            warnOnce(
                    WarningCode.SHORT_ROW,
                    row.line(),
                    "This is the first row with fewer cells than the table has columns. Its last cells count as missing.");
        }
        summaryLine = isSummary(row) ? row.line() : 0;
        for (int j = 0; j < row.extent() && delimiter != ' '; j++) {
            if (row.form(j) == Row.Form.QUOTED && holdsRows(row, j)) {
                warnOnce(
                        WarningCode.STRAY_QUOTE,
                        row.line(),
                        "A quoted cell runs over lines that look like rows of the table. Check for a stray quote.");
            }
        }
        return row;
    }

    private boolean isSummary(Row row) {
        return !row.isEmpty(0)
                && Character.isLetter(row.characters()[row.start(0)])
                && SUMMARIES.contains(row.text(0).toLowerCase(Locale.ROOT).replace(":", ""));
    }

    /** Two stray quotes, such as ditto marks, make one valid cell of all the rows between them. */
    private boolean holdsRows(Row row, int cell) {
        int delimiters = 0;
        boolean broken = false;
        // A line break at the cell's very start has been trimmed, which leaves a delimiter at its end.
        for (int i = row.start(cell); i < row.end(cell); i++) {
            char c = row.characters()[i];
            broken |= c == '\n' || c == '\r' || (c == delimiter && i + 1 == row.end(cell));
            delimiters += c == delimiter ? 1 : 0;
        }
        return broken && delimiters >= Math.max(1, width - 1);
    }

    private void warnOnce(WarningCode code, long line, String message) {
        if (told.add(message)) {
            origin.warn(code, line, message);
        }
    }
}
