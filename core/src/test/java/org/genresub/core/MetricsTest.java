package org.genresub.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MetricsTest {
    private static final List<String> INPUTS = List.of("weight", "y", "prediction", "probabilities");

    static Stream<Arguments> cases() throws IOException {
        Map<String, Map<String, double[]>> cases = new LinkedHashMap<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/org/genresub/core/metrics.csv"))) {
            String[] cells = line.split(",", -1);
            if (!line.startsWith("#")) {
                cases.computeIfAbsent(cells[0], name -> new LinkedHashMap<>())
                        .put(
                                cells[1],
                                Arrays.stream(cells)
                                        .skip(2)
                                        .mapToDouble(Double::parseDouble)
                                        .toArray());
            }
        }
        return cases.entrySet().stream().map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void equalScikitLearns(String name, Map<String, double[]> given) {
        double[] y = given.get("y");
        double[] probabilities = given.get("probabilities");
        int n = y.length;
        // One more row of each class makes every class known, though the rows that count may lack one.
        int classes = probabilities == null ? 0 : probabilities.length / n;
        double[] all = DoubleStream.concat(
                        Arrays.stream(y), IntStream.range(0, classes).asDoubleStream())
                .toArray();
        DatasetBuilder builder = Dataset.builder()
                .feature("x", all)
                .weights(DoubleStream.concat(
                                Arrays.stream(given.get("weight")),
                                DoubleStream.generate(() -> 1).limit(classes))
                        .toArray());
        Dataset sample = (classes == 0
                        ? builder.target("y", y).build()
                        : builder.classTarget(
                                        "y",
                                        Arrays.stream(all)
                                                .mapToObj(c -> "c" + (int) c)
                                                .toList())
                                .build()
                                .withPositiveClass("c1"))
                .select(Stats.range(n));
        WeightedRows rows = WeightedRows.atRows(sample, Stats.range(n), given.get("prediction"), probabilities);
        List<String> specs =
                given.keySet().stream().filter(key -> !INPUTS.contains(key)).toList();
        assertThat(specs).hasSize(classes == 0 ? 7 : 18);
        for (String spec : specs) {
            Metric metric =
                    Registry.load().create(Kind.METRIC, spec, sample.task()).forSample(sample);
            assertThat(metric.of(rows)).as("%s of %s", spec, name).isCloseTo(given.get(spec)[0], within(1e-12));
            metric.loss()
                    .ifPresent(loss -> assertThat(metric.fromLoss(Evaluation.meanLoss(loss, rows)))
                            .isCloseTo(given.get(spec)[0], within(1e-12)));
        }
    }

    /** The precisions are 1/2, 1 and, for the class that is never named, 0; the F1s are 2/3, 2/3 and 0. */
    @Test
    void withoutAPositiveClassTheClassesAreAveraged() {
        Dataset sample =
                Dataset.ofClasses(new double[][] {{0}, {1}, {2}, {3}, {4}, {5}}, List.of("a", "a", "b", "b", "c", "a"));
        WeightedRows rows = WeightedRows.atRows(sample, Stats.range(5), new double[] {0, 0, 1, 0, 0}, null);
        Registry registry = Registry.load();
        assertThat(registry.create(Kind.METRIC, "precision", sample.task()).of(rows))
                .isCloseTo(0.5, within(1e-15));
        assertThat(registry.create(Kind.METRIC, "f1", sample.task()).of(rows)).isCloseTo(4.0 / 9, within(1e-15));
        assertThatThrownBy(() -> registry.create(Kind.METRIC, "calibration-slope", sample.task())
                        .forSample(sample))
                .hasMessageContaining("setting `positive`");
    }

    @Test
    void aSlopeHasNoValueOnRowsThatAreSeparated() {
        Dataset sample = Dataset.ofClasses(new double[][] {{0}, {1}, {2}}, List.of("a", "a", "b"));
        WeightedRows rows =
                WeightedRows.atRows(sample, Stats.range(3), new double[3], new double[] {0.9, 0.1, 0.8, 0.2, 0.7, 0.3});
        assertThatThrownBy(() -> Registry.load()
                        .create(Kind.METRIC, "calibration-slope", sample.task())
                        .of(rows))
                .hasMessageContaining("separates them completely");
    }

    @Test
    void saysWhyAMetricHasNoValue() {
        Dataset three = Dataset.ofClasses(new double[][] {{0}, {1}, {2}}, List.of("a", "b", "c"));
        assertThatThrownBy(() -> Metrics.sensitivity().forSample(three)).hasMessageContaining("setting `positive`");
        assertThatThrownBy(() -> three.withPositiveClass("d")).hasMessageContaining("a, b and c");
        assertThatThrownBy(() -> Metrics.auc()
                        .of(WeightedRows.atRows(three, new int[] {0}, new double[1], new double[] {1, 0, 0})))
                .hasMessageContaining("single class");
        assertThatThrownBy(() -> GeneralizedResubstitution.resubstitution()
                        .estimate(Problem.of(three, x -> 0, Losses.zeroOne()), Metrics.brier(), Context.seeded(1)))
                .hasMessageContaining("this model gives none");
        assertThatThrownBy(() -> Metrics.r2().forSample(Dataset.of(new double[][] {{0}, {1}}, new double[] {0.1, 0.1})))
                .hasMessageContaining("does not vary");
    }

    /** Two rows at 0 and 1 with noise of sd 1 on x: a score that rises with x has the AUC Φ(1/√2). */
    @Test
    void smoothingGivesTheAucOfItsArtificialRows() {
        Dataset two = Dataset.ofClasses(new double[][] {{0}, {1}}, List.of("a", "b"));
        Predictor model = new Predictor() {
            @Override
            public double predict(double[] x) {
                return x[0] > 0.5 ? 1 : 0;
            }

            @Override
            public Optional<FittedLaw> law() {
                return Optional.of(x -> Distribution.ofClasses(1, Math.exp(x[0] - 0.5)));
            }
        };
        ErrorEstimator estimator = GeneralizedResubstitution.of(
                SmoothingMeasure.ofInputs((sample, context) -> Kernels.gaussian(KernelMatrices.diagonal(2, 1))));
        Problem problem = Problem.of(two, model, Losses.zeroOne());
        assertThat(estimator.estimate(problem, Metrics.auc(), Context.seeded(1)).value())
                .isCloseTo(0.76025, within(1e-3));
        assertThat(estimator
                        .estimate(problem, Metrics.sensitivity(), Context.seeded(1))
                        .value())
                .isCloseTo(0.69146, within(1e-3));
    }
}
