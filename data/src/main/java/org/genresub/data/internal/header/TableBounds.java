package org.genresub.data.internal.header;

import java.util.List;
import org.genresub.data.internal.source.Row;
import org.jspecify.annotations.Nullable;

/**
 * Where the table lies among the rows of its file or sheet.
 *
 * @param header the row of names, if there is one
 * @param names the text above each column, which is empty where it has none
 * @param firstLine the line of the first row of data
 */
public record TableBounds(@Nullable Row header, List<String> names, long firstLine) {
    /** The number of columns up to the last with a name. */
    int namedWidth() {
        int width = names.size();
        while (header != null && width > 0 && names.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
