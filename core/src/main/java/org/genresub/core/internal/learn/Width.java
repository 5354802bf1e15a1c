package org.genresub.core.internal.learn;

/** How a table's columns compare with its rows. Both limits are set by judgement. */
public final class Width {
    private Width() {}

    /** Whether the rows are too few to tell how much each column matters, or where new rows will fall. */
    public static boolean isCrowded(long columns, int rows) {
        return 2 * columns > rows;
    }

    /** Whether they are too few even for the columns' correlations, and span only a part of the space. */
    public static boolean isWide(long columns, int rows) {
        return columns > 1.5 * rows;
    }
}
