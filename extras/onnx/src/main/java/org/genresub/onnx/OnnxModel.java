package org.genresub.onnx;

import java.nio.file.Path;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;

/**
 * A model that was fitted elsewhere and saved as ONNX. It holds native memory until it is closed.
 *
 * <p>The model takes either one float or double matrix with a column for each feature, in the sample's order, or one
 * input for each feature, matched by name, where a text feature is a string. It gives one number or one class label for
 * each row. Class probabilities in the next output become its {@link Predictor#law()}.
 */
public final class OnnxModel implements Learner, AutoCloseable {
    private final Graph graph;
    private final String output;

    private OnnxModel(Graph graph, String output) {
        this.graph = graph;
        this.output = output;
    }

    /** Loads a model whose first output is the prediction. */
    public static OnnxModel open(Path file) {
        Graph graph = Graph.open(file);
        return new OnnxModel(graph, graph.outputNames().get(0));
    }

    /** Loads a model whose prediction is the named output. */
    public static OnnxModel open(Path file, String output) {
        Graph graph = Graph.open(file);
        if (!graph.outputNames().contains(output)) {
            graph.close();
            throw graph.refusal("has no output '" + output + "'. Choose from " + graph.outputNames() + ".");
        }
        return new OnnxModel(graph, output);
    }

    /** Attaches the model to the sample's features and classes, and tries it on the first rows. */
    @Override
    public Predictor fit(Dataset sample, Context context) {
        return OnnxPredictor.attach(graph, output, sample, context);
    }

    @Override
    public boolean canRefit() {
        return false;
    }

    /** Frees the native memory, once the predictions in progress are done. Later ones fail. */
    @Override
    public void close() {
        graph.close();
    }
}
