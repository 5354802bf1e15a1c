package org.genresub.data.internal.header;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genresub.core.BadInputException;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.RawTable;
import org.genresub.data.internal.source.ReaderSettings;
import org.genresub.data.internal.source.Row;
import org.jspecify.annotations.Nullable;

/** The first rows of a file or a sheet, and the shape that the table has in them. */
public final class TopRows {
    private static final int MOST_ROWS = 400;
    private static final int LEAST_ROWS = 8;
    private static final int MOST_CELLS = 100_000;
    private static final int MOST_CHARACTERS = 1_000_000;

    public final RawTable raw;
    public final Cells cells;

    /** The rows that are not remarks. */
    public final List<Row> rows = new ArrayList<>();

    /** The comment just before the first of them, where NumPy and others put the column names. */
    @Nullable
    Row lastComment;

    /** What stopped the reading, unless it was that enough had been read. */
    @Nullable
    public BadInputException failure;

    private final BitSet numeric = new BitSet();
    private int width;
    private int usualFill;
    private long cellCount;
    private long characterCount;

    private TopRows(RawTable raw, Cells cells) {
        this.raw = raw;
        this.cells = cells;
    }

    public static TopRows of(RawTable raw, ReaderSettings settings) throws IOException {
        TopRows top = new TopRows(raw, new Cells(settings));
        try {
            raw.scan(top::take);
        } catch (BadInputException e) {
            // It may only mean that this is the wrong delimiter.
            top.failure = e;
        }
        top.measure();
        return top;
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
            int numbers = cells.count(row, CellKind.NUMBER);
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
                    CellKind kind = cells.content(row, j);
                    lead[j] += kind == CellKind.NUMBER ? 1 : kind == CellKind.WORD ? -1 : 0;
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
    public int width() {
        return width;
    }

    /** Whether a row has enough in it to be part of the table, rather than a title. */
    boolean isFull(Row row) {
        return 2 * row.filled() > usualFill;
    }

    boolean isData(Row row) {
        return isFull(row)
                && !Cells.isDetail(row)
                && amongNumbers(row, CellKind.NUMBER) > 0
                && amongNumbers(row, CellKind.WORD) == 0;
    }

    /** The first row that is not a title. */
    Row firstOfTable() {
        for (Row row : rows) {
            boolean title = (!isFull(row) || Cells.isDetail(row) || row.size() < width)
                    && cells.content(row, 0) == CellKind.WORD
                    && !isData(row);
            if (!title) {
                return row;
            }
        }
        return rows.get(0);
    }

    /** Whether labels in the first column start with #, as comments do. */
    boolean hasHashLabels() {
        return rows.stream().anyMatch(row -> row.beginsWith('#') && cells.content(row, 0) == CellKind.WORD);
    }

    /** The row before all others, if it reads as a comment only because it starts with such a label and has no number. */
    @Nullable
    Row firstRowInDisguise() {
        Row row = lastComment;
        return row != null && row.size() == width && !Cells.isSetOff(row) && hasHashLabels() ? row : null;
    }

    public boolean hasNumericColumns() {
        return !numeric.isEmpty();
    }

    boolean isNumeric(int column) {
        return numeric.get(column);
    }

    /** How many of a row's cells in the columns of numbers are of this kind. */
    public int amongNumbers(Row row, CellKind kind) {
        int count = 0;
        for (int j = numeric.nextSetBit(0); j >= 0; j = numeric.nextSetBit(j + 1)) {
            count += cells.content(row, j) == kind ? 1 : 0;
        }
        return count;
    }
}
