package org.genresub.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;

/**
 * One input of a model, and the columns of x that fill it.
 *
 * @param name the input's name
 * @param type float, double or string
 * @param rowShape the shape of one row, which is empty for a single value
 * @param batchAxis whether the tensor starts with an axis of rows
 * @param first the first column
 * @param levels a string input's labels, one for each indicator column
 */
record Input(String name, OnnxJavaType type, List<Long> rowShape, boolean batchAxis, int first, List<String> levels) {
    OnnxTensor tensor(double[] points, int dimension) throws OrtException {
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        int rows = points.length / dimension;
        long[] shape = Stream.concat(batchAxis ? Stream.of((long) rows) : Stream.empty(), rowShape.stream())
                .mapToLong(Long::longValue)
                .toArray();
        if (type == OnnxJavaType.STRING) {
            String[] labels = new String[rows];
            Arrays.setAll(labels, row -> label(points, row * dimension + first));
            return OnnxTensor.createTensor(environment, labels, shape);
        }
        int width = rowShape.isEmpty() ? 1 : rowShape.get(0).intValue();
        double[] values = new double[rows * width];
        for (int row = 0; row < rows; row++) {
            System.arraycopy(points, row * dimension + first, values, row * width, width);
        }
        if (type == OnnxJavaType.DOUBLE) {
            return OnnxTensor.createTensor(environment, DoubleBuffer.wrap(values), shape);
        }
        float[] floats = new float[values.length];
        for (int k = 0; k < floats.length; k++) {
            floats[k] = (float) values[k];
        }
        return OnnxTensor.createTensor(environment, FloatBuffer.wrap(floats), shape);
    }

    private String label(double[] points, int from) {
        int[] set = IntStream.range(0, levels.size())
                .filter(k -> points[from + k] != 0)
                .toArray();
        if (set.length != 1 || points[from + set[0]] != 1) {
            throw new BadInputException("A point lies between the labels of the text feature " + name
                    + ", so it cannot be given to the model. Kernels must leave indicator columns alone.");
        }
        return levels.get(set[0]);
    }
}
