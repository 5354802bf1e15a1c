package org.genresub.predictors.worker.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Task;

/** One fitted model on the other side of the protocol. */
final class RemotePredictor implements Predictor {
    private final WireTable table;
    private final UnaryOperator<Message> ask;
    private volatile boolean lacksProbabilities;

    RemotePredictor(WireTable table, UnaryOperator<Message> ask) {
        this.table = table;
        this.ask = ask;
        lacksProbabilities = table.sample().task() == Task.REGRESSION;
    }

    @Override
    public double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        if (points.length == 0) {
            return new double[0];
        }
        Message reply = ask.apply(table.request("predict").with("x", table.points(points, dimension)));
        return table.predictions(reply.requiredArray("predictions", points.length / dimension));
    }

    @Override
    public Optional<double[]> probabilities(double[] points, int dimension) {
        if (points.length == 0) {
            return law().map(law -> new double[0]);
        }
        Message reply = lacksProbabilities
                ? null
                : ask.apply(table.request("probabilities").with("x", table.points(points, dimension)));
        if (reply == null || reply.array("probabilities").isEmpty()) {
            lacksProbabilities = true;
            return Optional.empty();
        }
        return Optional.of(table.probabilities(reply, points.length / dimension));
    }

    @Override
    public Optional<FittedLaw> law() {
        Dataset sample = table.sample();
        return probabilities(sample.x(0), sample.dimension())
                .map(first ->
                        x -> Distribution.ofClasses(probabilities(x, x.length).orElseThrow()));
    }
}
