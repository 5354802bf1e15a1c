package org.genresub.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.genresub.assessment.internal.output.ResultAssessment;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.Interval;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Warning;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The intervals of differences, against textbook formulas and known truths. */
class DifferenceIntervalsTest {
    private static final Registry REGISTRY = Registry.load();

    private final RandomStream random = RandomStream.seeded(1);

    private static Assessor on(Dataset sample) {
        return AssessorTest.of(sample).withRegistry(REGISTRY).withComparisons(Comparisons.BASIC);
    }

    private double[][] normal(int n) {
        return IntStream.range(0, n)
                .mapToObj(row -> new double[] {random.nextGaussian(), random.nextGaussian()})
                .toArray(double[][]::new);
    }

    private Dataset numbers(int n, Predictor mean, double noise) {
        double[][] x = normal(n);
        return Dataset.of(
                x,
                Arrays.stream(x)
                        .mapToDouble(point -> mean.predict(point) + noise * random.nextGaussian())
                        .toArray());
    }

    private Dataset classes(int n) {
        double[][] x = normal(n);
        return Dataset.ofClasses(
                x,
                Arrays.stream(x)
                        .map(point -> point[0] + point[1] + random.nextGaussian() > 1.5 ? "b" : "a")
                        .toList());
    }

    private static Predictor scoring(ToDoubleFunction<double[]> logit) {
        return new Predictor() {
            @Override
            public double predict(double[] x) {
                return logit.applyAsDouble(x) > 0 ? 1 : 0;
            }

            @Override
            public Optional<FittedLaw> law() {
                return Optional.of(x -> Distribution.ofClasses(1, Math.exp(logit.applyAsDouble(x))));
            }
        };
    }

    private static Difference of(Assessor assessor, String metric) {
        return assessor.run().differences().stream()
                .filter(one -> one.metric().equals(metric))
                .findFirst()
                .orElseThrow();
    }

    private static double reach(Difference difference) {
        return difference.interval().orElseThrow().upper() - difference.value();
    }

    private static double student(int n) {
        return new TDistribution(n - 1).inverseCumulativeProbability(0.95);
    }

    @Test
    void underTestAMeanLossGetsThePairedTInterval() {
        Dataset rows = numbers(40, x -> x[0], 1);
        double[] paired = IntStream.range(0, 40)
                .mapToDouble(i -> Math.pow(rows.y(i), 2) - Math.pow(rows.y(i) - rows.x(i, 0), 2))
                .toArray();
        Difference found =
                of(on(rows).withEstimator("test").withModel("zero", x -> 0).withModel("true", x -> x[0]), "squared");
        assertThat(List.of(found.model(), found.reference())).containsExactly("zero", "true");
        assertThat(found.value()).isCloseTo(StatUtils.mean(paired), within(1e-12));
        assertThat(reach(found)).isCloseTo(student(40) * Math.sqrt(StatUtils.variance(paired) / 40), within(1e-6));
    }

    /** DeLong, DeLong and Clarke-Pearson (1988), pair by pair. The first model's scores have ties. */
    @Test
    void underTestTheAucHasDeLongsStandardError() {
        Dataset rows = classes(120);
        ToDoubleFunction<double[]> coarse = x -> Math.rint(x[0]);
        ToDoubleFunction<double[]> fine = x -> x[0] + x[1];
        int[] ill = IntStream.range(0, 120).filter(i -> rows.y(i) == 1).toArray();
        int[] well = IntStream.range(0, 120).filter(i -> rows.y(i) == 0).toArray();
        ToDoubleBiFunction<Integer, Integer> gap =
                (i, j) -> (Math.signum(coarse.applyAsDouble(rows.x(i)) - coarse.applyAsDouble(rows.x(j)))
                                - Math.signum(fine.applyAsDouble(rows.x(i)) - fine.applyAsDouble(rows.x(j))))
                        / 2;
        double[] ofIll = Arrays.stream(ill)
                .mapToDouble(i -> Arrays.stream(well)
                                .mapToDouble(j -> gap.applyAsDouble(i, j))
                                .sum()
                        / well.length)
                .toArray();
        double[] ofWell = Arrays.stream(well)
                .mapToDouble(j -> Arrays.stream(ill)
                                .mapToDouble(i -> gap.applyAsDouble(i, j))
                                .sum()
                        / ill.length)
                .toArray();
        Difference found = of(
                on(rows).withEstimator("test")
                        .withModel("coarse", scoring(coarse))
                        .withModel("fine", scoring(fine))
                        .withReference("fine"),
                "auc");
        assertThat(found.value()).isCloseTo(StatUtils.mean(ofIll), within(1e-12));
        assertThat(reach(found) / student(120))
                .isCloseTo(
                        Math.sqrt(StatUtils.variance(ofIll) / ill.length + StatUtils.variance(ofWell) / well.length),
                        within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"recommended", "test", "stand-in", "conditional"})
    void modelsThatAgreeOnEveryRowStillGetAnIntervalOnEveryMetric(String estimator) {
        Assessment result = on(classes(60))
                .withEstimator(estimator)
                .withMetric("accuracy")
                .withMetric("auc")
                .withMetric("f1")
                .withModel("first", scoring(x -> x[0] + x[1] - 1.5))
                .withModel("second", scoring(x -> x[0] + x[1] - 1.5001))
                .run();
        assertThat(result.differences()).hasSize(4).allSatisfy(difference -> {
            assertThat(reach(difference)).isGreaterThan(1e-4);
            assertThat(difference.interval().orElseThrow().contains(0)).isTrue();
        });
    }

    /** For y = x + noise, the slope b costs (1 − b)². Of 30 intervals, 27 should hold it; fewer than 22 would by chance 2 times in 1,000. */
    @Test
    void withNoRefitTheIntervalHoldsTheTrueDifferenceAndTellsTheModelsApart() {
        List<Interval> found = IntStream.range(0, 30)
                .mapToObj(k -> of(
                                on(numbers(80, x -> x[0], 1))
                                        .withEstimator("recommended")
                                        .withLoss("squared")
                                        .withModel("flat", x -> 0.2 * x[0])
                                        .withModel("steep", x -> 0.8 * x[0])
                                        .withReference("steep"),
                                "squared")
                        .interval()
                        .orElseThrow())
                .toList();
        assertThat(found).filteredOn(ends -> ends.contains(0.64 - 0.04)).hasSizeGreaterThanOrEqualTo(22);
        assertThat(found).filteredOn(ends -> ends.lower() > 0).hasSizeGreaterThanOrEqualTo(22);
    }

    /** The rows do not reveal the wave, whose square has a mean near 4.2. The model that knows it is better by that. */
    @Test
    void aDoubtAboutOneModelReachesTheDifference() {
        Predictor wave = x -> 3 * Math.sin(19 * x[0] * x[1]);
        Assessor assessor = on(numbers(150, wave, 0.5))
                .withModel("wave", wave)
                .withModel("zero", x -> 0)
                .withReference("zero");
        assertThat(assessor.run().warnings()).extracting(Warning::code).contains("model-unexplained");
        assertThat(of(assessor, "squared").interval().orElseThrow().lower()).isLessThan(-4);
    }

    @Test
    void aSubgroupsDifferenceIsThatOfItsOwnRowsUnderTest() {
        Dataset rows = numbers(60, x -> x[0], 1);
        UnaryOperator<Assessor> models = assessor -> assessor.withEstimator("test")
                .withModel("zero", x -> 0)
                .withModel("true", x -> x[0])
                .withReference("true");
        Estimate part = ResultAssessment.resultOf(models.apply(on(rows))
                        .withSubgroups(
                                "ward",
                                IntStream.range(0, 60)
                                        .mapToObj(i -> i < 20 ? "a" : "b")
                                        .toList())
                        .run())
                .ranking()
                .orElseThrow()
                .differences()
                .stream()
                .filter(one -> one.quantity().label().equals("rmse")
                        && one.where()
                                .filter(where -> where.subgroup().label().equals("a"))
                                .isPresent())
                .findFirst()
                .orElseThrow()
                .estimate();
        Difference alone = of(models.apply(on(rows.select(IntStream.range(0, 20).toArray()))), "rmse");
        assertThat(part.value()).isCloseTo(alone.value(), within(1e-12));
        assertThat(part.interval().orElseThrow().upper())
                .isCloseTo(alone.interval().orElseThrow().upper(), within(1e-9));
    }

    @Test
    void aReferenceMustBeOneOfSeveralModels() {
        Assessor assessor = on(numbers(20, x -> 0, 1)).withModel("tree");
        assertThatThrownBy(assessor.withReference("tree")::run).hasMessageContaining("at least two models");
        assertThatThrownBy(assessor.withModel("knn").withReference("tre")::run)
                .hasMessageContaining("Did you mean 'tree'?");
    }
}
