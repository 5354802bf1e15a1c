package org.genresub.data.internal.header;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.RawTable;
import org.genresub.data.internal.source.Row;

/** Knows the tables of R's write.table, whose header has no cell above the row names. */
final class RowNames {
    private RowNames() {}

    /** Whether the rows under a header start with a name that it has no cell for. */
    static boolean precede(TopRows top, Row header) {
        List<Row> longer = longerRows(top, header);
        if (longer.isEmpty()) {
            return false;
        }
        boolean counts = true;
        Set<String> seen = new HashSet<>();
        for (Row row : longer) {
            String name = row.text(0);
            boolean bareNumber = row.form(0) == Row.Form.BARE && top.cells.content(row, 0) == CellKind.NUMBER;
            if (name.isEmpty() || !seen.add(name) || (bareNumber && !name.matches("\\d+"))) {
                return false;
            }
            counts &= name.equals(
                    String.valueOf(seen.size() - (longer.get(0).text(0).equals("0") ? 1 : 0)));
        }
        if (!counts && longer.get(0).form(0) == Row.Form.BARE) {
            if (top.raw.delimiter() == ',' && top.isNumeric(0)) {
                // 8,3,70 under two names is more likely a decimal comma that lost its quotes.
                return false;
            }
            top.raw
                    .origin()
                    .warn(
                            WarningCode.COLUMN_LEFT_OUT,
                            header.line(),
                            "The header is one name short, so the first column is taken for row names and left out.");
        }
        return true;
    }

    /** Whether a lone word is a header rather than a title: it is quoted, and so are the row names under it. */
    static boolean areMarked(TopRows top, Row header) {
        List<Row> longer = longerRows(top, header);
        return header.form(0) == Row.Form.QUOTED
                && !longer.isEmpty()
                && longer.get(0).form(0) == Row.Form.QUOTED
                && longer.get(0).line() == header.line() + 1
                && top.amongNumbers(longer.get(0), CellKind.WORD) == 0;
    }

    /** The rows under the header, provided that they have one cell more and most of them fill it. */
    private static List<Row> longerRows(TopRows top, Row header) {
        List<Row> longer = new ArrayList<>();
        if (top.raw.delimiter() == RawTable.NO_DELIMITER || header.size() != top.width() - 1) {
            return longer;
        }
        int filling = 0;
        for (Row row : top.rows) {
            if (row.line() > header.line() && row.size() == top.width()) {
                longer.add(row);
                filling += row.extent() > header.extent() ? 1 : 0;
            }
        }
        return 2 * filling > longer.size() ? longer : List.of();
    }
}
