package org.genresub.data;

import java.io.IOException;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** A first pass, which counts what each column holds and keeps no cell. It finds a table too large before it is loaded. */
@SuppressWarnings("EnumOrdinal") // A style only picks a slot in a flat array of counts.
final class Survey {
    private static final int STYLES = NumberText.Style.values().length;
    private static final int ROWS_BETWEEN_CHECKS = 1 << 10;

    private final Cells cells;
    private final Origin origin;
    private final double doublesPerRow;
    private final int[] numbers;
    private final int[] words;
    private final int[] placeholders;
    private final int[] styles;
    private final Example[] examples;
    private int rows;

    /** The first cell of some style in a column. */
    record Example(String text, long line) {}

    Survey(Head head, int columns, Roles roles) {
        cells = head.cells;
        origin = head.grid.origin();
        numbers = new int[columns];
        words = new int[columns];
        placeholders = new int[columns];
        styles = new int[columns * STYLES];
        examples = new Example[columns * STYLES];
        // The columns as read, and then a matrix for each target.
        doublesPerRow = (1.0 + roles.features().size())
                * (1 + Math.max(1, roles.targets().size()));
    }

    void run(Body body) throws IOException {
        body.scan(this::count);
        requireRoom();
        if (rows == 0) {
            throw origin.error("There are column names but no rows of data.");
        }
    }

    private void count(Row row) {
        if (++rows > Limits.ROWS) {
            throw origin.error("There are more than " + Numbers.count(Limits.ROWS)
                    + " rows, which is the limit. Use a sample of them.");
        }
        if (rows % ROWS_BETWEEN_CHECKS == 0) {
            requireRoom();
        }
        for (int j = 0; j < Math.min(numbers.length, row.extent()); j++) {
            Cells.Kind kind = cells.kind(row, j);
            if (kind == Cells.Kind.NUMBER) {
                numbers[j]++;
                int slot = j * STYLES + cells.style().ordinal();
                if (styles[slot]++ == 0) {
                    examples[slot] = new Example(row.text(j), row.line());
                }
            } else if (kind == Cells.Kind.WORD) {
                words[j]++;
            } else if (kind == Cells.Kind.PLACEHOLDER) {
                placeholders[j]++;
            }
        }
    }

    private void requireRoom() {
        if (!Limits.fits(rows * doublesPerRow)) {
            throw origin.error("The table does not fit in memory: its first " + Words.count(rows, "row")
                    + " already need " + Memory.size(rows * doublesPerRow) + ". " + Limits.MORE_MEMORY);
        }
    }

    int rows() {
        return rows;
    }

    int columns() {
        return numbers.length;
    }

    boolean isEmpty(int column) {
        return numbers[column] + words[column] + placeholders[column] == 0;
    }

    /** Whether a column is one of numbers, whatever stray words it has. */
    boolean isNumeric(int column) {
        return numbers[column] > 0 && numbers[column] >= words[column];
    }

    int words(int column) {
        return words[column];
    }

    int count(int column, NumberText.Style style) {
        return styles[column * STYLES + style.ordinal()];
    }

    /** Only for a style whose count is above zero. */
    Example example(int column, NumberText.Style style) {
        return examples[column * STYLES + style.ordinal()];
    }
}
