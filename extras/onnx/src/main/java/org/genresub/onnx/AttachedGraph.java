package org.genresub.onnx;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
    private final Map<FeatureValues, String> gapLabels;

    AttachedGraph(Graph graph, Dataset sample) {
        this.graph = graph;
        inputs = new Inputs(graph, sample);
        columns = sample.dimension();
        int rows = Math.min(TRIAL_ROWS, sample.rows());
        trialPoints = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            sample.copyX((int) ((long) i * sample.rows() / rows), trialPoints, i * columns);
        }
        gapLabels = GapLabels.find(inputs.labelledWithGaps(sample), trialPoints, columns, this::allAnswers);
    }

    /** An output, or several as the columns of one, at rows from all over the sample, which shows what it holds. */
    OutputValues trial(List<String> outputs) {
        return OutputValues.sideBySide(run(outputs, trialPoints, columns, gapLabels));
    }

    /** The same at one point or more, where it must be as wide as it was in the trial. */
    OutputValues run(List<String> outputs, double[] points, int dimension, int width) {
        OutputValues values = OutputValues.sideBySide(run(outputs, points, dimension, gapLabels));
        if (values.width() != width) {
            throw misshapen(String.join("', '", outputs), values, Words.count(width, "value"));
        }
        return values;
    }

    private List<List<Object>> allAnswers(double[] points, Map<FeatureValues, String> gaps) {
        return run(graph.outputNames(), points, columns, gaps).stream()
                .map(OutputValues::content)
                .toList();
    }

    BadInputException misshapen(String output, OutputValues values, String needed) {
        return graph.refusal(
                "gives " + (values.width() == 0 ? "no fixed number of values" : Words.count(values.width(), "value"))
                        + " for each row in '" + output + "', where it should give " + needed + ". Choose among "
                        + graph.outputNames() + " with output=NAME, or export it with such an output.");
    }

    private List<OutputValues> run(
            List<String> outputs, double[] points, int dimension, Map<FeatureValues, String> gaps) {
        if (dimension != columns) {
            throw graph.refusal("was attached to " + columns + " columns, but was given " + dimension + ".");
        }
        int batch = inputs.fixedRows().orElse(FREE_BATCH_ROWS);
        List<List<OutputValues>> runs = new ArrayList<>();
        for (int from = 0; from < points.length / columns; from += batch) {
            int count = Math.min(batch, points.length / columns - from);
            double[] rows = padded(Arrays.copyOfRange(points, from * columns, (from + count) * columns));
            runs.add(graph.run(
                    inputs.feed(rows, columns, gaps),
                    outputs,
                    value -> OutputValues.of(value, rows.length / columns, count)));
        }
        return IntStream.range(0, outputs.size())
                .mapToObj(k -> OutputValues.join(Lists.transform(runs, run -> run.get(k))))
                .toList();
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
