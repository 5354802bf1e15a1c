package org.genresub.simulation;

import java.util.List;
import org.genresub.core.internal.text.Words;

/**
 * A failure or a warning, with all those that differ from it only in their numbers.
 *
 * @param message the text of the first
 * @param count how many estimates it concerns
 * @param estimators the labels of the estimators that met it
 * @param scenario the scenario of the first
 * @param replicate the replicate of the first
 */
public record Notice(String message, long count, List<String> estimators, Scenario scenario, int replicate) {
    /** Copies the labels. */
    public Notice {
        estimators = List.copyOf(estimators);
    }

    @Override
    public String toString() {
        return Words.count(count, "estimate") + " of " + Words.join(estimators, "and") + ", first in replicate "
                + replicate + " of " + scenario + ": " + message;
    }
}
