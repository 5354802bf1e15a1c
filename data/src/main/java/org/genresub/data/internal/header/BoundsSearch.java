package org.genresub.data.internal.header;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.RawTable;
import org.genresub.data.internal.source.Row;

/** Settles the columns and the first row of data once the header is known, and reports the rows that are left out. */
final class BoundsSearch {
    private static final int MOST_UNIT_ROWS = 2;

    private final TopRows top;
    private final List<Row> rows;
    private final Cells cells;
    private final Origin origin;

    BoundsSearch(TopRows top) {
        this.top = top;
        this.rows = top.rows;
        this.cells = top.cells;
        this.origin = top.raw.origin();
    }

    TableBounds headerless(boolean told) {
        Row first = Objects.requireNonNullElse(top.firstRowInDisguise(), top.firstOfTable());
        Row opening = rows.get(0);
        if (opening.line() < first.line()) {
            if (!told
                    && opening.size() == 1
                    && top.width() == 2
                    && top.raw.delimiter() == ','
                    && rows.stream()
                            .skip(1)
                            .allMatch(row -> String.join("", row.texts()).matches("-?\\d+"))) {
                throw origin.error(
                        first.line(),
                        "This could be one column with decimal commas or two columns with no names. Say which with "
                                + Setting.of("delimiter", "semicolon") + " or " + Setting.of("no-header") + ".");
            }
            origin.warn(
                    WarningCode.TEXT_LEFT_OUT,
                    opening.line(),
                    "This is taken for a title, and the data start at " + origin.line(first.line()) + ".");
        }
        int width = top.width();
        if (top.raw.delimiter() == RawTable.NO_DELIMITER) {
            width = rows.stream().mapToInt(Row::extent).max().orElse(width);
        }
        if (!told) {
            origin.warn(
                    WarningCode.NO_HEADER,
                    first.line(),
                    "This looks like data, so the columns are called V1, V2 and so on. If it holds their names, add "
                            + Setting.of("header") + ".");
        }
        return new TableBounds(null, Collections.nCopies(width, ""), first.line());
    }

    TableBounds below(Row header) {
        long lastLine = header.line();
        int unitRows = 0;
        boolean warned = false;
        for (Row row : rows) {
            if (row.line() < header.line() && !warned && (top.isData(row) || row.filled() >= header.filled())) {
                warned = true;
                origin.warn(
                        WarningCode.TEXT_LEFT_OUT,
                        row.line(),
                        "This is left out, since the column names are in " + origin.line(header.line()) + ".");
            } else if (row.line() > header.line()) {
                if (unitRows++ == MOST_UNIT_ROWS || !isUnits(row)) {
                    break;
                }
                origin.warn(
                        WarningCode.TEXT_LEFT_OUT,
                        row.line(),
                        "This is left out, since it holds units or labels and no numbers.");
                lastLine = row.line();
            }
        }
        List<String> names = new ArrayList<>(header.texts());
        if (RowNames.precede(top, header)) {
            names.add(0, "");
        }
        return new TableBounds(header, names, lastLine + 1);
    }

    /** One word alone may be a stray one in the first row of data, unless it reads as a unit. */
    private boolean isUnits(Row row) {
        if (!top.hasNumericColumns() || cells.count(row, CellKind.NUMBER) > 0) {
            return false;
        }
        int words = top.amongNumbers(row, CellKind.WORD);
        String all = String.join("", row.texts());
        boolean rule = row.filled() > 1 && all.replaceAll("[-=:+]", "").isEmpty();
        return words > 1 || rule || (words == 1 && UnitRow.fill(row));
    }
}
