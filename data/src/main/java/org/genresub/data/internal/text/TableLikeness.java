package org.genresub.data.internal.text;

import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.Row;

/** Judges how well a delimiter splits the top of a text. */
final class TableLikeness {
    private TableLikeness() {}

    /**
     * Scores this way of splitting a text: chiefly by the share of rows with one width, then by whether a row of names
     * fits that width, then by the share of numbers. "8,3;10,3" splits evenly at commas too, but not into numbers.
     */
    static double of(TopRows top) {
        int width = top.width();
        if (width < 2) {
            // A single column is better than rows of all widths, and a refusal may be the true story.
            return top.failure != null ? 2.5 : 2;
        }
        int even = 0;
        int counted = 0;
        long numbers = 0;
        long filled = 0;
        boolean named = false;
        for (Row row : top.rows) {
            if (Cells.isDetail(row) && numbers == 0) {
                continue;
            }
            int count = top.cells.count(row, CellKind.NUMBER);
            if (count > 0 || numbers > 0 || row.size() == width) {
                counted++;
                even += row.size() == width || row.extent() == width ? 1 : 0;
            }
            filled += row.size() == width && (count > 0 || numbers > 0) ? row.filled() : 0;
            boolean fits =
                    row.extent() > 1 && (row.size() == width || row.size() == width - 1 || row.extent() == width);
            named |= numbers == 0 && fits && top.amongNumbers(row, CellKind.WORD) > count;
            numbers += row.size() == width ? count : 0;
        }
        double evenness = (double) even / Math.max(1, counted);
        // Prose splits at spaces too, so they need better grounds.
        double doubt = top.raw.delimiter() != ' ' ? 0 : numbers == 0 ? 1.5 : 0.05;
        return 4 * evenness
                + (named ? 2 : 0)
                + 2.0 * numbers / Math.max(1, filled)
                - doubt
                - (top.failure == null ? 0 : 0.5);
    }

    /** Whether this split leaves no doubt that there is a table: numbers, and next to no row of another width. */
    static boolean isEven(TopRows top) {
        int width = top.width();
        long even = top.rows.stream().filter(row -> row.size() == width).count();
        long odd = top.rows.stream()
                .filter(row -> row.size() != width && top.cells.count(row, CellKind.NUMBER) > 0)
                .count();
        return width > 1 && top.hasNumericColumns() && even > 10 * odd && 2 * even > top.rows.size();
    }
}
