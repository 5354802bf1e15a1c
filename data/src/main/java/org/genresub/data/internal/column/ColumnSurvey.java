package org.genresub.data.internal.column;

import java.io.IOException;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.data.internal.header.DataRows;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.NumberText;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.Row;

/** A first pass, which counts what each column holds and keeps no cell. It finds a table too large before it is loaded. */
@SuppressWarnings("EnumOrdinal") // A notation only picks a slot in a flat array of counts.
final class ColumnSurvey {
    private static final int NOTATIONS = NumberText.Notation.values().length;
    private static final int ROWS_BETWEEN_CHECKS = 1 << 10;

    private final Cells cells;
    private final Origin origin;
    private final double doublesPerRow;
    private final int[] numbers;
    private final int[] words;
    private final int[] placeholders;
    private final int[] notations;
    private final Example[] examples;
    private int rows;

    /** The first cell of some notation in a column. */
    record Example(String text, long line) {}

    ColumnSurvey(TopRows top, int columns, Roles roles) {
        cells = top.cells;
        origin = top.raw.origin();
        numbers = new int[columns];
        words = new int[columns];
        placeholders = new int[columns];
        notations = new int[columns * NOTATIONS];
        examples = new Example[columns * NOTATIONS];
        // The columns as read, and then a matrix for each target.
        doublesPerRow = (1.0 + roles.features().size())
                * (1 + Math.max(1, roles.targets().size()));
    }

    void run(DataRows body) throws IOException {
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
            CellKind kind = cells.content(row, j);
            if (kind == CellKind.NUMBER) {
                numbers[j]++;
                int slot = j * NOTATIONS + cells.notation().ordinal();
                if (notations[slot]++ == 0) {
                    examples[slot] = new Example(row.text(j), row.line());
                }
            } else if (kind == CellKind.WORD) {
                words[j]++;
            } else if (kind == CellKind.PLACEHOLDER) {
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

    int count(int column, NumberText.Notation notation) {
        return notations[column * NOTATIONS + notation.ordinal()];
    }

    /** Only for a notation whose count is above zero. */
    Example example(int column, NumberText.Notation notation) {
        return examples[column * NOTATIONS + notation.ordinal()];
    }
}
