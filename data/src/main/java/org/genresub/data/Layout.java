package org.genresub.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the table lies in its grid.
 *
 * @param header the row of names, if there is one
 * @param names the text above each column, which is empty where it has none
 * @param firstLine the line of the first row of data
 */
record Layout(@Nullable Row header, List<String> names, long firstLine) {
    /** The number of columns up to the last with a name. */
    int namedWidth() {
        int width = names.size();
        while (header != null && width > 0 && names.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
