package org.genresub.predictors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class LearnersTest {
    private static final Registry REGISTRY = Registry.load();

    private final List<Warning> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningHandler(warnings::add);

    static double[] point(double i) {
        return new double[] {Math.sin(1.7 * i), 10 * Math.cos(0.37 * i * i), 100 + Math.sin(0.91 * i * i * i)};
    }

    /** The sample of scikit-learn.py. */
    static Dataset sample(String target) {
        double[][] x =
                IntStream.rangeClosed(1, 60).mapToObj(LearnersTest::point).toArray(double[][]::new);
        double[] y = new double[60];
        Arrays.setAll(
                y,
                i -> Math.tanh(2 * x[i][0])
                        + 0.1 * x[i][1] * (x[i][2] - 99)
                        + 0.3 * Math.sin(5.3 * ((i + 1) * (i + 1))));
        DoubleFunction<String> label =
                v -> target.equals("two") ? (v > 0 ? "1" : "0") : v > 0.7 ? "2" : v > -0.7 ? "1" : "0";
        return target.equals("numbers")
                ? Dataset.of(x, y)
                : Dataset.ofClasses(x, Arrays.stream(y).mapToObj(label).toList());
    }

    @ParameterizedTest
    @CsvFileSource(resources = "scikit-learn.csv")
    void matchScikitLearn(String spec, String target, double tolerance, String expected) {
        Dataset sample = sample(target);
        Predictor model = REGISTRY.create(Kind.MODEL, spec, sample.task()).fit(sample, context);
        double[] actual = IntStream.rangeClosed(61, 66)
                .mapToObj(LearnersTest::point)
                .mapToDouble(x -> target.equals("numbers")
                        ? model.predict(x)
                        : model.law().orElseThrow().at(x).classProbabilities().orElseThrow()[1])
                .toArray();
        assertThat(actual)
                .containsExactly(
                        Pattern.compile(" ")
                                .splitAsStream(expected)
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(tolerance));
        assertThat(warnings).isEmpty();
    }

    @Test
    void longleyHasNistsCertifiedResidualSumOfSquares() throws IOException {
        double[][] rows = Files.readAllLines(Path.of("src/test/resources/org/genresub/predictors/longley.csv")).stream()
                .skip(1)
                .map(line -> Pattern.compile(",")
                        .splitAsStream(line)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        Dataset sample = Dataset.of(
                Arrays.stream(rows).map(row -> Arrays.copyOf(row, 6)).toArray(double[][]::new),
                Arrays.stream(rows).mapToDouble(row -> row[6]).toArray());
        Predictor model = Learners.polynomial(1).fit(sample, context);
        double squares = IntStream.range(0, 16)
                .mapToDouble(i -> Math.pow(sample.y(i) - model.predict(sample.x(i)), 2))
                .sum();
        assertThat(squares).isCloseTo(836424.055505915, within(1e-6));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aDeficientRankIsReportedAndStillFits() {
        Dataset sample = Dataset.builder()
                .feature("a", 1, 2, 3, 4)
                .feature("b", 3, 5, 7, 9)
                .feature("c", 1, 1, 1, 1)
                .target("y", 2, 4, 6, 8)
                .build();
        assertThat(Learners.polynomial(1).fit(sample, context).predict(new double[] {5, 11, 1}))
                .isCloseTo(10, within(1e-12));
        assertThat(warnings).extracting(Warning::code).containsExactly("constant-feature", "deficient-rank");
        assertThat(warnings.get(0).message()).contains("constant: c");
        assertThat(warnings.get(1).message()).contains("2 for 3", "collinear");
    }

    @Test
    void indicatorsDoNotMakeTheRankDeficient() {
        List<String> kinds = IntStream.range(0, 18).mapToObj(i -> "k" + i % 3).toList();
        double[] x = IntStream.range(0, 18).asDoubleStream().toArray();
        Dataset sample = Dataset.builder()
                .textFeature("kind", kinds)
                .feature("x", x)
                .target("y", Arrays.stream(x).map(v -> v * v + v * (v % 3)).toArray())
                .build();
        assertThat(Learners.polynomial(2).fit(sample, context).predict(new double[] {0, 0, 1, 30}))
                .isCloseTo(960, within(1e-9));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aRidgeDoesNotDependOnHowLevelsAreSpelt() {
        Function<String, Predictor> fit = first -> Learners.polynomial(1, 10)
                .fit(
                        Dataset.builder()
                                .textFeature("kind", List.of(first, first, "b", "b", "c"))
                                .target("y", 9, 8, 1, 2, 4)
                                .build(),
                        context);
        assertThat(fit.apply("a").predict(new double[] {1, 0, 0}))
                .isCloseTo(fit.apply("z").predict(new double[] {0, 0, 1}), within(1e-12));
    }

    @Test
    void repeatedRowsEachCountAsANeighbour() {
        Dataset sample = Dataset.of(
                new double[][] {{0}, {0}, {2}, {2}, {2}, {-2}, {5}}, new double[] {1, 3, 10, 20, 30, 40, 99});
        assertThat(Learners.knn(1).fit(sample, context).predict(new double[] {0}))
                .isEqualTo(2);
        // Four rows tie for the third place.
        assertThat(Learners.knn(3).fit(sample, context).predict(new double[] {0}))
                .isCloseTo((1 + 3 + 25) / 3.0, within(1e-12));
    }

    @Test
    void leaveOneOutInClosedFormEqualsRefitting() {
        // The last row alone fixes the second coefficient.
        Dataset sample = Dataset.builder()
                .feature("a", 1, 2, 4, 5, 7, 8)
                .feature("b", 0, 0, 0, 0, 0, 1)
                .target("y", 2, 3, 9, 9, 16, 15)
                .build();
        Learner learner = Learners.polynomial(1);
        double[] refitted = new double[6];
        Arrays.setAll(
                refitted,
                i -> learner.fit(
                                sample.select(IntStream.range(0, 6)
                                        .filter(j -> j != i)
                                        .toArray()),
                                context)
                        .predict(sample.x(i)));
        assertThat(learner.leaveOneOutPredictions(sample, context).orElseThrow())
                .containsExactly(refitted, within(1e-10));
    }

    @Test
    void aMillionMonomialsAreRefusedWithTheirNumber() {
        double[][] x = new double[2][180];
        Arrays.fill(x[1], 1);
        // C(183, 3)
        assertThatThrownBy(() -> Learners.polynomial(3).fit(Dataset.of(x, new double[2]), context))
                .hasMessageContainingAll("1,004,731 monomials", "lower degree");
    }

    @Test
    void aFullTreeReturnsItsTrainingTargets() {
        Dataset sample = sample("numbers");
        assertThat(Learners.tree().fit(sample, context).predictAll(sample.xRows(0, 60), 3))
                .isEqualTo(sample.targets());
    }

    @Test
    void neighboursThatTieShareTheirWeight() {
        Dataset sample = Dataset.of(new double[][] {{0}, {1}, {2}, {9}}, new double[] {10, 100, 30, 0});
        assertThat(Learners.knn(2).fit(sample, context).predict(new double[] {1}))
                .isEqualTo(60);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lda", "logistic", "knn(k=1)", "tree", "forest"})
    void aClassThatTheFitLacksIsNeverPredicted(String spec) {
        Dataset all = sample("three");
        Dataset part =
                all.select(IntStream.range(0, 60).filter(i -> all.y(i) != 0).toArray());
        assertThat(REGISTRY.create(Kind.MODEL, spec, Task.CLASSIFICATION)
                        .fit(part, context)
                        .predictAll(all.xRows(0, 60), 3))
                .containsOnly(1, 2);
    }

    @Test
    void aConstantIsTheMeanOrTheMostFrequentClass() {
        double[][] x = {{1}, {2}, {3}, {4}};
        assertThat(Learners.constant()
                        .fit(Dataset.of(x, new double[] {1, 2, 4, 9}), context)
                        .predict(x[0]))
                .isEqualTo(4);
        Predictor model = Learners.constant().fit(Dataset.ofClasses(x, List.of("a", "b", "b", "c")), context);
        assertThat(model.predict(x[0])).isEqualTo(1);
        assertThat(model.law().orElseThrow().at(x[0]).classProbabilities().orElseThrow())
                .containsExactly(0.25, 0.5, 0.25);
    }

    /** Single points, small batches and large ones take three different ways down the trees. */
    @ParameterizedTest
    @ValueSource(strings = {"numbers", "three"})
    void aForestGivesTheSameBitsInAnyBatch(String target) {
        Predictor forest = Learners.forest(30, 1).fit(sample(target), context);
        double[] points = IntStream.range(0, 4096 + 1100)
                .mapToObj(LearnersTest::point)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Function<double[], double[]> answer =
                some -> forest.probabilities(some, 3).orElseGet(() -> forest.predictAll(some, 3));
        for (int batch : new int[] {3, 300}) {
            assertThat(IntStream.iterate(0, at -> at < points.length, at -> at + batch)
                            .mapToObj(at ->
                                    answer.apply(Arrays.copyOfRange(points, at, Math.min(points.length, at + batch))))
                            .flatMapToDouble(Arrays::stream)
                            .toArray())
                    .isEqualTo(answer.apply(points));
        }
    }

    /** A column with two values has a search of its own, which a column that has both 0 and −0 does not take. */
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void indicatorsAreSplitAsOtherColumnsAre(int minLeaf) {
        RandomStream random = RandomStream.seeded(minLeaf);
        double[][] x = new double[80][70];
        double[][] spread = new double[80][70];
        double[] y = new double[80];
        for (int i = 0; i < 80; i++) {
            Arrays.setAll(x[i], j -> random.nextInt(2));
            for (int j = 0; j < 70; j++) {
                spread[i][j] = x[i][j] == 0 && i % 2 == 0 ? -0.0 : x[i][j];
            }
            y[i] = 3 * x[i][68] + x[i][1] * x[i][65] + random.nextGaussian();
        }
        Learner tree = Learners.tree(3, minLeaf);
        double[] points = Dataset.of(x, y).xRows(0, 80);
        assertThat(tree.fit(Dataset.of(x, y), context).predictAll(points, 70))
                .containsExactly(tree.fit(Dataset.of(spread, y), context).predictAll(points, 70), within(1e-12));
    }
}
