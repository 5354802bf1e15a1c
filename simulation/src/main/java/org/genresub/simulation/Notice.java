package org.genresub.simulation;

import java.util.List;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Words;

/**
 * A failure or a warning, with all those of its kind: the same code or, without one, the same text but for numbers.
 *
 * @param message the text of the first
 * @param count how many estimates it concerns
 * @param estimators the labels of the estimators that met it
 * @param scenario the scenario of the first
 * @param replicate the replicate of the first
 * @param code a warning's {@linkplain Warning#code() code}, or {@link Warning#OTHER}; since 1.1.0
 */
public record Notice(
        String message, long count, List<String> estimators, Scenario scenario, int replicate, String code) {
    /** Copies the labels. */
    public Notice {
        estimators = List.copyOf(estimators);
    }

    /** Makes a notice without a code. */
    public Notice(String message, long count, List<String> estimators, Scenario scenario, int replicate) {
        this(message, count, estimators, scenario, replicate, Warning.OTHER);
    }

    @Override
    public String toString() {
        return Words.count(count, "estimate") + " of " + Words.join(estimators, "and") + ", first in replicate "
                + replicate + " of " + scenario + ": " + message;
    }
}
