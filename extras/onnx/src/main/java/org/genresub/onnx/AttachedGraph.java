package org.genresub.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.internal.text.Words;

/** A loaded model, matched with a sample's features, which runs on any number of points. */
final class AttachedGraph {
    private static final int FREE_BATCH_ROWS = 4096;
    private static final int TRIAL_ROWS = 2000;

    final Graph graph;
    private final Inputs inputs;
    private final int columns;
    private final double[] trialPoints;

    AttachedGraph(Graph graph, Dataset sample) {
        this.graph = graph;
        inputs = new Inputs(graph, sample);
        columns = sample.dimension();
        int rows = Math.min(TRIAL_ROWS, sample.rows());
        trialPoints = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            sample.copyX((int) ((long) i * sample.rows() / rows), trialPoints, i * columns);
        }
    }

    /** An output at rows from all over the sample, which shows what it holds. */
    OutputValues trial(String output) {
        return run(output, trialPoints, columns);
    }

    /** An output that must be as wide as it was in the trial, at one point or more. */
    OutputValues run(String output, double[] points, int dimension, int width) {
        OutputValues values = run(output, points, dimension);
        if (values.width() != width) {
            throw misshapen(output, values, Words.count(width, "value"));
        }
        return values;
    }

    BadInputException misshapen(String output, OutputValues values, String needed) {
        return graph.refusal(
                "gives " + (values.width() == 0 ? "no fixed number of values" : Words.count(values.width(), "value"))
                        + " for each row in '" + output + "', where it should give " + needed + ". Choose among "
                        + graph.outputNames() + " with output=NAME, or export it with such an output.");
    }

    private OutputValues run(String output, double[] points, int dimension) {
        if (dimension != columns) {
            throw graph.refusal("was attached to " + columns + " columns, but was given " + dimension + ".");
        }
        int batch = inputs.fixedRows().orElse(FREE_BATCH_ROWS);
        List<OutputValues> runs = new ArrayList<>();
        for (int from = 0; from < points.length / columns; from += batch) {
            int count = Math.min(batch, points.length / columns - from);
            double[] rows = padded(Arrays.copyOfRange(points, from * columns, (from + count) * columns));
            runs.add(graph.run(
                    inputs.feed(rows, columns), output, value -> OutputValues.of(value, rows.length / columns, count)));
        }
        return OutputValues.join(runs);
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
