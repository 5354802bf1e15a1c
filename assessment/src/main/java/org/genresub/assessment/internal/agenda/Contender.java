package org.genresub.assessment.internal.agenda;

import java.util.Optional;
import org.genresub.core.ErrorEstimator;

/**
 * An estimator on the agenda.
 *
 * @param entry its place among the defaults; empty if the caller named it
 */
public record Contender(Choice<ErrorEstimator> choice, Optional<Lineup.Entry> entry) {
    public String label() {
        return choice.label();
    }

    public ErrorEstimator estimator() {
        return choice.part();
    }

    public boolean plays(Lineup.Role role) {
        return entry.filter(given -> given.role() == role).isPresent();
    }

    /** No other default stands in for the lead, which has tried its own parts and refused what was absurd. */
    public boolean mayLead() {
        return entry.isEmpty() || plays(Lineup.Role.LEAD);
    }
}
