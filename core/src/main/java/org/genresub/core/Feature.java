package org.genresub.core;

import java.util.List;

/**
 * One feature of a table. A numeric feature fills one column of x; a text feature fills one 0/1 indicator column for
 * each of its levels.
 *
 * @param name the feature's name
 * @param levels a text feature's distinct values in column order; empty for a numeric feature
 */
public record Feature(String name, List<String> levels) {
    /** Copies the levels. */
    public Feature {
        levels = List.copyOf(levels);
    }

    /** Returns whether this feature holds numbers rather than text. */
    public boolean isNumeric() {
        return levels.isEmpty();
    }

    /** Returns how many columns of x this feature fills. */
    public int width() {
        return Math.max(1, levels.size());
    }
}
