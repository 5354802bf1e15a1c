package org.genresub.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxMap;
import ai.onnxruntime.OnnxSequence;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a model's outputs as predictions and class probabilities for a sample's target. */
final class Outputs {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    /** Floats that should sum to 1, or be 0, miss by this much. */
    private static final double ROUNDING = 1e-3;

    private final Graph graph;
    private final List<String> classes;
    private final Map<String, Integer> indices = new ConcurrentHashMap<>();

    Outputs(Graph graph, List<String> classes) {
        this.graph = graph;
        this.classes = classes;
    }

    double[] predictions(OnnxValue output, int rows) throws OrtException {
        if (!(output instanceof OnnxTensor tensor) || tensor.getInfo().getNumElements() != rows) {
            throw graph.refusal("gives "
                    + (output instanceof OnnxTensor t
                            ? "the shape " + Arrays.toString(t.getInfo().getShape())
                            : "a sequence or a map")
                    + " for " + rows + " rows, but one " + (classes.isEmpty() ? "number" : "class label")
                    + " for each row is needed. Choose among " + graph.outputNames()
                    + " with output=NAME, or export it with such an output.");
        }
        if (!classes.isEmpty()) {
            return values(tensor.getValue()).mapToDouble(this::classIndex).toArray();
        }
        if (tensor.getInfo().type == OnnxJavaType.STRING || tensor.getInfo().type == OnnxJavaType.BOOL) {
            throw graph.refusal(
                    "predicts labels, but the target holds numbers. If those stand for classes, give --task classification.");
        }
        return numbers(tensor);
    }

    /** The probability of each class at the first row of a run. */
    double[] probabilities(OnnxValue output, int rows, boolean labelsAreText) throws OrtException {
        double[] probabilities = new double[classes.size()];
        if (output instanceof OnnxSequence sequence && sequence.getInfo().isSequenceOfMaps()) {
            // Each map that getValue returns is a native copy, which closing the sequence does not free.
            List<? extends OnnxValue> maps = sequence.getValue();
            try {
                ((OnnxMap) maps.get(0))
                        .getValue()
                        .forEach((label, p) -> probabilities[classIndex(label)] = ((Number) p).doubleValue());
            } finally {
                maps.forEach(OnnxValue::close);
            }
        } else if (output instanceof OnnxTensor tensor
                && (tensor.getInfo().type == OnnxJavaType.FLOAT || tensor.getInfo().type == OnnxJavaType.DOUBLE)
                && tensor.getInfo().getNumElements() == (long) rows * classes.size()) {
            // The columns follow scikit-learn's sorted classes, in which the text "10" comes before "2".
            List<String> order = labelsAreText ? classes.stream().sorted().toList() : classes;
            double[] values = numbers(tensor);
            Arrays.setAll(probabilities, c -> values[order.indexOf(classes.get(c))]);
        } else {
            throw graph.refusal("does not give one probability for each of the " + classes.size() + " classes.");
        }
        if (!(Math.abs(Arrays.stream(probabilities).sum() - 1) <= ROUNDING)
                || Arrays.stream(probabilities).anyMatch(p -> p < -ROUNDING)) {
            throw graph.refusal(
                    "gives the scores " + Arrays.toString(probabilities) + ", which are not probabilities.");
        }
        return Arrays.stream(probabilities).map(p -> Math.max(0, p)).toArray();
    }

    private int classIndex(Object label) {
        return indices.computeIfAbsent(label.toString(), text -> {
            if (classes.contains(text)) {
                return classes.indexOf(text);
            }
            List<String> equal = classes.stream()
                    .filter(c -> canonical(c).equals(canonical(text)))
                    .toList();
            if (equal.size() != 1) {
                throw graph.refusal("predicts the label '" + text + "', which is not one of the target's classes "
                        + classes.subList(0, Math.min(20, classes.size()))
                        + ". Use the labels that the model was trained on.");
            }
            return classes.indexOf(equal.get(0));
        });
    }

    /** Exporters turn the labels 1.0 and true into the whole number 1. */
    private static String canonical(String label) {
        String text = label.equalsIgnoreCase("true") ? "1" : label.equalsIgnoreCase("false") ? "0" : label;
        return NUMBER.matcher(text).matches() ? Double.toString(Double.parseDouble(text) + 0.0) : text;
    }

    private static double[] numbers(OnnxTensor tensor) throws OrtException {
        double[] numbers = new double[(int) tensor.getInfo().getNumElements()];
        switch (tensor.getInfo().type) {
            case DOUBLE -> tensor.getDoubleBuffer().get(numbers);
            case FLOAT, FLOAT16, BFLOAT16 -> Arrays.setAll(numbers, tensor.getFloatBuffer()::get);
            default ->
                numbers = values(tensor.getValue())
                        .mapToDouble(value -> ((Number) value).doubleValue())
                        .toArray();
        }
        return numbers;
    }

    /** The entries of arrays nested to any depth. */
    private static Stream<Object> values(Object nested) {
        return nested.getClass().isArray()
                ? IntStream.range(0, Array.getLength(nested)).boxed().flatMap(i -> values(Array.get(nested, i)))
                : Stream.of(nested);
    }
}
