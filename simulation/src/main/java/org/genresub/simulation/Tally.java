package org.genresub.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Everything that is kept of a study's outcomes as they pass. */
final class Tally {
    final Notices failures;
    final Notices warnings;
    private final Layout layout;
    private final Cell[][] cells;

    Tally(Layout layout) {
        this.layout = layout;
        failures = new Notices(layout);
        warnings = new Notices(layout);
        cells = new Cell[layout.setups().size()][layout.estimators().size()];
        for (Cell[] row : cells) {
            Arrays.setAll(row, k -> new Cell());
        }
    }

    /** Adds one unit's outcomes, which are in the layout's order. */
    void add(List<Outcome> outcomes) {
        for (int i = 0; i < outcomes.size(); i++) {
            Outcome outcome = outcomes.get(i);
            cells[outcome.scenario() - 1][i % layout.estimators().size()].add(outcome);
            if (outcome.failed()) {
                failures.add(outcome.failure(), outcome);
            }
            for (String warning : outcome.warnings()) {
                warnings.add(warning, outcome);
            }
        }
    }

    List<Summary> summaries() {
        List<Summary> summaries = new ArrayList<>();
        for (int s = 0; s < cells.length; s++) {
            for (int k = 0; k < cells[s].length; k++) {
                summaries.add(cells[s][k].summary(
                        layout.scenario(s + 1), layout.estimators().get(k)));
            }
        }
        return List.copyOf(summaries);
    }

    List<Rank> ranking() {
        return Ranking.of(cells, layout.estimators());
    }
}
