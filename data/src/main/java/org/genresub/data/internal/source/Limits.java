package org.genresub.data.internal.source;

import org.genresub.core.BadInputException;
import org.genresub.core.internal.io.Memory;

/** The sizes past which a table is refused. They are far above real use, and docs/input.md states them. */
public final class Limits {
    public static final int ROWS = 20_000_000;
    public static final int COLUMNS = 100_000;
    public static final int CELL_CHARACTERS = 100_000;
    public static final int ROW_CHARACTERS = 5_000_000;
    public static final int LEVELS = 1000;
    public static final long UNPACKED_BYTES = 1_000_000_000;

    public static final String MORE_MEMORY = "Give Java more, as with JAVA_OPTS=-Xmx8g, or use fewer rows or columns.";

    private Limits() {}

    /** Whether there is room for so many doubles. A reader stops as soon as there is not, so it cannot tell the whole need. */
    public static boolean fits(double doubles) {
        try {
            Memory.require(doubles, "", "");
            return true;
        } catch (BadInputException noRoom) {
            return false;
        }
    }
}
