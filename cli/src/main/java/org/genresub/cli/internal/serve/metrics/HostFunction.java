package org.genresub.cli.internal.serve.metrics;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.genresub.core.BadInputException;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.predictors.worker.internal.Message;
import org.genresub.predictors.worker.internal.Peer;
import org.genresub.predictors.worker.internal.RemoteFailure;
import org.genresub.predictors.worker.internal.WireTable;

/**
 * A function in the host's language that gives one figure for many rows of one target. Where it gives none, that is a
 * {@link BadInputException}, which resampling passes over.
 *
 * @param number its position among the request's metrics
 */
record HostFunction(Peer host, WireTable table, int number, Message declared)
        implements ToDoubleFunction<WeightedRows> {

    String subject() {
        return "The metric " + declared.requiredText("name");
    }

    boolean readsProbabilities() {
        return declared.flag("probabilities") && table.labelCount() > 0;
    }

    @Override
    public double applyAsDouble(WeightedRows rows) {
        double[] weights = new double[rows.size()];
        Arrays.setAll(weights, rows::weight);
        Message request = table.withAnswers(table.request("metric").with("metric", number), rows, readsProbabilities());
        if (!EqualRows.areEqual(weights)) {
            if (declared.flag("weights")) {
                double mean = Stats.mean(weights);
                request.with(
                        "weights",
                        Arrays.stream(weights).map(weight -> weight / mean).toArray());
            } else {
                request.with("repeats", EqualRows.repeats(rows, weights));
            }
        }
        double value;
        try {
            value = host.ask(request, subject()).requiredArray("value", 1)[0];
        } catch (RemoteFailure e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        if (!Double.isFinite(value)) {
            throw new BadInputException(subject() + " returned " + value
                    + ". It must return a finite number: see whether it is defined for all targets and predictions.");
        }
        return value;
    }
}
