package org.genresub.data;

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
}
