package org.genresub.simulation.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.Warning;
import org.genresub.simulation.Notice;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.Rank;
import org.genresub.simulation.RmseRatio;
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
    /** Empty without a baseline. */
    private final PairedErrors[][] pairs;

    public Tally(Manifest manifest) {
        this.manifest = manifest;
        order = manifest.order();
        failures = new Notices(order);
        warnings = new Notices(order);
        cells = new ErrorSums[order.setups().size()][order.estimators().size()];
        for (ErrorSums[] row : cells) {
            Arrays.setAll(row, k -> new ErrorSums());
        }
        pairs = new PairedErrors[manifest.baseline() == null ? 0 : cells.length]
                [order.estimators().size()];
        for (PairedErrors[] row : pairs) {
            Arrays.setAll(row, k -> new PairedErrors());
        }
    }

    /** Adds one unit's outcomes, which are in the study's order. */
    public void add(List<Outcome> outcomes) {
        int baseline = pairs.length == 0 ? -1 : order.estimators().indexOf(manifest.baseline());
        for (int i = 0; i < outcomes.size(); i++) {
            Outcome outcome = outcomes.get(i);
            int k = i % order.estimators().size();
            cells[outcome.scenario() - 1][k].add(outcome);
            if (baseline >= 0) {
                pairs[outcome.scenario() - 1][k].add(outcome, outcomes.get(i - k + baseline));
            }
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

    /** One for each of the summaries, or none without a baseline. */
    public List<RmseRatio> ratios() {
        return Arrays.stream(pairs)
                .flatMap(row -> IntStream.range(0, row.length)
                        .mapToObj(k -> PairedErrors.ratio(order.estimators().get(k), List.of(row[k]))))
                .toList();
    }

    /** One for each estimator, or none without a baseline. */
    public List<RmseRatio> overallRatios() {
        return IntStream.range(0, pairs.length == 0 ? 0 : order.estimators().size())
                .mapToObj(k -> PairedErrors.ratio(
                        order.estimators().get(k),
                        Arrays.stream(pairs).map(row -> row[k]).toList()))
                .toList();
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
        return SummaryCsv.of(manifest, summaries(), ratios(), overallRatios());
    }

    public List<Rank> ranking() {
        return Ranking.of(cells, order.estimators());
    }
}
