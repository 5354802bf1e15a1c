package org.genresub.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.genresub.onnx.ModelFile.ANY;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RegressionTest {
    private static final Context CONTEXT = Context.seeded(1);
    private static final Dataset SAMPLE = Dataset.of(new double[][] {{1, 2}, {3, 1}, {0, 5}}, new double[] {1, 2, 3});
    private static final Dataset WITH_TEXT = Dataset.builder()
            .textFeature("soil", List.of("sand", "löss", "sand"))
            .feature("Trunk girth", 1, 2, 3)
            .target("y", 0, 0, 0)
            .build();

    @TempDir
    Path folder;

    private OnnxModel open(ModelFile model) throws IOException {
        return OnnxModel.open(model.write(folder.resolve("model.onnx")));
    }

    private static ModelFile plane(DataType type, long... shape) {
        return ModelFile.linear(type, shape, 0.5, 2, -3);
    }

    /** Has an input for each column, as a model exported from a data frame does. */
    private static ModelFile byName() {
        return new ModelFile()
                .input("Trunk_girth", DataType.FLOAT, ANY, 1)
                .input("soil", DataType.STRING, ANY, 1)
                .node(
                        "ml.LabelEncoder",
                        List.of("soil"),
                        List.of("effect"),
                        Map.of("keys_strings", List.of("sand", "löss"), "values_floats", List.of(10f, 20f)))
                .node("Add", List.of("effect", "Trunk_girth"), List.of("sum"), Map.of())
                .output("sum", ModelFile.tensor(DataType.FLOAT))
                .output("effect", ModelFile.tensor(DataType.FLOAT));
    }

    @ParameterizedTest
    @CsvSource({
        "FLOAT, -1 2, 1e-5",
        "DOUBLE, -1 2, 1e-14",
        "DOUBLE, 1 2, 1e-14",
        "DOUBLE, 7 2, 1e-14",
        "DOUBLE, 2, 1e-14",
        "DOUBLE, -1 -1, 1e-14"
    })
    void predictsForEachTypeAndBatchSize(DataType type, String shape, double tolerance) throws IOException {
        RandomStream random = RandomStream.seeded(1);
        double[] points =
                DoubleStream.generate(random::nextGaussian).limit(10_000).toArray();
        double[] expected = IntStream.range(0, 5000)
                .mapToDouble(i -> 0.5 + 2 * points[2 * i] - 3 * points[2 * i + 1])
                .toArray();
        try (OnnxModel model = open(plane(
                type, Stream.of(shape.split(" ")).mapToLong(Long::parseLong).toArray()))) {
            assertThat(model.fit(SAMPLE, CONTEXT).predictAll(points, 2)).containsExactly(expected, within(tolerance));
        }
    }

    @Test
    void anUndeclaredShapeIsTakenForAMatrix() throws IOException {
        try (OnnxModel model = open(plane(DataType.DOUBLE))) {
            assertThat(Problem.fit(SAMPLE, model, Losses.squared(), CONTEXT).predictions())
                    .containsExactly(-3.5, 3.5, -14.5);
        }
    }

    @Test
    void aSingleFeatureMayBeAVectorOfRows() throws IOException {
        ModelFile negation = new ModelFile()
                .input("X", DataType.FLOAT, ANY)
                .node("Neg", List.of("X"), List.of("Y"), Map.of())
                .output("Y", ModelFile.tensor(DataType.FLOAT));
        try (OnnxModel model = open(negation)) {
            Predictor predictor = model.fit(Dataset.of(new double[][] {{1}}, new double[] {1}), CONTEXT);
            assertThat(predictor.predictAll(new double[] {1, -2, 3}, 1)).containsExactly(-1, 2, -3);
        }
    }

    @Test
    void inputsAreMatchedByNameAndTextArrivesAsLabels() throws IOException {
        try (OnnxModel model = open(byName())) {
            assertThat(Problem.fit(WITH_TEXT, model, Losses.squared(), CONTEXT).predictions())
                    .containsExactly(11, 22, 13);
        }
    }

    @Test
    void anotherOutputCanBeChosen() throws IOException {
        Path file = byName().write(folder.resolve("model.onnx"));
        try (OnnxModel model = (OnnxModel)
                Registry.load().create(Kind.MODEL, "onnx(file='" + file + "', output=effect)", Task.REGRESSION)) {
            assertThat(model.fit(WITH_TEXT, CONTEXT).predict(WITH_TEXT.x(1))).isEqualTo(20);
        }
        assertThatThrownBy(() -> OnnxModel.open(file, "total"))
                .hasMessageContaining("no output 'total'. Choose from [sum, effect]");
    }

    /** .ci/examples also runs this file, through the command line and the plugin's jar. */
    @Test
    void aLinearModelOfTheTreesHasItsKnownTrainingError() throws IOException {
        // The coefficients and the mean squared residual are those of R's lm(Volume ~ Girth + Height, trees).
        Path file = ModelFile.linear(DataType.DOUBLE, new long[] {ANY, 2}, -57.9876589184, 4.7081605030, 0.3392512342)
                .write(Path.of("target", "trees.onnx"));
        double[][] rows = Files.readAllLines(Path.of("../../examples/data/trees.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        Dataset trees = Dataset.of(
                Stream.of(rows).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new),
                Stream.of(rows).mapToDouble(row -> row[2]).toArray());
        try (OnnxModel model = OnnxModel.open(file)) {
            Problem problem = Problem.fit(trees, model, Losses.squared(), CONTEXT);
            assertThat(GeneralizedResubstitution.resubstitution()
                            .estimate(problem, CONTEXT)
                            .value())
                    .isCloseTo(13.61036643, within(1e-7));
            assertThat(problem.learner()).isEmpty();
        }
    }

    @Test
    void inputsThatDoNotFitAreNamed() throws IOException {
        refuses(
                ModelFile.linear(DataType.FLOAT, new long[] {ANY, 3}, 0, 1, 1, 1),
                SAMPLE,
                "'X' with the shape [any, 3], but the 2 features x1, x2");
        refuses(plane(DataType.FLOAT, ANY, 4, 2), SAMPLE, "shape [any, 4, 2]");
        refuses(
                ModelFile.linear(DataType.FLOAT, new long[] {ANY, ANY}, 0, 1, 1, 1),
                SAMPLE,
                "failed on these features");
        refuses(plane(DataType.FLOAT, ANY, 2), WITH_TEXT, "soil holds text");
        refuses(byName(), SAMPLE, "inputs [Trunk_girth, soil], but the features are x1, x2");
        refuses(
                identity(DataType.INT64),
                Dataset.of(new double[][] {{1, 2}, {3, 1.5}}, new double[2]),
                "takes int64 values as 'X', but x2 is 1.5 in row 2");
    }

    @Test
    void anOutputWithSeveralColumnsIsRefused() throws IOException {
        refuses(identity(DataType.FLOAT), SAMPLE, "gives 2 values for each row in 'Y'");
    }

    @Test
    void aVectorTargetTakesSeveralColumns() throws IOException {
        try (OnnxModel model = open(identity(DataType.DOUBLE))) {
            assertThat(model.fit(Dataset.joint(List.of(SAMPLE, SAMPLE)), CONTEXT)
                            .predictAll(new double[] {1, 2, 3, 4}, 2))
                    .containsExactly(1, 2, 3, 4);
        }
    }

    /** skl2onnx gives such inputs to a data frame's columns of whole numbers and truth values. */
    @ParameterizedTest
    @EnumSource(names = {"INT64", "INT32", "INT16", "INT8", "UINT8"})
    void wholeNumbersAndTruthValuesGetTheNearest(DataType type) throws IOException {
        ModelFile sum = new ModelFile()
                .input("rooms", type, ANY, 1)
                .input("garden", DataType.BOOL, ANY, 1)
                .node("Cast", List.of("rooms"), List.of("a"), Map.of("to", DataType.FLOAT))
                .node("Cast", List.of("garden"), List.of("b"), Map.of("to", DataType.FLOAT))
                .node("Sub", List.of("a", "b"), List.of("Y"), Map.of())
                .output("Y", ModelFile.tensor(DataType.FLOAT));
        Dataset words = Dataset.builder()
                .feature("rooms", 3, 50)
                .textFeature("garden", List.of("True", "False"))
                .target("y", 0, 0)
                .build();
        Dataset numbers = Dataset.builder()
                .feature("rooms", 3, 50)
                .feature("garden", 1, 0)
                .target("y", 0, 0)
                .build();
        try (OnnxModel model = open(sum)) {
            assertThat(Problem.fit(words, model, Losses.squared(), CONTEXT).predictions())
                    .containsExactly(2, 50);
            assertThat(model.fit(numbers, CONTEXT).predictAll(new double[] {2.6, 0.4, 7.4, 1.7, 1, -0.8}, 2))
                    .containsExactly(3, 6, 1);
        }
    }

    @Test
    void gapsArriveAsNaNOrEmptyTextAndLabelsAsSpelt() throws IOException {
        ModelFile filling = new ModelFile()
                .input("x", DataType.FLOAT, ANY, 1)
                .input("soil", DataType.STRING, ANY, 1)
                .node(
                        "ml.LabelEncoder",
                        List.of("soil"),
                        List.of("effect"),
                        Map.of("keys_strings", List.of(" sand", ""), "values_floats", List.of(10f, 20f)))
                .node("IsNaN", List.of("x"), List.of("gap"), Map.of())
                .node("Cast", List.of("gap"), List.of("one"), Map.of("to", DataType.FLOAT))
                .node("Add", List.of("effect", "one"), List.of("Y"), Map.of())
                .output("Y", ModelFile.tensor(DataType.FLOAT));
        Dataset sample = Dataset.builder()
                .keepingGaps()
                .feature("x", Double.NaN, 2)
                .textFeature("soil", Arrays.asList("sand", null))
                .spellings("soil", Map.of("sand", " sand"))
                .target("y", 0, 0)
                .build();
        try (OnnxModel model = open(filling)) {
            assertThat(Problem.fit(sample, model, Losses.squared(), CONTEXT).predictions())
                    .containsExactly(11, 20);
        }
    }

    @Test
    void aMissingOrDamagedFileIsNamed() throws IOException {
        assertThatThrownBy(() -> OnnxModel.open(folder.resolve("none.onnx")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("none.onnx does not exist");
        for (String content : List.of("", "not a model")) {
            Path file = Files.writeString(folder.resolve("text.onnx"), content);
            assertThatThrownBy(() -> OnnxModel.open(file))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("cannot load " + file);
        }
    }

    @Test
    void aClosedModelFailsCleanly() throws IOException {
        OnnxModel model = open(plane(DataType.FLOAT, ANY, 2));
        Predictor predictor = model.fit(SAMPLE, CONTEXT);
        model.close();
        model.close();
        assertThatThrownBy(() -> predictor.predict(new double[2])).hasMessageContaining("after it was closed");
    }

    @TestFactory
    Stream<DynamicTest> keepsTheContract() throws IOException {
        return Contracts.ofSpec(
                Registry.load(),
                Kind.MODEL,
                "onnx(file='" + byName().write(folder.resolve("model.onnx")) + "')",
                WITH_TEXT);
    }

    private static ModelFile identity(DataType type) {
        return new ModelFile()
                .input("X", type, ANY, 2)
                .node("Identity", List.of("X"), List.of("Y"), Map.of())
                .output("Y", ModelFile.tensor(type));
    }

    private void refuses(ModelFile file, Dataset sample, String words) throws IOException {
        try (OnnxModel model = open(file)) {
            assertThatThrownBy(() -> model.fit(sample, CONTEXT))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("model.onnx", words);
        }
    }
}
