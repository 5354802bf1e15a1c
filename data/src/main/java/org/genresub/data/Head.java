package org.genresub.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genresub.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** The first rows of a grid, and the shape that the table has in them. */
final class Head {
    private static final int MOST_ROWS = 400;
    private static final int LEAST_ROWS = 8;
    private static final int MOST_CELLS = 100_000;
    private static final int MOST_CHARACTERS = 1_000_000;

    final Grid grid;
    final Cells cells;

    /** The rows that are not remarks. */
    final List<Row> rows = new ArrayList<>();

    /** The comment just before the first of them, where NumPy and others put the column names. */
    @Nullable
    Row lastComment;

    /** What stopped the reading, unless it was that enough had been read. */
    @Nullable
    BadInputException failure;

    private final BitSet numeric = new BitSet();
    private int width;
    private int usualFill;
    private long cellCount;
    private long characterCount;

    private Head(Grid grid, Cells cells) {
        this.grid = grid;
        this.cells = cells;
    }

    static Head of(Grid grid, Settings settings) throws IOException {
        Head head = new Head(grid, new Cells(settings));
        try {
            grid.scan(head::take);
        } catch (BadInputException e) {
            // It may only mean that this is the wrong delimiter.
            head.failure = e;
        }
        head.measure();
        return head;
    }

    private boolean take(Row row) {
        if (cells.isRemark(row)) {
            lastComment = rows.isEmpty() && row.beginsWith('#') ? row.copy() : lastComment;
            return true;
        }
        rows.add(row.copy());
        cellCount += row.size();
        characterCount += row.start(row.size());
        boolean enough = cellCount > MOST_CELLS || characterCount > MOST_CHARACTERS;
        return rows.size() < (enough ? LEAST_ROWS : MOST_ROWS);
    }

    /** Rows vote with their numbers, so that many lines of prose do not outvote a few of data. */
    private void measure() {
        Map<Integer, Long> sizes = new TreeMap<>();
        Map<Integer, Long> fills = new TreeMap<>();
        List<Row> withNumbers = new ArrayList<>();
        for (Row row : rows) {
            int numbers = cells.count(row, Cells.Kind.NUMBER);
            long votes = 1 + 3L * numbers;
            sizes.put(row.size(), sizes.getOrDefault(row.size(), 0L) + votes);
            fills.put(row.filled(), fills.getOrDefault(row.filled(), 0L) + votes);
            if (numbers > 0) {
                withNumbers.add(row);
            }
        }
        width = winner(sizes);
        usualFill = winner(fills);
        int[] lead = new int[width];
        int voters = 0;
        for (Row row : withNumbers) {
            if (isFull(row)) {
                voters++;
                for (int j = 0; j < Math.min(width, row.extent()); j++) {
                    Cells.Kind kind = cells.kind(row, j);
                    lead[j] += kind == Cells.Kind.NUMBER ? 1 : kind == Cells.Kind.WORD ? -1 : 0;
                }
            }
        }
        // A number here and there in a table of words makes no column of numbers.
        for (int j = 0; j < width && 10 * voters >= rows.size() - 10; j++) {
            numeric.set(j, lead[j] > 0);
        }
    }

    private static int winner(Map<Integer, Long> votes) {
        int winner = 0;
        long most = 0;
        for (Map.Entry<Integer, Long> entry : votes.entrySet()) {
            if (entry.getValue() >= most) {
                winner = entry.getKey();
                most = entry.getValue();
            }
        }
        return winner;
    }

    /** The usual number of cells in a row of data. */
    int width() {
        return width;
    }

    /** Whether a row has enough in it to be part of the table, rather than a title. */
    boolean isFull(Row row) {
        return 2 * row.filled() > usualFill;
    }

    boolean isData(Row row) {
        return isFull(row)
                && !Cells.isDetail(row)
                && amongNumbers(row, Cells.Kind.NUMBER) > 0
                && amongNumbers(row, Cells.Kind.WORD) == 0;
    }

    /** The first row that is not a title. */
    Row firstOfTable() {
        for (Row row : rows) {
            boolean title = (!isFull(row) || Cells.isDetail(row) || row.size() < width)
                    && cells.kind(row, 0) == Cells.Kind.WORD
                    && !isData(row);
            if (!title) {
                return row;
            }
        }
        return rows.get(0);
    }

    boolean hasNumericColumns() {
        return !numeric.isEmpty();
    }

    boolean isNumeric(int column) {
        return numeric.get(column);
    }

    /** How many of a row's cells in the columns of numbers are of this kind. */
    int amongNumbers(Row row, Cells.Kind kind) {
        int count = 0;
        for (int j = numeric.nextSetBit(0); j >= 0; j = numeric.nextSetBit(j + 1)) {
            count += cells.kind(row, j) == kind ? 1 : 0;
        }
        return count;
    }
}
