package org.genresub.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.genresub.core.internal.text.Escape;

/** Columns padded to line up on a terminal. */
final class TextTable {
    private final String alignments;
    private final List<List<String>> rows = new ArrayList<>();

    /** {@code alignments} has an l or an r for each column. */
    TextTable(String alignments) {
        this.alignments = alignments;
    }

    void add(String... cells) {
        rows.add(Arrays.stream(cells).map(Escape::terminal).toList());
    }

    /** A row with fewer cells than the table has columns lets its last cell run on. */
    List<String> lines(String indent) {
        int[] widths = new int[alignments.length()];
        for (List<String> row : rows) {
            for (int c = 0; c < (row.size() < widths.length ? row.size() - 1 : row.size()); c++) {
                widths[c] = Math.max(widths[c], row.get(c).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ", indent, "");
            for (int c = 0; c < row.size(); c++) {
                String padding = " ".repeat(Math.max(0, widths[c] - row.get(c).length()));
                line.add(alignments.charAt(c) == 'r' ? padding + row.get(c) : row.get(c) + padding);
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }
}
