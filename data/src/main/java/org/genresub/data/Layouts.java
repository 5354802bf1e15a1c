package org.genresub.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Settles the columns and the first row of data once the header is known, and reports the rows that are left out. */
final class Layouts {
    private static final int MOST_UNIT_ROWS = 2;

    private final Head head;
    private final List<Row> rows;
    private final Cells cells;
    private final Origin origin;

    Layouts(Head head) {
        this.head = head;
        this.rows = head.rows;
        this.cells = head.cells;
        this.origin = head.grid.origin();
    }

    Layout headerless(boolean told) {
        Row first = head.firstOfTable();
        Row top = rows.get(0);
        if (top.line() < first.line()) {
            if (!told
                    && top.size() == 1
                    && head.width() == 2
                    && head.grid.delimiter() == ','
                    && rows.stream()
                            .skip(1)
                            .allMatch(row -> String.join("", row.texts()).matches("-?\\d+"))) {
                throw origin.error(
                        first.line(),
                        "This could be one column with decimal commas or two columns with no names. Say which with --delimiter ';' or --no-header.");
            }
            origin.warn(
                    top.line(), "This is taken for a title, and the data start at " + origin.line(first.line()) + ".");
        }
        int width = head.width();
        if (head.grid.delimiter() == Grid.NO_DELIMITER) {
            width = rows.stream().mapToInt(Row::extent).max().orElse(width);
        }
        if (!told) {
            origin.warn(
                    first.line(),
                    "This looks like data, so the columns are called V1, V2 and so on. If it holds their names, add --header.");
        }
        return new Layout(null, Collections.nCopies(width, ""), first.line());
    }

    Layout below(Row header) {
        long lastLine = header.line();
        int unitRows = 0;
        boolean warned = false;
        for (Row row : rows) {
            if (row.line() < header.line() && !warned && (head.isData(row) || row.filled() >= header.filled())) {
                warned = true;
                origin.warn(
                        row.line(),
                        "This is left out, since the column names are in " + origin.line(header.line()) + ".");
            } else if (row.line() > header.line()) {
                if (unitRows++ == MOST_UNIT_ROWS || !isUnits(row)) {
                    break;
                }
                origin.warn(row.line(), "This is left out, since it holds units or labels and no numbers.");
                lastLine = row.line();
            }
        }
        List<String> names = new ArrayList<>(header.texts());
        if (RowNames.precede(head, header)) {
            names.add(0, "");
        }
        return new Layout(header, names, lastLine + 1);
    }

    /** One word alone may be a stray one in the first row of data, unless it reads as a unit. */
    private boolean isUnits(Row row) {
        if (!head.hasNumericColumns() || cells.count(row, Cells.Kind.NUMBER) > 0) {
            return false;
        }
        int words = head.amongNumbers(row, Cells.Kind.WORD);
        String all = String.join("", row.texts());
        boolean rule = row.filled() > 1 && all.replaceAll("[-=:+]", "").isEmpty();
        return words > 1 || rule || (words == 1 && Units.fill(row));
    }
}
