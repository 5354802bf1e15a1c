package org.genresub.onnx;

import java.nio.file.Path;
import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.text.Setting;

/**
 * A model that was fitted elsewhere and saved as ONNX. It holds native memory until it is closed.
 *
 * <p>The model takes either one matrix with a column for each feature, in the sample's order, or one input for each
 * feature, matched by name. A gap reaches it as NaN, or as the text by which it knows a missing label. It gives one number for each row, or for classes a label, an index or scores.
 * Scores, or probabilities in the output after the labels, become its {@link Predictor#probabilities} and {@link Predictor#law()}.
 */
public final class OnnxModel implements Learner, AutoCloseable {
    private final Graph graph;
    private final String output;
    private final List<String> classes;

    private OnnxModel(Graph graph, String output, List<String> classes) {
        this.classes = classes;
        this.graph = graph;
        this.output = output;
    }

    /** Loads a model whose first output is the prediction. */
    public static OnnxModel open(Path file) {
        Graph graph = Graph.open(file);
        return new OnnxModel(graph, graph.outputNames().get(0), List.of());
    }

    /** Loads a model whose prediction is the named output. */
    public static OnnxModel open(Path file, String output) {
        Graph graph = Graph.open(file);
        if (!graph.outputNames().contains(output)) {
            graph.close();
            throw graph.refusal("has no output '" + output + "'. Choose from " + graph.outputNames() + ".");
        }
        return new OnnxModel(graph, output, List.of());
    }

    /**
     * Returns this model with the classes that its indices and scores stand for, in order. The default is the sorted
     * classes. Both models share their native memory, so closing either closes both.
     *
     * @since 1.1.0
     */
    public OnnxModel withClasses(List<String> order) {
        return new OnnxModel(graph, output, List.copyOf(order));
    }

    /** Attaches the model to the sample's features and classes, and tries it on its rows. */
    @Override
    public Predictor fit(Dataset sample, Context context) {
        if (sample.task() == Task.CLASSIFICATION) {
            return new OnnxClassifier(new AttachedGraph(graph, sample), output, sample.classes(), classes, context);
        }
        if (!classes.isEmpty()) {
            throw graph.refusal("is given classes, but the target is taken as a number. Add "
                    + Setting.of("task", "classification") + ", or leave the classes out.");
        }
        return new OnnxRegressor(new AttachedGraph(graph, sample), output, sample.targetCount(), context);
    }

    /** Returns true for gaps, for weights, since nothing is fitted here, and for a vector target, whose entries are the columns of the output. */
    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || trait == Trait.WEIGHTS || trait == Trait.VECTOR_TARGET;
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
