package org.genresub.data.internal.column;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.data.internal.source.Labels;
import org.genresub.data.internal.source.Origin;

/** Refuses or drops the rows that lack a value in a column in use. */
public final class MissingCells {
    private static final int MOST_LISTED = 10;

    private MissingCells() {}

    /** Returns the indices of the complete rows. */
    public static int[] completeRows(List<Column> columns, int rows, boolean drop, Origin origin) {
        BitSet incomplete = new BitSet();
        List<String> counts = new ArrayList<>();
        long cells = 0;
        Column first = null;
        for (Column column : columns) {
            if (!column.missing.isEmpty()) {
                incomplete.or(column.missing);
                cells += column.missing.cardinality();
                counts.add(Numbers.count(column.missing.cardinality()) + " in " + column.quoted());
                first = first == null || isEarlier(column, first) ? column : first;
            }
        }
        int lost = incomplete.cardinality();
        if (first != null) {
            String tally = Words.count(cells, "missing cell")
                    + (counts.size() == 1 ? " in " + first.quoted() : " (" + Words.join(counts, "and") + ")");
            if (lost == rows) {
                throw origin.error("Every row lacks a value: there " + (cells == 1 ? "is " : "are ") + tally
                        + ". Fill them in, or leave those columns out with --exclude.");
            }
            if (!drop) {
                String shown = first.firstMissingText().isEmpty()
                        ? "the cell is empty"
                        : Labels.quote(first.firstMissingText());
                throw origin.error(
                        first.firstMissingLine(),
                        first.quoted() + " is missing (" + shown + "). In all, there " + (cells == 1 ? "is " : "are ")
                                + tally + ". Mend the file, or add --missing drop to leave out "
                                + Words.count(lost, "row") + ".");
            }
            origin.warn("Dropped " + Numbers.count(lost) + " of " + Words.count(rows, "row") + " for " + tally
                    + ": data " + (lost == 1 ? "row " : "rows ") + list(incomplete) + ". The first is in "
                    + origin.line(first.firstMissingLine()) + ".");
        }
        int[] kept = new int[rows - lost];
        for (int i = 0, row = incomplete.nextClearBit(0);
                i < kept.length;
                i++, row = incomplete.nextClearBit(row + 1)) {
            kept[i] = row;
        }
        return kept;
    }

    private static boolean isEarlier(Column a, Column b) {
        return a.firstMissingLine() == b.firstMissingLine()
                ? a.index < b.index
                : a.firstMissingLine() < b.firstMissingLine();
    }

    private static String list(BitSet rows) {
        List<String> shown = rows.stream()
                .limit(MOST_LISTED)
                .mapToObj(row -> String.valueOf(row + 1))
                .collect(Collectors.toCollection(ArrayList::new));
        if (rows.cardinality() > MOST_LISTED) {
            shown.add(Numbers.count(rows.cardinality() - MOST_LISTED) + " more");
        }
        return Words.join(shown, "and");
    }
}
