package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.genresub.simulation.Studies.assertRefused;
import static org.genresub.simulation.Studies.simulate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricStudyTest {
    /** The best rule for two unit normals, whose probability of "b" rises with x. */
    private static final Learner BEST = (sample, context) -> new Predictor() {
        @Override
        public double predict(double[] x) {
            return x[0] > 0 ? 1 : 0;
        }

        @Override
        public Optional<double[]> probabilities(double[] points, int dimension) {
            return Optional.of(Arrays.stream(points)
                    .map(x -> 1 / (1 + Math.exp(-2 * x)))
                    .flatMap(p -> DoubleStream.of(1 - p, p))
                    .toArray());
        }
    };

    private static StudyBuilder classes(String metric) {
        return Study.builder()
                .generator("gaussian-classes(n=200, separation=2)")
                .model(BEST)
                .metric(metric)
                .estimator("resub", "resubstitution")
                .replicates(20);
    }

    /** AUC is Φ(2 / √2), and accuracy Φ(1). A model that ignores its sample has an unbiased training figure. */
    @ParameterizedTest
    @CsvSource({"auc, 0.9213504, 0.003", "accuracy, 0.8413447, 0.004"})
    void theTruthAndTheEstimatesAreOfTheMetric(String metric, double expected, double tolerance) {
        Summary row = simulate(classes(metric)).run().summary(1, "resub");

        assertThat(row.failures()).isZero();
        assertThat(row.truth()).isCloseTo(expected, within(tolerance));
        assertThat(row.bias()).isCloseTo(0, within(4 * row.biasMcse()));
        assertThat(row.sd()).isBetween(0.005, 0.05);
    }

    @Test
    void theTrueRSquaredHasThePopulationsVariance() {
        // y = 1 + x + e, where x has the variance 1/12 and e has 1/4.
        StudyResult result = simulate(Study.builder()
                        .generator("polynomial(n=3, sigma=0.5, test=100000)")
                        .model((sample, context) -> Predictor.polynomial(1, x -> 1 + x[0]))
                        .metric("r2")
                        .estimator("resub", "resubstitution")
                        .replicates(3))
                .run();

        assertThat(result.summary(1, "resub").truth()).isCloseTo(0.25, within(0.01));
    }

    @Test
    void aFolderKnowsItsMetric(@TempDir Path folder) {
        String text = """
                format = 1
                replicates = 2
                generator = "polynomial(n=10)"
                model = "polynomial"
                metric = "rmse"
                estimators.resub = "resubstitution"
                """;
        Study squared = Study.parse(text.replace("metric = \"rmse\"", ""), folder);
        Study root = Study.parse(text, folder);
        simulate(root).run(folder);

        assertThat(simulate(root).compute(1, 2)).zipSatisfy(simulate(squared).compute(1, 2), (a, b) -> {
            assertThat(a.estimate()).isCloseTo(Math.sqrt(b.estimate()), within(1e-12));
            assertThat(a.truth()).isCloseTo(Math.sqrt(b.truth()), within(1e-12));
        });
        assertThat(StudyResult.read(folder).provenance())
                .containsEntry("metric", List.of("rmse"))
                .doesNotContainKey("loss");
        assertThat(folder.resolve("manifest.json")).content().contains("\"format\": 2");
        assertRefused(() -> simulate(squared).run(folder), "it estimates a metric, not loss");
        assertRefused(() -> Study.parse("loss = 'squared'\n" + text, folder), "names both");
    }

    @Test
    void aGeneratorWithoutATestSampleServesOnlyMetricsOfALoss() {
        Dataset sample = Dataset.ofClasses(new double[][] {{-1}, {1}}, List.of("a", "b"));
        DataGenerator generator = random -> new DataGenerator.Draw(sample, (model, loss) -> 0.25);

        assertThat(simulate(classes("accuracy").generator(generator))
                        .run()
                        .summary(1, "resub")
                        .truth())
                .isEqualTo(0.75);
        assertThat(simulate(classes("auc").generator(generator)).run().failures())
                .singleElement()
                .asString()
                .contains("no test sample");
    }
}
