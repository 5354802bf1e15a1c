package org.genresub.assessment.internal.agenda;

import org.jspecify.annotations.Nullable;

/**
 * A part that will be used.
 *
 * @param label the short name that tables show: the spec as it was typed, or the caller's label
 * @param spec the full spec, or the label again for a part that has none
 */
public record Choice<T>(String label, String spec, T part) {
    /** What is asked for twice is answered twice. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }
}
