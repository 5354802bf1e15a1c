package org.genresub.data.internal.header;

import java.util.regex.Pattern;
import org.genresub.data.internal.source.Row;

/** Knows a row of units by sight, where its place in the table does not tell. */
final class UnitRow {
    private static final Pattern UNIT = Pattern.compile(
            "[(\\[].*[)\\]]|-|.{0,6}[/%\u00b0\u00b2\u00b3^].{0,6}|([kcmn\u00b5\u03bc]?[mgls]|in|ft|lb|oz|min|h|[kM]?(Pa|Hz|W|N|V|J)|K|C|F|deg|ppm|days|years)\\d?");

    private UnitRow() {}

    /** Whether most of a row's cells are units. */
    static boolean fill(Row row) {
        return 2
                        * row.texts().stream()
                                .filter(text -> UNIT.matcher(text).matches())
                                .count()
                > row.filled();
    }
}
