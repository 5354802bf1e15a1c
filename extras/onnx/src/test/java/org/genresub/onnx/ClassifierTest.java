package org.genresub.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.genresub.onnx.ModelFile.ANY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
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
    private static final double TOTAL = Math.exp(2) + Math.E + 1;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningsTo(warnings::add);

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
        assertThat(warnings).singleElement().asString().contains("not probabilities");
    }

    @Test
    void aLabelThatIsNoClassIsNamed() throws IOException {
        try (OnnxModel model = open(List.of(0, 1, 2), ANY, "SOFTMAX", true)) {
            assertThatThrownBy(() -> model.fit(Dataset.ofClasses(X, List.of("a", "b", "c")), context))
                    .hasMessageContaining("label '0', which is not one of the target's classes [a, b, c]");
        }
    }

    @Test
    void aNumericTargetPointsToTheTaskFlag() throws IOException {
        Dataset numbers = Dataset.of(X, new double[] {4, 5, 6});
        try (OnnxModel model = open(List.of("a", "b", "c"), ANY, "SOFTMAX", true)) {
            assertThatThrownBy(() -> model.fit(numbers, context)).hasMessageContaining("--task classification");
        }
        try (OnnxModel model = open(List.of(4, 5, 6), ANY, "SOFTMAX", true)) {
            assertThat(model.fit(numbers, context).predict(X[1])).isEqualTo(5);
        }
        assertThat(warnings).singleElement().asString().contains("--task classification");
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
}
