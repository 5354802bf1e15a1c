package org.genresub.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.Interval;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.genresub.core.support.ForwardingEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The level, the threshold, calibration, the optimism bootstrap and subgroups, on rows whose law is known. */
class ValidationTest {
    private static final Registry REGISTRY = Registry.load();

    private static Assessor on(Dataset sample) {
        return AssessorTest.of(sample).withRegistry(REGISTRY).withComparisons(Comparisons.BASIC);
    }

    private static double chance(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    /** The logit of being ill is x. */
    private static Dataset patients(int n) {
        RandomStream random = RandomStream.seeded(1);
        double[] x = DoubleStream.generate(() -> 1.5 * random.nextGaussian())
                .limit(n)
                .toArray();
        return Dataset.builder()
                .feature("x", x)
                .classTarget(
                        "y",
                        Arrays.stream(x)
                                .mapToObj(v -> random.nextDouble() < chance(v) ? "ill" : "fine")
                                .toList())
                .build();
    }

    private static Predictor logistic(double slope) {
        return new Predictor() {
            @Override
            public double predict(double[] x) {
                return x[0] > 0 ? 1 : 0;
            }

            @Override
            public Optional<FittedLaw> law() {
                return Optional.of(x -> Distribution.ofClasses(1, Math.exp(slope * x[0])));
            }
        };
    }

    private static Estimate metric(Assessor assessor, String spec) {
        return Objects.requireNonNull(assessor.withMetric(spec).run().metrics().get(spec));
    }

    private static JsonArray subgroups(Assessor assessor) {
        return JsonParser.parseString(assessor.run().toJson()).getAsJsonObject().getAsJsonArray("subgroups");
    }

    @Test
    void doubledLogitsShowInTheSlope() {
        Assessor assessor = on(patients(400)).withLevel(0.95);
        assertThat(metric(assessor.withModel("truth", logistic(1)), "calibration-slope")
                        .interval()
                        .orElseThrow()
                        .contains(1))
                .isTrue();
        Interval doubled = metric(assessor.withModel("doubled", logistic(2)), "calibration-slope")
                .interval()
                .orElseThrow();
        assertThat(doubled.contains(0.5)).isTrue();
        assertThat(doubled.upper()).isLessThan(0.75);
        assertThat(doubled.level()).isEqualTo(0.95);
    }

    @Test
    void aHigherLevelWidensEveryIntervalAndMovesNoFigure() {
        Assessor assessor = on(patients(80))
                .withModel("logistic")
                .withMetric("auc")
                .withMetric("brier")
                .withMetric("observed-expected");
        Assessment usual = assessor.run();
        Assessment wide = assessor.withLevel(0.99).run();
        assertThat(wide.toString()).contains("99% interval").doesNotContain("90%");
        usual.metrics().forEach((name, narrow) -> {
            Estimate other = Objects.requireNonNull(wide.metrics().get(name));
            assertThat(other.value()).isEqualTo(narrow.value());
            assertThat(other.interval().orElseThrow().lower())
                    .isLessThan(narrow.interval().orElseThrow().lower());
            assertThat(other.interval().orElseThrow().upper())
                    .isGreaterThan(narrow.interval().orElseThrow().upper());
        });
        assertThatThrownBy(() -> assessor.withLevel(95)).hasMessageContaining("0.95");
    }

    @Test
    void theThresholdSetsEveryDecisionAndNetBenefit() {
        Dataset rows = patients(200);
        int[][] table = new int[2][2];
        IntStream.range(0, 200).forEach(i -> table[(int) rows.y(i)][chance(rows.x(i, 0)) >= 0.2 ? 1 : 0]++);
        Assessor assessor =
                on(rows).withModel("truth", logistic(1)).withEstimator("test").withThreshold(0.2);
        assertThat(assessor.run().value()).isCloseTo((table[0][1] + table[1][0]) / 200.0, within(1e-12));
        assertThat(metric(assessor, "ppv").value())
                .isCloseTo(table[1][1] / (double) (table[1][1] + table[0][1]), within(1e-12));
        assertThat(metric(assessor, "net-benefit").value())
                .isCloseTo((table[1][1] - table[0][1] / 4.0) / 200, within(1e-12));
        assertThat(assessor.run().toString())
                .contains((table[1][0] + table[1][1]) + " 'ill'", "from a probability of 0.2");
        // Refits and closed forms follow it too: at so low a threshold every row is called ill.
        for (String estimator : List.of("loo", "bolstered", "recommended")) {
            assertThat(metric(
                                    on(rows).withModel("logistic")
                                            .withEstimator(estimator)
                                            .withThreshold(1e-9),
                                    "specificity")
                            .value())
                    .isZero();
        }
        assertThatThrownBy(on(rows).withModel("labels", x -> 0).withThreshold(0.2)::run)
                .hasMessageContaining("needs class probabilities");
    }

    /** A resample's mean misses the table's by σ²/n in square, and fits the resample better by as much. */
    @Test
    void theOptimismOfAMeanIsTwiceTheVarianceOverN() {
        double[] y = DoubleStream.generate(RandomStream.seeded(1)::nextGaussian)
                .limit(20)
                .toArray();
        double variance = new Variance(false).evaluate(y);
        Assessment result = on(Dataset.builder()
                        .feature("x", new double[20])
                        .target("y", y)
                        .build())
                .withModel("constant")
                .withEstimator("bootstrap(rule=optimism, resamples=20000)")
                .run();
        // One resample's optimism scatters by less than 0.4 of the variance.
        assertThat(result.value()).isCloseTo(variance * (1 + 2.0 / 20), within(3 * 0.4 * variance / Math.sqrt(20000)));
        assertThat(result.metrics()).containsOnlyKeys("rmse", "mae", "r2");
    }

    /** The noise has the variance 2 in a third of the rows, which no feature marks, and 1 in the others. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSubgroupThatIsTwiceAsBadShows(boolean refits) {
        RandomStream random = RandomStream.seeded(1);
        double[] x = DoubleStream.generate(random::nextGaussian).limit(600).toArray();
        double[] y = IntStream.range(0, 600)
                .mapToDouble(i -> x[i] + (i % 3 == 0 ? Math.sqrt(2) : 1) * random.nextGaussian())
                .toArray();
        Assessor assessor = on(Dataset.builder().feature("x", x).target("y", y).build())
                .withSubgroups(
                        "ward",
                        IntStream.range(0, 600)
                                .mapToObj(i -> i % 3 == 0 ? "b" : "a")
                                .toList());
        JsonArray found = subgroups(refits ? assessor : assessor.withModel("truth", point -> point[0]));
        JsonArray usual = found.get(0).getAsJsonObject().getAsJsonArray("interval");
        JsonArray worse = found.get(1).getAsJsonObject().getAsJsonArray("interval");
        assertThat(1.0).isBetween(usual.get(0).getAsDouble(), usual.get(1).getAsDouble());
        assertThat(2.0).isBetween(worse.get(0).getAsDouble(), worse.get(1).getAsDouble());
        assertThat(worse.get(0).getAsDouble()).isGreaterThan(usual.get(1).getAsDouble());
    }

    @Test
    void underTestASubgroupHasTheFiguresOfItsOwnRows() {
        Dataset rows = patients(90);
        List<String> labels = IntStream.range(0, 90)
                .mapToObj(i -> i < 30 ? "10" : i < 80 ? "9" : "")
                .toList();
        JsonArray found = subgroups(
                on(rows).withModel("truth", logistic(1)).withEstimator("test").withSubgroups("ward", labels));
        assertThat(found.asList())
                .map(entry -> entry.getAsJsonObject().get("label").toString())
                .containsExactly("\"9\"", "\"10\"", "null");
        Assessment alone = on(rows.select(IntStream.range(0, 30).toArray()))
                .withModel("truth", logistic(1))
                .withEstimator("test")
                .run();
        JsonObject entry = found.get(1).getAsJsonObject();
        assertThat(entry.get("rows").getAsInt()).isEqualTo(30);
        assertThat(alone.metrics()).hasSize(3).allSatisfy((name, expected) -> {
            JsonObject figure = entry.getAsJsonObject("metrics").getAsJsonObject(name);
            assertThat(figure.get("value").getAsDouble()).isCloseTo(expected.value(), within(1e-12));
            assertThat(figure.getAsJsonArray("interval")).hasSize(2);
        });
    }

    @Test
    void aSubgroupOfOneClassHasNoAucAndSaysWhy() {
        Dataset rows = patients(60);
        Assessor assessor = on(rows).withSubgroups(
                        "y",
                        Arrays.stream(rows.targets()).mapToObj(String::valueOf).toList());
        assertThat(assessor.run().toString()).contains("By y:", "single class");
        assertThatThrownBy(on(rows).withSubgroups(
                                "x",
                                Arrays.stream(rows.column(0))
                                        .mapToObj(String::valueOf)
                                        .toList())::run)
                .hasMessageContaining("Put them in bands");
    }

    /** The classes' probabilities are the point's three cells. */
    @Test
    void amongThreeClassesARowBelowTheThresholdGetsTheLikelierOtherAndOneAtItIsPositive() {
        double[][] x = {{0.25, 0.5, 0.25}, {0.125, 0.25, 0.625}, {0.125, 0.625, 0.25}, {0.75, 0.125, 0.125}};
        Predictor model = new Predictor() {
            @Override
            public double predict(double[] point) {
                return Stats.argMax(point);
            }

            @Override
            public Optional<FittedLaw> law() {
                return Optional.of(Distribution::ofClasses);
            }
        };
        Assessor assessor = on(Dataset.ofClasses(x, List.of("a", "c", "b", "a")))
                .withModel("cells", model)
                .withEstimator("test")
                .withPositive("a");
        assertThat(assessor.withThreshold(0.25).run().value()).isZero();
        assertThat(assessor.withThreshold(0.26).run().value()).isEqualTo(0.25);
        assertThat(assessor.withThreshold(0.8).run().value()).isEqualTo(0.5);
    }

    /** The truth is the mean of each patient's chance of a mistake, over many of them. */
    @ParameterizedTest
    @ValueSource(strings = {"conditional", "stand-in", "recommended", "cv"})
    void everyEstimatorJudgesTheModelAtItsThreshold(String estimator) {
        double truth = Arrays.stream(patients(100_000).column(0))
                .map(x -> chance(x) >= 0.1 ? 1 - chance(x) : chance(x))
                .average()
                .orElseThrow();
        Assessor assessor = on(patients(600))
                .withModel("truth", (rows, context) -> logistic(1))
                .withEstimator(estimator);
        assertThat(assessor.withThreshold(0.1).run().value()).isCloseTo(truth, within(3 * Math.sqrt(0.25 / 600)));
        assertThat(assessor.run().value()).isLessThan(truth - 0.1);
    }

    @Test
    void subgroupsUseTheConfiguredPart() {
        Assessor assessor = on(patients(60))
                .withModel("truth", logistic(1))
                .withSubgroups(
                        "ward",
                        IntStream.range(0, 60).mapToObj(i -> "w" + i % 2).toList());
        AtomicInteger asked = new AtomicInteger();
        ErrorEstimator drawn =
                new ForwardingEstimator(REGISTRY.create(Kind.ESTIMATOR, "bolstered", Task.CLASSIFICATION)) {
                    @Override
                    public Optional<WeightedRows> rows(Problem problem, Context context) {
                        asked.incrementAndGet();
                        return super.rows(problem, context);
                    }
                };
        Registry registry = Registry.load(new Plugin() {
            @Override
            protected void define() {
                register(Kind.ESTIMATOR, "mine", "Bolstering, watched").factory(args -> drawn);
            }
        });
        assertThat(subgroups(assessor.withRegistry(registry).withEstimator("recommended(conditional=mine)")))
                .hasSize(2);
        assertThat(asked).hasValue(1);
    }

    /** A plugin that was compiled before the trait existed fails in its switch. */
    @Test
    void anEstimatorThatDoesNotDeclareGroupsRunsWithAWarning() {
        Dataset grouped = Dataset.builder()
                .feature("x", 1, 2, 3, 4, 5, 6)
                .target("y", 2, 1, 5, 3, 3, 9)
                .groups(List.of("a", "a", "b", "b", "c", "c"))
                .build();
        ErrorEstimator plain = (problem, context) -> Estimate.of(1);
        ErrorEstimator older = new ForwardingEstimator(plain) {
            @Override
            public boolean handles(Trait trait) {
                if (trait == Trait.GROUPS) {
                    throw new IncompatibleClassChangeError();
                }
                return false;
            }
        };
        for (ErrorEstimator estimator : List.of(plain, older)) {
            Assessment result = on(grouped).withEstimator("mine", estimator).run();
            assertThat(result.value()).isEqualTo(1);
            assertThat(result.warnings()).extracting(Warning::code).contains("groups-ignored");
        }
        assertThat(on(grouped).withEstimator("loo").run().warnings())
                .extracting(Warning::code)
                .doesNotContain("groups-ignored");
    }
}
