package org.genresub.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.genresub.onnx.ModelFile.ANY;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The models' scores are x1, x2 and 0, so the rows below fall to their first, second and third label. */
class ClassifierTest {
    private static final double[][] X = {{2, 1}, {0, 3}, {-1, -2}};
    private static final double[] ALL_ROWS = Doubles.concat(X);
    private static final double TOTAL = Math.exp(2) + Math.E + 1;

    @TempDir
    Path folder;

    private final List<Warning> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningHandler(warnings::add);

    private OnnxModel open(List<?> labels, long rows, String transform, boolean zipMap) throws IOException {
        return OnnxModel.open(
                ModelFile.classifier(labels, rows, transform, zipMap).write(folder.resolve("model.onnx")));
    }

    @ParameterizedTest
    @CsvSource({"-1, true", "-1, false", "2, true", "2, false"})
    void wholeNumbersMatchClassesByValue(long rows, boolean zipMap) throws IOException {
        Dataset sample = Dataset.ofClasses(X, List.of("2.0", "10.0", "30.0"));
        try (OnnxModel model = open(List.of(2, 10, 30), rows, "SOFTMAX", zipMap)) {
            Predictor predictor = model.fit(sample, context);
            assertThat(predictor.predictAll(sample.xRows(0, 3), 2)).containsExactly(0, 1, 2);
            assertThat(probabilities(predictor))
                    .containsExactly(new double[] {Math.exp(2) / TOTAL, Math.E / TOTAL, 1 / TOTAL}, within(1e-6));
        }
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void textLabelsKeepTheirOwnOrder(boolean zipMap) throws IOException {
        Dataset sample = Dataset.ofClasses(X, List.of("10", "2", "3"));
        try (OnnxModel model = open(List.of("10", "2", "3"), ANY, "SOFTMAX", zipMap)) {
            Predictor predictor = model.fit(sample, context);
            assertThat(predictor.predictAll(sample.xRows(0, 3), 2)).containsExactly(2, 0, 1);
            assertThat(probabilities(predictor))
                    .containsExactly(new double[] {Math.E / TOTAL, 1 / TOTAL, Math.exp(2) / TOTAL}, within(1e-6));
        }
    }

    @Test
    void scoresAreNotTakenForProbabilities() throws IOException {
        try (OnnxModel model = open(List.of("a", "b", "c"), ANY, "NONE", false)) {
            assertThat(model.fit(Dataset.ofClasses(X, List.of("a", "b", "c")), context)
                            .law())
                    .isEmpty();
        }
        assertOneWarning("scores-not-used", "not probabilities");
    }

    @Test
    void aLabelThatIsNoClassIsNamed() throws IOException {
        try (OnnxModel model = open(List.of(1, 2, 3), ANY, "SOFTMAX", true)) {
            assertThatThrownBy(() -> model.fit(Dataset.ofClasses(X, List.of("a", "b", "c")), context))
                    .hasMessageContaining("which is neither one of the target's classes, a, b and c, nor an index");
        }
    }

    @Test
    void aNumericTargetPointsToTheTaskFlag() throws IOException {
        Dataset numbers = Dataset.of(X, new double[] {4, 5, 6});
        try (OnnxModel model = open(List.of("a", "b", "c"), ANY, "SOFTMAX", true)) {
            assertThatThrownBy(() -> model.fit(numbers, context))
                    .hasMessageContaining(Setting.of("task", "classification"));
        }
        try (OnnxModel model = open(List.of(4, 5, 6), ANY, "SOFTMAX", true)) {
            assertThat(model.fit(numbers, context).predict(X[1])).isEqualTo(5);
        }
        assertOneWarning("classes-or-numbers", Setting.of("task", "classification"));
    }

    /** XGBoost's form.  The rows shown give only the indices 1 and 2, which could pass for labels. */
    @ParameterizedTest
    @CsvSource({"a b c, true", "a b c, false", "1 2 3, true", "1 2 3, false"})
    void indicesFollowTheSortedClasses(String classes, boolean zipMap) throws IOException {
        Dataset sample = Dataset.ofClasses(X, List.of(classes.split(" "))).select(1, 2);
        try (OnnxModel model = open(List.of(0, 1, 2), ANY, "SOFTMAX", zipMap)) {
            Predictor predictor = model.fit(sample, context);
            assertThat(predictor.predictAll(ALL_ROWS, 2)).containsExactly(0, 1, 2);
            assertThat(probabilities(predictor))
                    .containsExactly(new double[] {Math.exp(2) / TOTAL, Math.E / TOTAL, 1 / TOTAL}, within(1e-6));
        }
    }

    @Test
    void aGuessBetweenIndicesAndLabelsIsToldOf() throws IOException {
        Dataset sample = Dataset.ofClasses(X, List.of("1", "2", "3"));
        try (OnnxModel model = open(List.of(0, 1, 2), ANY, "SOFTMAX", false)) {
            model.withClasses(List.of("1", "2", "3")).fit(sample, context);
            model.fit(Dataset.ofClasses(X, List.of("0", "1", "2")), context);
            assertThat(warnings).isEmpty();
            model.fit(sample, context);
            assertOneWarning("indices-assumed", "taken for indices");
        }
    }

    @Test
    void aClassThatTheTableLacksCostsOnlyTheProbabilities() throws IOException {
        try (OnnxModel model = open(List.of("a", "b", "c"), ANY, "SOFTMAX", true)) {
            Predictor predictor = model.fit(Dataset.ofClasses(Arrays.copyOf(X, 2), List.of("a", "b")), context);
            assertThat(predictor.predict(X[1])).isEqualTo(1);
            assertThat(predictor.probabilities(X[1], 2)).isEmpty();
        }
    }

    @Test
    void aFractionThatIsAClassIsNoScore() throws IOException {
        Dataset sample = Dataset.ofClasses(new double[][] {{1.5, 0}, {2.5, 0}}, List.of("1.5", "2.5"));
        try (OnnxModel model = network("Identity", 1, 0)) {
            assertThat(model.fit(sample, context).predictAll(sample.xRows(0, 2), 2))
                    .containsExactly(0, 1);
        }
    }

    @Test
    void aListGivesAnotherOrder() throws IOException {
        Dataset sample = Dataset.ofClasses(X, List.of("a", "b", "c"));
        String spec = "onnx(file='"
                + ModelFile.classifier(List.of(0, 1, 2), 2, "SOFTMAX", false).write(folder.resolve("model.onnx")) + "'";
        assertThat(Registry.load()
                        .resolve(Kind.MODEL, spec + ")", sample.task())
                        .spec())
                .endsWith("output=auto)");
        try (OnnxModel model =
                (OnnxModel) Registry.load().create(Kind.MODEL, spec + ", classes=[c, a, b])", sample.task())) {
            Predictor predictor = model.fit(sample, context);
            assertThat(predictor.predictAll(ALL_ROWS, 2)).containsExactly(2, 0, 1);
            double[] all = predictor.probabilities(ALL_ROWS, 2).orElseThrow();
            double last = Math.exp(-1) + Math.exp(-2) + 1;
            assertThat(Arrays.copyOfRange(all, 6, all.length))
                    .containsExactly(new double[] {Math.exp(-2) / last, 1 / last, Math.exp(-1) / last}, within(1e-6));
            assertThatThrownBy(() -> model.withClasses(List.of("a", "a", "b")).fit(sample, context))
                    .hasMessageContaining("List each of those once");
        }
    }

    /** PyTorch's form. */
    @ParameterizedTest
    @CsvSource({"Identity, 1", "Softmax, 0", "LogSoftmax, 0"})
    void bareScoresGiveTheClassAndItsProbability(String end, int warningCount) throws IOException {
        try (OnnxModel model = network(end, 1, 0, 0, 0, 1, 0)) {
            Predictor predictor = model.fit(Dataset.ofClasses(X, List.of("a", "b", "c")), context);
            assertThat(predictor.predictAll(ALL_ROWS, 2)).containsExactly(0, 1, 2);
            assertThat(probabilities(predictor))
                    .containsExactly(new double[] {Math.exp(2) / TOTAL, Math.E / TOTAL, 1 / TOTAL}, within(1e-6));
            assertThatThrownBy(() -> model.fit(Dataset.ofClasses(X, List.of("a", "b", "a")), context))
                    .hasMessageContainingAll("3 values for each row", "2 classes");
        }
        assertThat(warnings)
                .hasSize(warningCount)
                .allMatch(warning -> warning.code().equals("scores-as-logits"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Identity", "Sigmoid"})
    void oneScoreIsForTheSecondOfTwoClasses(String end) throws IOException {
        try (OnnxModel model = network(end, 0.125, 0)) {
            Predictor predictor = model.fit(Dataset.ofClasses(X, List.of("no", "yes", "no")), context);
            assertThat(predictor.predictAll(new double[] {2, 1, -1, 5}, 2)).containsExactly(1, 0);
            assertThat(probabilities(predictor)[1]).isCloseTo(1 / (1 + Math.exp(-0.25)), within(1e-6));
        }
    }

    private OnnxModel network(String end, double... weights) throws IOException {
        return OnnxModel.open(new ModelFile()
                .input("X", DataType.FLOAT, ANY, 2)
                .constant("w", DataType.FLOAT, weights, 2, weights.length / 2)
                .node("MatMul", List.of("X", "w"), List.of("logits"), Map.of())
                .node(end, List.of("logits"), List.of("scores"), Map.of())
                .output("scores", ModelFile.tensor(DataType.FLOAT))
                .write(folder.resolve("model.onnx")));
    }

    @TestFactory
    Stream<DynamicTest> keepsTheContract() throws IOException {
        List<String> labels = List.of("a", "b", "c");
        Path file = ModelFile.classifier(labels, ANY, "SOFTMAX", true).write(folder.resolve("model.onnx"));
        return Contracts.ofSpec(Registry.load(), Kind.MODEL, "onnx(file='" + file + "')", Dataset.ofClasses(X, labels));
    }

    private static double[] probabilities(Predictor predictor) {
        return predictor.law().orElseThrow().at(X[0]).classProbabilities().orElseThrow();
    }

    private void assertOneWarning(String code, String words) {
        assertThat(warnings).extracting(Warning::code).containsExactly(code);
        assertThat(warnings.get(0).message()).contains(words);
    }
}
