package org.genresub.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Warning;
import org.genresub.core.internal.table.CountedRows;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each check fires on its own fault, and stays silent on the healthy model beside it. */
class BroughtModelTest {
    private static final Context CONTEXT = Context.seeded(7).withWarningHandler(warning -> {});
    private static final Registry REGISTRY = Registry.load();
    private static final double NOISE = 0.7;
    private static final Dataset ROWS = numbers(150, 1);

    /** A model that was fitted beforehand, and a learner for its refits. */
    private record Brought(Predictor model, Learner refit) implements Learner {
        @Override
        public Learner forSample(Dataset sample) {
            return (rows, context) -> rows.equals(sample) ? model : refit.fit(rows, context);
        }

        @Override
        public Predictor fit(Dataset sample, Context context) {
            return refit.fit(sample, context);
        }
    }

    private static double[][] points(int n, RandomStream random) {
        return Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()})
                .limit(n)
                .toArray(double[][]::new);
    }

    private static Dataset numbers(int n, long seed) {
        RandomStream random = RandomStream.seeded(seed);
        double[][] x = points(n, random);
        return Dataset.of(
                x,
                Arrays.stream(x)
                        .mapToDouble(p -> p[0] + NOISE * random.nextGaussian())
                        .toArray());
    }

    /** About one row in six is ill. */
    private static Dataset classes(int n, long seed) {
        RandomStream random = RandomStream.seeded(seed);
        double[][] x = points(n, random);
        return Dataset.ofClasses(
                x,
                Arrays.stream(x)
                        .map(p -> p[0] + random.nextGaussian() > 1.4 ? "ill" : "fine")
                        .toList());
    }

    private static Learner learner(String spec, Dataset sample) {
        return REGISTRY.create(Kind.MODEL, spec, sample.task());
    }

    private static Predictor fit(String spec, Dataset sample) {
        return learner(spec, sample).fit(sample, CONTEXT);
    }

    private static Assessor on(Dataset sample) {
        return AssessorTest.of(sample).withRegistry(REGISTRY).withComparisons(Comparisons.BASIC);
    }

    private static List<String> codes(Assessment assessment) {
        return assessment.warnings().stream().map(Warning::code).toList();
    }

    private static Assessment brought(Predictor model, String refit) {
        return on(ROWS).withModel("mine", new Brought(model, learner(refit, ROWS)))
                .run();
    }

    @ParameterizedTest
    @ValueSource(strings = {"polynomial", "tree", "forest(trees=20)", "knn(k=1)"})
    void refitsOfTheSameKindAreUsedThoughTheyAreRandom(String spec) {
        Assessment result = brought(fit(spec, ROWS), spec);
        assertThat(codes(result)).isEmpty();
        assertThat(result.estimates()).containsKey("cv");
    }

    @ParameterizedTest
    @CsvSource({"tree(depth=1), tree", "knn(k=1), tree(depth=30)"})
    void refitsOfAnotherModelAreLeftOut(String own, String refit) {
        Predictor model = fit(own, ROWS);
        Assessment result = brought(model, refit);
        assertThat(codes(result)).containsExactly("refit-differs");
        assertThat(result.estimates()).doesNotContainKey("cv").containsKey("stand-in");
        assertThat(result.value())
                .isEqualTo(on(ROWS).withModel("mine", model).run().value());
    }

    @Test
    void aNamedEstimatorKeepsItsRefitsAndGetsTheWarning() {
        Assessment result = on(ROWS).withModel(
                        "mine", new Brought(fit("tree(depth=1)", ROWS), learner("polynomial", ROWS)))
                .withEstimator("loo")
                .run();
        assertThat(codes(result)).containsExactly("refit-differs");
        assertThat(result.value())
                .isCloseTo(
                        on(ROWS).withModel("polynomial")
                                .withEstimator("loo")
                                .run()
                                .value(),
                        within(1e-9));
    }

    /** The nearest neighbour's error is at least twice the noise, and its frozen refits show none. */
    @Test
    void refitsThatKnowTheirHeldOutRowsAreLeftOut() {
        Predictor memory = fit("knn(k=1)", ROWS);
        Assessment result = on(ROWS).withModel("frozen", (Learner) (rows, context) -> memory)
                .run();
        assertThat(codes(result)).containsExactly("refit-leaks");
        assertThat(result.value()).isGreaterThan(1.5 * NOISE * NOISE);
        Predictor plane = fit("polynomial", ROWS);
        assertThat(codes(on(ROWS).withModel("frozen", (Learner) (rows, context) -> plane)
                        .withEstimator("cv")
                        .run()))
                .containsExactly("refit-leaks");
    }

    @Test
    void aModelOfOtherRowsIsPointedToTest() {
        Dataset others = numbers(150, 2);
        assertThat(codes(brought(fit("polynomial", others), "polynomial")))
                .containsExactly("other-rows", "refit-differs");
        Assessment fixed = on(ROWS).withModel("mine", fit("knn(k=1)", others)).run();
        assertThat(codes(fixed)).containsExactly("other-rows");
        assertThat(fixed.warnings().get(0).message()).contains("estimator=test");
    }

    /** The model is the truth, so its error is the noise. */
    @Test
    void testGivesTheMeanLossWithIntervalsThatCover() {
        int covered = 0;
        for (int seed = 0; seed < 200; seed++) {
            Dataset rows = numbers(100, seed);
            Assessment result =
                    on(rows).withModel("truth", x -> x[0]).withEstimator("test").run();
            assertThat(result.value())
                    .isCloseTo(
                            IntStream.range(0, 100)
                                    .mapToDouble(i -> Math.pow(rows.y(i) - rows.x(i, 0), 2))
                                    .average()
                                    .orElseThrow(),
                            within(1e-12));
            assertThat(result.metrics().values())
                    .hasSize(3)
                    .allMatch(metric -> metric.interval().isPresent());
            covered += result.interval().orElseThrow().contains(NOISE * NOISE) ? 1 : 0;
        }
        assertThat(covered).isBetween(170, 196);
    }

    @ParameterizedTest
    @ValueSource(strings = {"polynomial", "forest(trees=5)"})
    void testWarnsOfAModelThatWasFittedToTheRows(String spec) {
        assertThat(codes(on(ROWS).withModel(spec).withEstimator("test").run())).containsExactly("own-rows");
        assertThat(codes(on(ROWS).withModel("mine", new Brought(fit(spec, numbers(150, 2)), learner(spec, ROWS)))
                        .withEstimator("test")
                        .run()))
                .isEmpty();
    }

    @Test
    void aHoldoutIsNotTakenForATest() {
        assertThat(codes(on(ROWS).withEstimator("holdout").run())).isEmpty();
    }

    @Test
    void countedRowsAreNeitherCopiesNorInOrder() {
        double[] counts =
                IntStream.range(0, ROWS.rows()).mapToDouble(row -> 1 + row % 5).toArray();
        assertThat(codes(
                        on(CountedRows.expand(ROWS, counts)).withEstimator("cv").run()))
                .isEmpty();
    }

    static Stream<Arguments> scales() {
        return Stream.of(
                Arguments.of("logarithm", (DoubleUnaryOperator) Math::exp, (DoubleUnaryOperator) v -> v),
                Arguments.of(
                        "square root", (DoubleUnaryOperator) v -> (v + 6) * (v + 6), (DoubleUnaryOperator) v -> v + 6),
                Arguments.of("logit", (DoubleUnaryOperator) v -> v > 0 ? 1 : 0, (DoubleUnaryOperator) v -> 2.4 * v),
                Arguments.of(
                        "standardised", (DoubleUnaryOperator) v -> 50 + 10 * v, (DoubleUnaryOperator) v -> v / 1.2));
    }

    @ParameterizedTest
    @MethodSource("scales")
    void anotherScaleIsNamed(String name, DoubleUnaryOperator target, DoubleUnaryOperator answer) {
        Dataset rows = Dataset.builder()
                .feature("x", ROWS.column(0))
                .target("y", Arrays.stream(ROWS.targets()).map(target).toArray())
                .build();
        assertThat(on(rows).withModel("mine", x -> answer.applyAsDouble(x[0]))
                        .withEstimator("resubstitution")
                        .run()
                        .warnings())
                .first()
                .satisfies(
                        warning -> assertThat(warning.code()).isEqualTo("other-scale"),
                        warning -> assertThat(warning.message()).contains(name));
    }

    private static Predictor classifier(DoublePredicate ill, DoubleUnaryOperator logit) {
        return new Predictor() {
            @Override
            public double predict(double[] x) {
                return ill.test(x[0]) ? 1 : 0;
            }

            @Override
            public Optional<double[]> probabilities(double[] points, int dimension) {
                return Optional.of(IntStream.range(0, points.length / dimension)
                        .mapToDouble(k -> 1 / (1 + Math.exp(-logit.applyAsDouble(points[k * dimension]))))
                        .flatMap(p -> DoubleStream.of(1 - p, p))
                        .toArray());
            }
        };
    }

    @Test
    void probabilitiesThatContradictTheLabelsGiveNoFigure() {
        Assessor assessor = on(classes(200, 1)).withEstimator("resubstitution");
        Assessment otherThreshold = assessor.withModel("mine", classifier(x -> x > 0.8, x -> 1.7 * (x - 1.4)))
                .run();
        assertThat(codes(otherThreshold)).isEmpty();
        assertThat(otherThreshold.metrics()).containsKey("auc");
        for (double cut : new double[] {1.4, 9}) {
            Assessment swapped = assessor.withModel("mine", classifier(x -> x > cut, x -> 1.7 * (1.4 - x)))
                    .run();
            assertThat(codes(swapped)).containsExactly("contradictory-probabilities");
            assertThat(swapped.metrics()).containsOnlyKeys("accuracy");
        }
        assertThatThrownBy(assessor.withModel("mine", classifier(x -> x < 1.4, x -> 1.7 * (x - 1.4)))::run)
                .hasMessageContaining("The labels are mostly wrong");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClassThatWasFilledUpIsNamed(boolean interpolated) {
        Dataset rows = classes(200, 1);
        int[] ill = IntStream.range(0, 200).filter(i -> rows.y(i) == 1).toArray();
        RandomStream random = RandomStream.seeded(3);
        double[][] x = new double[300][];
        Arrays.setAll(x, i -> {
            int pair = random.nextInt(ill.length - 1);
            double t = interpolated ? random.nextDouble() : 0;
            return i < 200
                    ? rows.x(i)
                    : IntStream.range(0, 3)
                            .mapToDouble(j -> (1 - t) * rows.x(ill[pair], j) + t * rows.x(ill[pair + 1], j))
                            .toArray();
        });
        Dataset filled = Dataset.ofClasses(
                x,
                IntStream.range(0, 300)
                        .mapToObj(i -> i < 200 && rows.y(i) == 0 ? "fine" : "ill")
                        .toList());
        assertThat(on(filled).withEstimator("resubstitution").run().warnings())
                .singleElement()
                .satisfies(
                        warning -> assertThat(warning.code()).isEqualTo("oversampled"),
                        warning -> assertThat(warning.message()).contains("'ill'"));
        assertThat(codes(on(rows).withEstimator("resubstitution").run())).isEmpty();
    }

    @Test
    void repeatsByChanceAreNoCauseForAWarning() {
        for (int seed = 0; seed < 20; seed++) {
            Dataset rows = classes(300, seed);
            Dataset coarse = Dataset.builder()
                    .feature(
                            "age",
                            Arrays.stream(rows.column(0))
                                    .map(v -> Math.rint(60 + 9 * v))
                                    .toArray())
                    .feature(
                            "sex",
                            Arrays.stream(rows.column(1)).map(Math::signum).toArray())
                    .classTarget(
                            "y",
                            Arrays.stream(rows.targets())
                                    .mapToObj(String::valueOf)
                                    .toList())
                    .build();
            assertThat(codes(on(coarse).withEstimator("resubstitution").run())).isEmpty();
        }
    }

    @Test
    void aPooledAucThatTheFoldsTurnedOverIsExplained() {
        Assessor assessor = on(classes(80, 1)).withEstimator("loo").withMetric("auc");
        assertThat(codes(assessor.withModel("logistic(ridge=100000)").run())).containsExactly("pooled-folds");
        assertThat(codes(assessor.withModel("logistic").run())).isEmpty();
        assertThat(codes(assessor.withModel("knn(k=3)").run())).isEmpty();
    }

    /** Leave-one-out of the constant 0 is the mean square of the targets, here without the first rows'. */
    @Test
    void aFewFailedRefitsCostAWarning() {
        IntFunction<Assessor> failing =
                count -> on(ROWS).withEstimator("loo").withModel("flaky", (Learner) (rows, context) -> {
                    if (rows.rowNumber(count - 1) != count) {
                        throw new IllegalStateException("no convergence");
                    }
                    return x -> 0;
                });
        Assessment result = failing.apply(15).run();
        assertThat(result.value())
                .isCloseTo(
                        Arrays.stream(ROWS.targets())
                                .skip(15)
                                .map(y -> y * y)
                                .average()
                                .orElseThrow(),
                        within(1e-12));
        assertThat(result.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("15 of 150 refits failed", "no convergence");
        assertThatThrownBy(failing.apply(16)::run).hasMessageContaining("no convergence");
    }

    @Test
    void aFigureThatFellBackIsNotCalledOneForNewGroups() {
        Dataset grouped = Dataset.builder()
                .feature("x", ROWS.column(0))
                .target("y", ROWS.targets())
                .groups(IntStream.range(0, 150).mapToObj(i -> "g" + i % 15).toList())
                .build();
        assertThat(on(grouped).run().toString()).contains("from new groups");
        Assessment fallen = on(grouped)
                .withEstimator("recommended(stand-in=[])")
                .withModel("once", new Brought(x -> x[0], (rows, context) -> {
                    throw new IllegalStateException("no refit");
                }))
                .run();
        assertThat(fallen.warnings()).anyMatch(warning -> warning.message().contains("not for new groups"));
    }
}
