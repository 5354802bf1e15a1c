package org.genresub.onnx;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.TensorInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.internal.table.FeatureColumns;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;

/** Matches a model's inputs with a sample's features, and refuses those that do not fit. */
final class Inputs {
    private static final String CHOOSE_FEATURES =
            " Name the columns that it was trained on, in their order, with " + Setting.of("features") + ".";

    private final Graph graph;
    private final List<FeatureValues> features = new ArrayList<>();
    private final List<Input> inputs = new ArrayList<>();
    private int fixedRows;

    Inputs(Graph graph, Dataset sample) {
        this.graph = graph;
        FeatureColumns.of(sample).forEach(columns -> features.add(new FeatureValues(sample, columns)));
        if (graph.inputs().size() == 1
                && (features.stream().allMatch(FeatureValues::hasNumbers)
                        || (takesText(graph.inputs().get(0)) && features.size() > 1))) {
            add(graph.inputs().get(0), features);
        } else if (graph.inputs().size() == 1 && features.size() > 1) {
            throw graph.refusal(
                    "has a single input, but "
                            + names(features.stream()
                                    .filter(f -> !f.hasNumbers())
                                    .toList())
                            + " holds text. Export the encoder with the model, with an input for each column, or encode the text as numbers in the file.");
        } else {
            addByName();
        }
        inputs.stream().filter(Input::holdsWholeNumbers).forEach(input -> requireWhole(input, sample));
    }

    private static boolean takesText(NodeInfo node) {
        return node.getInfo() instanceof TensorInfo tensor && tensor.type == OnnxJavaType.STRING;
    }

    /** The features that reach the model as text, and have a gap in the sample. */
    List<FeatureValues> labelledWithGaps(Dataset sample) {
        return inputs.stream()
                .filter(input -> input.type() == OnnxJavaType.STRING)
                .flatMap(input -> input.features().stream())
                .filter(feature -> IntStream.range(0, sample.rows()).anyMatch(row -> feature.isGap(sample.x(row), 0)))
                .toList();
    }

    /** Artificial points are rounded, but the sample must reach the model as it is. */
    private void requireWhole(Input input, Dataset sample) {
        for (int row = 0; row < sample.rows(); row++) {
            double[] x = sample.x(row);
            for (FeatureValues feature : input.features()) {
                double value = feature.number(x, 0);
                if (input.nearest(value) != value) {
                    throw graph.refusal("takes " + input.type().name().toLowerCase(Locale.ROOT) + " values as '"
                            + input.name() + "', but " + feature.name() + " is "
                            + (Double.isNaN(value) ? "missing" : Numbers.exact(value)) + " in row "
                            + sample.rowNumber(row)
                            + ". Export that input as float, or check that this is the table it was trained on.");
                }
            }
        }
    }

    /** The number of rows that each run must have, or empty if the model takes any. */
    OptionalInt fixedRows() {
        return fixedRows == 0 ? OptionalInt.empty() : OptionalInt.of(fixedRows);
    }

    Graph.Feed feed(double[] points, int dimension, Map<FeatureValues, String> gaps) {
        return tensors -> {
            for (Input input : inputs) {
                tensors.put(input.name(), input.tensor(points, dimension, gaps));
            }
        };
    }

    private void addByName() {
        List<NodeInfo> unused = new ArrayList<>(graph.inputs());
        for (FeatureValues feature : features) {
            NodeInfo node = unused.stream()
                    .filter(n -> n.getName().equals(feature.name()))
                    .findFirst()
                    .or(() -> unused.stream()
                            .filter(n -> plain(n.getName()).equals(plain(feature.name())))
                            .findFirst())
                    .orElseThrow(this::otherNames);
            unused.remove(node);
            add(node, List.of(feature));
        }
        if (!unused.isEmpty()) {
            throw otherNames();
        }
    }

    private BadInputException otherNames() {
        return graph.refusal("has the inputs "
                + graph.inputs().stream().map(NodeInfo::getName).toList() + ", but the features are " + names(features)
                + "." + CHOOSE_FEATURES);
    }

    private void add(NodeInfo node, List<FeatureValues> given) {
        if (!(node.getInfo() instanceof TensorInfo tensor)) {
            throw graph.refusal(
                    "takes a sequence or a map as '" + node.getName() + "'. Export it with tensors as inputs.");
        }
        boolean text = takesText(node);
        for (FeatureValues feature : given) {
            if (text ? !feature.hasLabels() : !(Input.NUMBER_TYPES.contains(tensor.type) && feature.hasNumbers())) {
                throw graph.refusal("takes " + tensor.type.name().toLowerCase(Locale.ROOT) + " values as '"
                        + node.getName() + "'. "
                        + (text
                                ? "If the feature's numbers are labels, add " + Setting.of("text", feature.name()) + "."
                                : feature.hasNumbers()
                                        ? "Export that input as float or double."
                                        : "Export that input as strings, since the feature holds text."));
            }
        }
        long[] shape = tensor.getShape();
        int width = given.size();
        // ONNX Runtime reports an undeclared shape as having no axes, and a free axis as −1.
        boolean matrix = shape.length == 0 || (shape.length == 2 && (shape[1] < 0 || shape[1] == width));
        boolean column = shape.length == 1 && width == 1;
        boolean singleRow = shape.length == 1 && width > 1 && shape[0] == width;
        if (!matrix && !column && !singleRow) {
            throw graph.refusal("takes '" + node.getName() + "' with the shape "
                    + Arrays.toString(shape).replace("-1", "any") + ", but the " + width
                    + (width == 1 ? " feature " : " features ") + names(given) + " would have the shape [rows, " + width
                    + "]." + CHOOSE_FEATURES);
        }
        fixRows(singleRow ? 1 : shape.length == 0 ? -1 : shape[0]);
        inputs.add(
                new Input(node.getName(), tensor.type, column ? List.of() : List.of((long) width), !singleRow, given));
    }

    private void fixRows(long rows) {
        if (rows > 0 && fixedRows > 0 && rows != fixedRows) {
            throw graph.refusal(
                    "has inputs of " + fixedRows + " and of " + rows + " rows. Export it with one batch size.");
        }
        fixedRows = rows > 0 ? Math.toIntExact(rows) : fixedRows;
    }

    /** skl2onnx puts underscores for the characters of a column's name that a variable's name may not have. */
    private static String plain(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
    }

    private static String names(List<FeatureValues> features) {
        return Stream.concat(
                        features.stream().limit(20).map(FeatureValues::name),
                        features.size() > 20 ? Stream.of("…") : Stream.empty())
                .collect(Collectors.joining(", "));
    }
}
