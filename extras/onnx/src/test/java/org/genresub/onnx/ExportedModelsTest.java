package org.genresub.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.genresub.onnx.ModelFile.ANY;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Predictor;
import org.genresub.core.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms that exporters write. The figures for their files are those of the Python models on the training rows. */
class ExportedModelsTest {
    private static final Path EXPORTED = Path.of("src/test/resources/exported");

    @TempDir
    Path folder;

    private final List<Warning> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningHandler(warnings::add);

    @ParameterizedTest
    @CsvSource({"gap-onehot, 0.84, 0.005", "gap-ordinal, 0.78, 0.005", "frame, 0.764, 0.0005"})
    void regressorsKeepTheirSquaredError(String name, double expected, double rounding) throws IOException {
        Dataset sample = table(name, false);
        double[] residuals = residuals(name, sample);
        assertThat(Arrays.stream(residuals).map(r -> r * r).average().orElseThrow())
                .isCloseTo(expected, within(rounding));
    }

    /** The model is a ridge regression with the penalty 1, so the residuals of each label sum to its coefficient. */
    @Test
    void aMatrixMayHoldText() throws IOException {
        Dataset sample = table("text-matrix", false);
        double[] residuals = residuals("text-matrix", sample);
        double[] coefficients = {-0.334171, -0.155023, 0.489194, -0.023727, 0.023727};
        double[] sums = new double[sample.dimension()];
        Arrays.setAll(
                sums,
                j -> IntStream.range(0, sample.rows())
                        .mapToDouble(i -> sample.x(i)[j] * residuals[i])
                        .sum());
        assertThat(sums).containsExactly(coefficients, within(1e-4));
    }

    @Test
    void xgboostKeepsItsErrorRate() throws IOException {
        double[] residuals = residuals("xgboost", table("xgboost", true));
        assertThat(Arrays.stream(residuals).map(Math::abs).average().orElseThrow())
                .isCloseTo(0.04, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"zipmap, output_label", "columns, output_label", "columns, sno"})
    void probabilitiesKeepTheirAuc(String name, String output) throws IOException {
        Dataset sample = table(name, true);
        try (OnnxModel model = OnnxModel.open(EXPORTED.resolve(name + ".onnx"), output)) {
            double[] chances = model.fit(sample, context)
                    .probabilities(sample.xRows(0, sample.rows()), 2)
                    .orElseThrow();
            double auc = IntStream.range(0, sample.rows())
                    .filter(i -> sample.y(i) == 1)
                    .flatMap(i -> IntStream.range(0, sample.rows())
                            .filter(j -> sample.y(j) == 0)
                            .map(j -> chances[2 * i + 1] > chances[2 * j + 1] ? 1 : 0))
                    .average()
                    .orElseThrow();
            assertThat(auc).isCloseTo(0.929, within(0.0005));
        }
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "nan", "<NA>"})
    void eachColumnHasItsOwnTextForAGap(String gap) throws IOException {
        ModelFile file = new ModelFile()
                .input("a", DataType.STRING, ANY, 1)
                .input("b", DataType.STRING, ANY, 1)
                .node(
                        "ml.LabelEncoder",
                        List.of("a"),
                        List.of("tens"),
                        Map.of("keys_strings", List.of("None", gap), "values_floats", List.of(10f, 20f)))
                .node(
                        "ml.LabelEncoder",
                        List.of("b"),
                        List.of("ones"),
                        Map.of("keys_strings", List.of("u", "None"), "values_floats", List.of(1f, 2f)))
                .node("Add", List.of("tens", "ones"), List.of("Y"), Map.of())
                .output("Y", ModelFile.tensor(DataType.FLOAT));
        Dataset sample = Dataset.builder()
                .keepingGaps()
                .textFeature("a", Arrays.asList("None", null, null))
                .textFeature("b", Arrays.asList(null, "u", null))
                .target("y", 0, 0, 0)
                .build();
        try (OnnxModel model = OnnxModel.open(file.write(folder.resolve("model.onnx")))) {
            assertThat(model.fit(sample, context).predictAll(sample.xRows(0, 3), sample.dimension()))
                    .containsExactly(12, 21, 22);
        }
    }

    private double[] residuals(String name, Dataset sample) {
        try (OnnxModel model = OnnxModel.open(EXPORTED.resolve(name + ".onnx"))) {
            Predictor predictor = model.fit(sample, context);
            assertThat(warnings).isEmpty();
            return IntStream.range(0, sample.rows())
                    .mapToDouble(i -> sample.y(i) - predictor.predict(sample.x(i)))
                    .toArray();
        }
    }

    private static Dataset table(String name, boolean classes) throws IOException {
        List<String[]> lines = Files.readAllLines(EXPORTED.resolve(name + ".csv")).stream()
                .map(line -> line.split(",", -1))
                .toList();
        DatasetBuilder builder = Dataset.builder().keepingGaps();
        for (int column = 0; column < lines.get(0).length; column++) {
            int j = column;
            String header = lines.get(0)[j];
            List<String> cells = lines.stream()
                    .skip(1)
                    .map(line -> line[j].isEmpty() ? null : line[j])
                    .toList();
            if (header.equals("town") || header.equals("kind")) {
                builder.textFeature(header, cells);
            } else if (header.equals("y") && classes) {
                builder.classTarget(header, cells);
            } else if (header.equals("y")) {
                builder.target(header, numbers(cells));
            } else {
                builder.feature(header, numbers(cells));
            }
        }
        return builder.build();
    }

    private static double[] numbers(List<String> cells) {
        return cells.stream().mapToDouble(Double::parseDouble).toArray();
    }
}
