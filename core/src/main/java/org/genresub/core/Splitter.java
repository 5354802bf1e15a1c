package org.genresub.core;

import java.util.List;

/**
 * A way to part a sample into rows to fit on and rows to test on, such as k folds. Estimators that refit take one.
 *
 * @since 1.1.0
 */
@FunctionalInterface
public interface Splitter {
    /**
     * Returns the splits of {@code sample}, taking any randomness from {@code context}. No split may have a row, or rows
     * of one {@linkplain Dataset#group group}, on both sides. The list may make each split when it is asked for it, on any thread.
     *
     * @throws BadInputException if the sample cannot be split in this way
     */
    List<Split> splits(Dataset sample, Context context);

    /** Returns whether this splitter honours a trait. It is asked about {@link Trait#TIMES} only: it must then fit on earlier rows than it tests. */
    default boolean handles(Trait trait) {
        return false;
    }
}
