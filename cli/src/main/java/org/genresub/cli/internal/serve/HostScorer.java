package org.genresub.cli.internal.serve;

import java.util.Queue;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.search.TableScorer;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.predictors.worker.internal.Message;
import org.genresub.predictors.worker.internal.WireTable;
import org.jspecify.annotations.Nullable;

/**
 * A table's work, which is kept between the host's requests.
 *
 * @param warnings those that the host has not heard yet
 */
record HostScorer(WireTable table, TableScorer scorer, Queue<Warning> warnings) {
    Message points() {
        return new Message("result")
                .with("x", table.points(scorer.points(), scorer.sample().dimension()));
    }

    Message score(Message request) {
        return new Message("result").with("score", new double[] {scorer.score(model(request, 0))});
    }

    Message draw() {
        Dataset rows = scorer.artificialRows();
        return table.withCells(new Message("result"), rows)
                .with(
                        "weights",
                        IntStream.range(0, rows.rows())
                                .mapToDouble(rows::weight)
                                .toArray());
    }

    /** The model whose answers at the points a request carries, as the metric at this position sees it. */
    Predictor model(Message request, int metric) {
        double[] predictions = table.predictions(request.requiredArray("predictions"));
        return scorer.answering(predictions, probabilities(request, predictions.length, metric));
    }

    /** Likewise for answers at these rows of the table. */
    WeightedRows heldOut(Message request, int[] rows, int metric) {
        return WeightedRows.atRows(
                scorer.sample(),
                rows,
                table.predictions(request.requiredArray("predictions", rows.length)),
                probabilities(request, rows.length, metric));
    }

    private double @Nullable [] probabilities(Message request, int count, int metric) {
        boolean meant = request.field("probabilities_for").isEmpty()
                || request.texts("probabilities_for").contains(Integer.toString(metric));
        return meant && request.array("probabilities").isPresent() ? table.probabilities(request, count) : null;
    }
}
