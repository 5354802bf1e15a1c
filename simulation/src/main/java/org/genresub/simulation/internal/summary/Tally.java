package org.genresub.simulation.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.Warning;
import org.genresub.simulation.Notice;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.Rank;
import org.genresub.simulation.Summary;
import org.genresub.simulation.internal.store.Manifest;
import org.genresub.simulation.internal.store.RowOrder;
import org.genresub.simulation.internal.store.StudyMessages;

/** Everything that is kept of a study's outcomes as they pass. */
public final class Tally {
    private final Notices failures;
    private final Notices warnings;
    private final Manifest manifest;
    private final RowOrder order;
    private final ErrorSums[][] cells;

    public Tally(Manifest manifest) {
        this.manifest = manifest;
        order = manifest.order();
        failures = new Notices(order);
        warnings = new Notices(order);
        cells = new ErrorSums[order.setups().size()][order.estimators().size()];
        for (ErrorSums[] row : cells) {
            Arrays.setAll(row, k -> new ErrorSums());
        }
    }

    /** Adds one unit's outcomes, which are in the study's order. */
    public void add(List<Outcome> outcomes) {
        for (int i = 0; i < outcomes.size(); i++) {
            Outcome outcome = outcomes.get(i);
            cells[outcome.scenario() - 1][i % order.estimators().size()].add(outcome);
            if (outcome.failed()) {
                failures.add(new Warning(Warning.OTHER, outcome.failure()), outcome);
            }
            for (String warning : outcome.warnings()) {
                warnings.add(StudyMessages.warning(warning), outcome);
            }
        }
    }

    public List<Summary> summaries() {
        List<Summary> summaries = new ArrayList<>();
        for (int s = 0; s < cells.length; s++) {
            for (int k = 0; k < cells[s].length; k++) {
                summaries.add(cells[s][k].summary(
                        order.scenario(s + 1), order.estimators().get(k)));
            }
        }
        return List.copyOf(summaries);
    }

    public Manifest manifest() {
        return manifest;
    }

    public List<Notice> failures() {
        return failures.list();
    }

    public List<Notice> warnings() {
        return warnings.list();
    }

    public String toCsv() {
        return SummaryCsv.of(order.settings(), summaries());
    }

    public List<Rank> ranking() {
        return Ranking.of(cells, order.estimators());
    }
}
