package org.genresub.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.AttributeProto.AttributeType;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto.Dimension;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Builds small ONNX files, from the operators that skl2onnx uses for linear models. */
final class ModelFile {
    static final long ANY = -1;

    private final GraphProto.Builder graph = GraphProto.newBuilder().setName("test");

    /** x·weights + intercept, for an input of any shape that ends in the weights' length. */
    static ModelFile linear(DataType type, long[] shape, double intercept, double... weights) {
        return new ModelFile()
                .input("X", type, shape)
                .constant("w", type, weights, weights.length, 1)
                .constant("b", type, new double[] {intercept}, 1)
                .node("MatMul", List.of("X", "w"), List.of("xw"), Map.of())
                .node("Add", List.of("xw", "b"), List.of("variable"), Map.of())
                .output("variable", tensor(type));
    }

    /** Three classes, whose scores are x1, x2 and 0. */
    static ModelFile classifier(List<?> labels, long rows, String transform, boolean zipMap) {
        boolean text = labels.get(0) instanceof String;
        DataType labelType = text ? DataType.STRING : DataType.INT64;
        ModelFile model = new ModelFile()
                .input("X", DataType.FLOAT, rows, 2)
                .node(
                        "ml.LinearClassifier",
                        List.of("X"),
                        List.of("label", "probabilities"),
                        Map.of(
                                "coefficients",
                                List.of(1f, 0f, 0f, 1f, 0f, 0f),
                                "intercepts",
                                List.of(0f, 0f, 0f),
                                "post_transform",
                                transform,
                                text ? "classlabels_strings" : "classlabels_ints",
                                labels))
                .output("label", tensor(labelType));
        if (!zipMap) {
            return model.output("probabilities", tensor(DataType.FLOAT));
        }
        TypeProto.Builder map = TypeProto.newBuilder()
                .setMapType(TypeProto.Map.newBuilder()
                        .setKeyType(labelType.getNumber())
                        .setValueType(tensor(DataType.FLOAT)));
        return model.node(
                        "ml.ZipMap",
                        List.of("probabilities"),
                        List.of("output_probability"),
                        Map.of(text ? "classlabels_strings" : "classlabels_int64s", labels))
                .output(
                        "output_probability",
                        TypeProto.newBuilder()
                                .setSequenceType(TypeProto.Sequence.newBuilder().setElemType(map))
                                .build());
    }

    static TypeProto tensor(DataType type, long... shape) {
        TypeProto.Tensor.Builder tensor = TypeProto.Tensor.newBuilder().setElemType(type.getNumber());
        if (shape.length > 0) {
            TensorShapeProto.Builder axes = tensor.getShapeBuilder();
            Arrays.stream(shape)
                    .forEach(n -> axes.addDim(
                            n == ANY
                                    ? Dimension.newBuilder()
                                    : Dimension.newBuilder().setDimValue(n)));
        }
        return TypeProto.newBuilder().setTensorType(tensor).build();
    }

    ModelFile input(String name, DataType type, long... shape) {
        graph.addInput(ValueInfoProto.newBuilder().setName(name).setType(tensor(type, shape)));
        return this;
    }

    ModelFile output(String name, TypeProto type) {
        graph.addOutput(ValueInfoProto.newBuilder().setName(name).setType(type));
        return this;
    }

    ModelFile constant(String name, DataType type, double[] values, long... shape) {
        TensorProto.Builder tensor = graph.addInitializerBuilder().setName(name).setDataType(type.getNumber());
        Arrays.stream(shape).forEach(tensor::addDims);
        for (double value : values) {
            if (type == DataType.DOUBLE) {
                tensor.addDoubleData(value);
            } else {
                tensor.addFloatData((float) value);
            }
        }
        return this;
    }

    ModelFile node(String operator, List<String> inputs, List<String> outputs, Map<String, Object> attributes) {
        NodeProto.Builder node = graph.addNodeBuilder()
                .setOpType(operator.replace("ml.", ""))
                .setDomain(operator.startsWith("ml.") ? "ai.onnx.ml" : "")
                .addAllInput(inputs)
                .addAllOutput(outputs);
        attributes.forEach((name, value) -> {
            AttributeProto.Builder attribute = node.addAttributeBuilder().setName(name);
            if (value instanceof DataType type) {
                attribute.setType(AttributeType.INT).setI(type.getNumber());
                return;
            }
            if (value instanceof String text) {
                attribute.setType(AttributeType.STRING).setS(ByteString.copyFromUtf8(text));
                return;
            }
            for (Object item : (List<?>) value) {
                if (item instanceof String text) {
                    attribute.setType(AttributeType.STRINGS).addStrings(ByteString.copyFromUtf8(text));
                } else if (item instanceof Float number) {
                    attribute.setType(AttributeType.FLOATS).addFloats(number);
                } else {
                    attribute.setType(AttributeType.INTS).addInts((Integer) item);
                }
            }
        });
        return this;
    }

    Path write(Path file) throws IOException {
        ModelProto model = ModelProto.newBuilder()
                .setIrVersion(8)
                .addOpsetImport(OperatorSetIdProto.newBuilder().setDomain("").setVersion(15))
                .addOpsetImport(
                        OperatorSetIdProto.newBuilder().setDomain("ai.onnx.ml").setVersion(2))
                .setGraph(graph)
                .build();
        return Files.write(file, model.toByteArray());
    }
}
