package org.genresub.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import com.google.common.primitives.Doubles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;

/**
 * One input of a model, and the features that fill it. An input of whole numbers or truth values gets the nearest one.
 *
 * @param name the input's name
 * @param type string, or one of {@link #NUMBER_TYPES}
 * @param rowShape the shape of one row, which is empty for a single value
 * @param batchAxis whether the tensor starts with an axis of rows
 * @param features one for each value of a row
 */
record Input(String name, OnnxJavaType type, List<Long> rowShape, boolean batchAxis, List<FeatureValues> features) {
    static final Set<OnnxJavaType> NUMBER_TYPES = Set.of(
            OnnxJavaType.FLOAT,
            OnnxJavaType.DOUBLE,
            OnnxJavaType.INT64,
            OnnxJavaType.INT32,
            OnnxJavaType.INT16,
            OnnxJavaType.INT8,
            OnnxJavaType.UINT8,
            OnnxJavaType.BOOL);

    OnnxTensor tensor(double[] points, int dimension, Map<FeatureValues, String> gaps) throws OrtException {
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        int rows = points.length / dimension;
        long[] shape = Stream.concat(batchAxis ? Stream.of((long) rows) : Stream.empty(), rowShape.stream())
                .mapToLong(Long::longValue)
                .toArray();
        if (type == OnnxJavaType.STRING) {
            int width = features.size();
            String[] labels = new String[rows * width];
            Arrays.setAll(labels, k -> {
                FeatureValues feature = features.get(k % width);
                return feature.label(points, k / width * dimension, gaps.getOrDefault(feature, ""));
            });
            return OnnxTensor.createTensor(environment, labels, shape);
        }
        ByteBuffer bytes =
                ByteBuffer.allocateDirect(rows * features.size() * type.size).order(ByteOrder.nativeOrder());
        for (int row = 0; row < rows; row++) {
            for (FeatureValues feature : features) {
                put(bytes, feature.number(points, row * dimension));
            }
        }
        return OnnxTensor.createTensor(environment, bytes.flip(), shape, type);
    }

    /** The value that the model sees, but for a float's rounding. */
    double nearest(double value) {
        return switch (type) {
            case FLOAT, DOUBLE -> value;
            case BOOL -> value < 0.5 ? 0 : 1;
            case UINT8 -> Doubles.constrainToRange(Math.rint(value), 0, 255);
            default -> {
                double limit = Math.pow(2, Byte.SIZE * type.size - 1);
                yield Doubles.constrainToRange(Math.rint(value), -limit, limit - 1);
            }
        };
    }

    boolean holdsWholeNumbers() {
        return type != OnnxJavaType.FLOAT && type != OnnxJavaType.DOUBLE && type != OnnxJavaType.STRING;
    }

    private void put(ByteBuffer bytes, double value) {
        if (Double.isNaN(value) && holdsWholeNumbers()) {
            throw new BadInputException(
                    "A point has a gap, which the model's input '" + name + "' cannot hold. Export it as float.");
        }
        switch (type) {
            case DOUBLE -> bytes.putDouble(value);
            case FLOAT -> bytes.putFloat((float) value);
            case INT64 -> bytes.putLong((long) nearest(value));
            case INT32 -> bytes.putInt((int) nearest(value));
            case INT16 -> bytes.putShort((short) nearest(value));
            default -> bytes.put((byte) (int) nearest(value));
        }
    }
}
