package org.genresub.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import java.util.Arrays;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Task;

/** A loaded model, attached to a sample's features and classes. */
final class OnnxPredictor implements Predictor {
    private static final int FREE_BATCH_ROWS = 4096;
    private static final int TRIAL_ROWS = 8;

    private final Graph graph;
    private final String output;
    private final Inputs inputs;
    private final Outputs outputs;
    private final int columns;
    private final Optional<FittedLaw> probabilities;

    private OnnxPredictor(Graph graph, String output, Dataset sample, Context context) {
        this.graph = graph;
        this.output = output;
        inputs = new Inputs(graph, sample);
        outputs = new Outputs(graph, sample.classes());
        columns = sample.dimension();
        OnnxJavaType type = graph.run(inputs.feed(padded(sample.x(0)), columns), output, value -> {
            outputs.predictions(value, inputs.fixedRows().orElse(1));
            return ((OnnxTensor) value).getInfo().type;
        });
        int next = graph.outputNames().indexOf(output) + 1;
        boolean hasNext = next < graph.outputNames().size();
        if (sample.task() == Task.REGRESSION && type == OnnxJavaType.INT64 && hasNext) {
            context.warn(
                    graph.sentence(
                            "looks like a classifier, but the target is taken as a number. If it holds classes, give --task classification."));
        }
        probabilities = sample.task() == Task.CLASSIFICATION && hasNext
                ? tryProbabilities(graph.outputNames().get(next), type == OnnxJavaType.STRING, sample, context)
                : Optional.empty();
    }

    static Predictor attach(Graph graph, String output, Dataset sample, Context context) {
        return new OnnxPredictor(graph, output, sample, context);
    }

    /** A classifier without probabilities, such as a support vector machine, is exported with scores in their place. */
    private Optional<FittedLaw> tryProbabilities(String name, boolean labelsAreText, Dataset sample, Context context) {
        FittedLaw law = x -> Distribution.ofClasses(graph.run(
                inputs.feed(padded(x), columns),
                name,
                value -> outputs.probabilities(value, inputs.fixedRows().orElse(1), labelsAreText)));
        try {
            for (int row = 0; row < Math.min(TRIAL_ROWS, sample.rows()); row++) {
                law.at(sample.x(row));
            }
            return Optional.of(law);
        } catch (BadInputException e) {
            context.warn(e.getMessage() + " Its output '" + name + "' is not used.");
            return Optional.empty();
        }
    }

    @Override
    public double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        if (dimension != columns) {
            throw graph.refusal("was attached to " + columns + " columns, but was given " + dimension + ".");
        }
        double[] predictions = new double[points.length / columns];
        int batch = inputs.fixedRows().orElse(FREE_BATCH_ROWS);
        for (int from = 0; from < predictions.length; from += batch) {
            int count = Math.min(batch, predictions.length - from);
            double[] rows = padded(Arrays.copyOfRange(points, from * columns, (from + count) * columns));
            double[] part = graph.run(
                    inputs.feed(rows, columns), output, value -> outputs.predictions(value, rows.length / columns));
            System.arraycopy(part, 0, predictions, from, count);
        }
        return predictions;
    }

    @Override
    public Optional<FittedLaw> law() {
        return probabilities;
    }

    /** Fills a batch of fixed size by repeating its rows, since a model may not accept made-up ones. */
    private double[] padded(double[] points) {
        if (inputs.fixedRows().isEmpty()) {
            return points;
        }
        double[] full = new double[Math.multiplyExact(inputs.fixedRows().getAsInt(), columns)];
        Arrays.setAll(full, k -> points[k % points.length]);
        return full;
    }
}
