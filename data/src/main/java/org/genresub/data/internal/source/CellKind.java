package org.genresub.data.internal.source;

/** What kind of thing a cell holds. */
public enum CellKind {
    MISSING,
    /** Missing among numbers, but a value like any other among words: "None" may be a level, and "Na" sodium. */
    PLACEHOLDER,
    NUMBER,
    WORD
}
