package org.genresub.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxMap;
import ai.onnxruntime.OnnxSequence;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtException;
import com.google.common.primitives.Doubles;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One output of a model, copied out of native memory.
 *
 * @param type the type of its values
 * @param width the number of values for each row, or 0 if the output has no rows
 * @param numbers the values, row after row, unless they are text
 * @param texts the values if they are text or truth values
 * @param keys the name of each column, if the rows are maps
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record OutputValues(OnnxJavaType type, int width, double[] numbers, List<String> texts, List<String> keys) {
    /** Copies the first {@code kept} of a run's rows. */
    static OutputValues of(OnnxValue output, int rows, int kept) throws OrtException {
        if (output instanceof OnnxSequence sequence && sequence.getInfo().isSequenceOfMaps()) {
            return ofMaps(sequence, kept);
        }
        if (!(output instanceof OnnxTensor tensor) || tensor.getInfo().getNumElements() % rows != 0) {
            return new OutputValues(OnnxJavaType.UNKNOWN, 0, new double[0], List.of(), List.of());
        }
        OnnxJavaType type = tensor.getInfo().type;
        int width = (int) (tensor.getInfo().getNumElements() / rows);
        if (type == OnnxJavaType.STRING || type == OnnxJavaType.BOOL) {
            List<String> texts = entries(tensor.getValue())
                    .limit((long) kept * width)
                    .map(Object::toString)
                    .toList();
            return new OutputValues(type, width, new double[0], texts, List.of());
        }
        double[] numbers = new double[kept * width];
        switch (type) {
            case DOUBLE -> tensor.getDoubleBuffer().get(numbers);
            case FLOAT, FLOAT16, BFLOAT16 -> Arrays.setAll(numbers, tensor.getFloatBuffer()::get);
            default ->
                numbers = entries(tensor.getValue())
                        .limit(numbers.length)
                        .mapToDouble(value -> ((Number) value).doubleValue())
                        .toArray();
        }
        return new OutputValues(type, width, numbers, List.of(), List.of());
    }

    /** The rows of several runs, one after another. */
    static OutputValues join(List<OutputValues> runs) {
        OutputValues first = runs.get(0);
        return new OutputValues(
                first.type,
                runs.stream().allMatch(run -> run.width == first.width) ? first.width : 0,
                Doubles.concat(runs.stream().map(OutputValues::numbers).toArray(double[][]::new)),
                runs.stream().flatMap(run -> run.texts.stream()).toList(),
                first.keys);
    }

    /** Outputs with one number for each row, as the columns of one. Any others have no fixed width together. */
    static OutputValues sideBySide(List<OutputValues> columns) {
        OutputValues first = columns.get(0);
        int width = columns.size();
        if (width == 1) {
            return first;
        }
        if (columns.stream().anyMatch(column -> column.width != 1 || column.isText())) {
            return new OutputValues(OnnxJavaType.UNKNOWN, 0, new double[0], List.of(), List.of());
        }
        double[] numbers = new double[first.numbers.length * width];
        Arrays.setAll(numbers, k -> columns.get(k % width).numbers[k / width]);
        return new OutputValues(first.type, width, numbers, List.of(), List.of());
    }

    /** The values in a form that can be compared. */
    List<Object> content() {
        return List.of(Doubles.asList(numbers), texts);
    }

    int rows() {
        return (numbers.length + texts.size()) / width;
    }

    boolean isText() {
        return !texts.isEmpty();
    }

    /** A row's only value, as a label. */
    String label(int row) {
        return isText()
                ? texts.get(row)
                : numbers[row] == (long) numbers[row]
                        ? Long.toString((long) numbers[row])
                        : Double.toString(numbers[row]);
    }

    private static OutputValues ofMaps(OnnxSequence sequence, int kept) throws OrtException {
        // Each map that getValue returns is a native copy, which closing the sequence does not free.
        List<? extends OnnxValue> maps = sequence.getValue();
        try {
            List<?> keys = ((OnnxMap) maps.get(0))
                    .getValue().keySet().stream()
                            .sorted(Comparator.comparing(Object::toString))
                            .toList();
            double[] numbers = new double[kept * keys.size()];
            for (int row = 0; row < kept; row++) {
                Map<?, ?> map = ((OnnxMap) maps.get(row)).getValue();
                for (int k = 0; k < keys.size(); k++) {
                    numbers[row * keys.size() + k] =
                            map.get(keys.get(k)) instanceof Number number ? number.doubleValue() : Double.NaN;
                }
            }
            return new OutputValues(
                    OnnxJavaType.FLOAT,
                    keys.size(),
                    numbers,
                    List.of(),
                    keys.stream().map(Object::toString).toList());
        } finally {
            maps.forEach(OnnxValue::close);
        }
    }

    /** The entries of arrays nested to any depth. */
    private static Stream<Object> entries(Object nested) {
        return nested.getClass().isArray()
                ? IntStream.range(0, Array.getLength(nested)).boxed().flatMap(i -> entries(Array.get(nested, i)))
                : Stream.of(nested);
    }
}
