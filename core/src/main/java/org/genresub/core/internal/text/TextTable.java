package org.genresub.core.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Columns padded to line up on a terminal. */
public final class TextTable {
    public static final int WIDTH = 100;

    private final String alignments;
    private final List<List<String>> rows = new ArrayList<>();

    /** {@code alignments} has an l or an r for each column. */
    public TextTable(String alignments) {
        this.alignments = alignments;
    }

    public void add(String... cells) {
        rows.add(Arrays.stream(cells).map(Escape::terminal).toList());
    }

    /** A row with fewer cells than the table has columns lets its last cell run on. */
    public List<String> lines(String indent) {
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

    /** A sentence cut into lines of at most about 100 characters, with one indent for the first and one for the others. */
    public static List<String> wrap(String text, String first, String later) {
        List<String> wrapped = new ArrayList<>();
        StringBuilder line = new StringBuilder(first);
        for (String word : text.split(" ", -1)) {
            if (line.length() + word.length() > WIDTH && !line.toString().isBlank()) {
                wrapped.add(line.toString());
                line = new StringBuilder(later);
            }
            line.append(word).append(' ');
        }
        wrapped.add(line.toString());
        return wrapped;
    }
}
