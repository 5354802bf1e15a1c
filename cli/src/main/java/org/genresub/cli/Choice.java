package org.genresub.cli;

import org.genresub.core.plugin.Part;

/**
 * A model or an estimator to run.
 *
 * @param label the short name that tables show: the spec as it was typed, or a default's name
 * @param part the checked spec
 */
record Choice<T>(String label, Part<T> part) {
    String spec() {
        return part.spec();
    }
}
