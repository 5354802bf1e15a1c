package org.genresub.data;

import org.genresub.core.BadInputException;
import org.genresub.core.internal.io.Memory;

/** The sizes past which a table is refused. They are far above real use, and docs/input.md states them. */
final class Limits {
    static final int ROWS = 20_000_000;
    static final int COLUMNS = 100_000;
    static final int CELL_CHARACTERS = 100_000;
    static final int ROW_CHARACTERS = 5_000_000;
    static final int LEVELS = 1000;
    static final long UNPACKED_BYTES = 1_000_000_000;

    static final String MORE_MEMORY = "Give Java more, as with JAVA_OPTS=-Xmx8g, or use fewer rows or columns.";

    private Limits() {}

    /** Whether there is room for so many doubles. A reader stops as soon as there is not, so it cannot tell the whole need. */
    static boolean fits(double doubles) {
        try {
            Memory.require(doubles, "", "");
            return true;
        } catch (BadInputException noRoom) {
            return false;
        }
    }
}
