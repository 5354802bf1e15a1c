package org.genresub.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssessorTest {
    private static final Dataset TREES = TableReader.create().read(Path.of("../examples/data/trees.csv"), "Volume");
    private static final Dataset IRIS = TableReader.create().read(Path.of("../examples/data/iris.csv"), "Species");
    private static final Predictor CONE = x -> 0.00211 * x[0] * x[0] * x[1];

    static Assessor of(Dataset sample) {
        return Assessor.of(sample).withWarningHandler(warning -> {});
    }

    /** A model that is dear to call, and counts its calls. */
    private static Predictor costly(Predictor model, AtomicInteger calls) {
        return new Predictor() {
            @Override
            public double predict(double[] x) {
                return model.predict(x);
            }

            @Override
            public double[] predictAll(double[] points, int dimension) {
                calls.incrementAndGet();
                return model.predictAll(points, dimension);
            }

            @Override
            public boolean prefersFewCalls() {
                return true;
            }
        };
    }

    /** From R: boot::cv.glm gives 18.15783 for the plane, and mean(abs(Volume - median(Volume))) is 12.16452. */
    @Test
    void givesTheKnownFiguresAndAConstants() {
        Assessment result = of(TREES).withEstimator("loo").run();
        assertThat(result.value()).isCloseTo(18.15783, within(1e-5));
        assertThat(result.metrics().get("rmse").value()).isCloseTo(Math.sqrt(18.15783), within(1e-5));
        assertThat(result.metrics().get("r2").value()).isCloseTo(1 - 18.15783 / 261.4866, within(1e-5));
        JsonObject baseline =
                JsonParser.parseString(result.toJson()).getAsJsonObject().getAsJsonObject("baseline");
        assertThat(baseline.get("value").getAsDouble()).isCloseTo(261.4866, within(1e-4));
        assertThat(baseline.getAsJsonObject("metrics")
                        .getAsJsonObject("mae")
                        .get("value")
                        .getAsDouble())
                .isCloseTo(12.16452, within(1e-5));
    }

    @Test
    void everyMetricOfTheLeadHasAnIntervalAroundIt() {
        Predictor lda =
                Registry.load().create(Kind.MODEL, "lda", Task.CLASSIFICATION).fit(IRIS, Context.seeded(1));
        for (Assessor assessor :
                List.of(of(TREES), of(TREES).withModel("cone", CONE), of(IRIS), of(IRIS).withModel("lda", lda))) {
            Assessment result = assessor.run();
            assertThat(result.metrics()).hasSize(3).allSatisfy((name, estimate) -> {
                Interval interval = estimate.interval().orElseThrow();
                assertThat(estimate.value()).as(name).isBetween(interval.lower(), interval.upper());
                assertThat(interval.upper()).isGreaterThan(interval.lower());
            });
            assertThat(result.failures()).isEmpty();
        }
    }

    @Test
    void aCostlyModelIsCalledTwiceForTheSameFigures() {
        AtomicInteger calls = new AtomicInteger();
        Assessor all = of(TREES).withComparisons(Comparisons.ALL).withModelPicture(true);
        assertThat(all.withModel("cone", costly(CONE, calls)).run().toJson())
                .isEqualTo(all.withModel("cone", CONE).run().toJson());
        assertThat(calls).hasValue(2);
    }

    @Test
    void comparisonsDoNotChangeTheAnswer() {
        Assessor cone = of(TREES).withModel("cone", CONE);
        Assessment all = cone.withComparisons(Comparisons.ALL).run();
        Assessment basic = cone.withComparisons(Comparisons.BASIC).run();
        assertThat(basic.estimates()).containsOnlyKeys("recommended", "resubstitution", "stand-in");
        assertThat(basic.value()).isEqualTo(all.value());
        assertThat(cone.run().estimates())
                .containsKey("bolstered")
                .allSatisfy((label, usual) -> assertThat(usual.value())
                        .as(label)
                        .isEqualTo(all.estimates().get(label).value()));
    }

    @Test
    void soItIsByOneEstimatorAlone() {
        AtomicInteger calls = new AtomicInteger();
        Registry.load()
                .create(Kind.ESTIMATOR, "bolstered", Task.REGRESSION)
                .estimate(Problem.of(TREES, costly(CONE, calls), Losses.squared()), Context.seeded(1));
        assertThat(calls).hasValue(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyTheEstimatorsThatLeaveTheCodesFail(boolean raises) {
        RandomStream random = RandomStream.seeded(1);
        double[] code = IntStream.range(0, 40)
                .mapToDouble(i -> 4 + 2 * random.nextInt(3))
                .toArray();
        Dataset sample = Dataset.builder()
                .feature("cylinders", code)
                .feature(
                        "weight",
                        Arrays.stream(code)
                                .map(c -> c / 2 + random.nextGaussian())
                                .toArray())
                .target(
                        "y",
                        Arrays.stream(code)
                                .map(c -> 3 * c + random.nextGaussian())
                                .toArray())
                .build();
        Predictor strict = x -> {
            boolean known = x[0] == 4 || x[0] == 6 || x[0] == 8;
            if (!known && raises) {
                throw new IllegalArgumentException("a new level");
            }
            return known ? 3 * x[0] : Double.NaN;
        };
        Assessment result = of(sample)
                .withModel("strict", costly(strict, new AtomicInteger()))
                .withComparisons(Comparisons.ALL)
                .run();
        assertThat(result.estimates())
                .containsOnlyKeys("recommended", "resubstitution", "conditional", "posterior", "stand-in");
        assertThat(result.failures()).isEmpty();
        assertThat(result.toString().replaceAll("\\s+", " "))
                .containsPattern("artificial points, such as cylinders = \\d\\.\\d+ and weight")
                .contains("setting `text`", raises ? "a new level" : "NaN");
    }

    @Test
    void aModelThatFailsAtItsOwnRowsIsNotBlamedOnArtificialOnes() {
        IllegalStateException cause = new IllegalStateException("not fitted");
        assertThatThrownBy(() -> of(TREES)
                        .withModel("broken", x -> {
                            throw cause;
                        })
                        .run())
                .hasMessageContaining("The model broken")
                .hasMessageNotContaining("artificial")
                .hasRootCause(cause);
    }

    /** The model is exact at its own rows, and a billion off anywhere else. */
    @Test
    void anAbsurdFigureIsNeverRecommended() {
        double[] x = DoubleStream.generate(RandomStream.seeded(1)::nextGaussian)
                .limit(30)
                .toArray();
        Learner wild =
                (sample, context) -> point -> point[0] + (Doubles.contains(sample.column(0), point[0]) ? 0 : 1e9);
        Assessment result = of(Dataset.builder().feature("x", x).target("y", x).build())
                .withModel("wild", wild)
                .run();
        assertThat(result.estimates().get("cv").value()).isCloseTo(1e18, withinPercentage(1));
        assertThatThrownBy(result::value).hasMessageContaining("wild away from its own rows");
        assertThat(result.toJson()).doesNotContain("\"recommended\": true");
    }

    @Test
    void anInterruptCancelsOnEveryThread() {
        Thread caller = Thread.currentThread();
        AtomicInteger fits = new AtomicInteger();
        Learner interrupting = (sample, context) -> {
            if (fits.incrementAndGet() == 5) {
                caller.interrupt();
            }
            return CONE;
        };
        try {
            assertThatThrownBy(() -> of(TREES)
                            .withModel("slow", interrupting)
                            .withEstimator("cv(repeats=1000)")
                            .withThreads(2)
                            .run())
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(fits).hasValueLessThan(100);
    }

    @Test
    void modelsAreRankedByTheFirstMetricNamed() {
        // One model is always off by 1; the other is off by 6 in one row of ten.
        double[] y = IntStream.range(0, 200).mapToDouble(i -> i * 37 % 200).toArray();
        Assessor both = of(Dataset.builder().feature("x", y).target("y", y).build())
                .withEstimator("resubstitution")
                .withModel("steady", x -> x[0] + 1)
                .withModel("erratic", x -> x[0] + (x[0] % 10 == 0 ? 6 : 0));
        assertThat(both.run().ranking()).containsExactly("steady", "erratic");
        assertThat(both.withMetric("r2").run().ranking()).containsExactly("steady", "erratic");
        Assessment byMae = both.withMetric("mae").withMetric("rmse").run();
        assertThat(byMae.ranking()).containsExactly("erratic", "steady");
        assertThat(byMae.model("steady").value()).isEqualTo(1);
        // The paired differences are 5 and −1, so their mean is −0.4 and its standard error 1.8/√200; t is 1.653.
        JsonObject difference =
                JsonParser.parseString(byMae.toJson()).getAsJsonObject().getAsJsonObject("difference");
        assertThat(difference.get("value").getAsDouble()).isCloseTo(-0.4, within(1e-12));
        assertThat(difference.getAsJsonArray("interval").get(1).getAsDouble() + 0.4)
                .isCloseTo(1.25 * 1.653 * 1.8 / Math.sqrt(200), withinPercentage(15));
        assertThat(byMae.toString()).contains("more than chance").doesNotContain("flattered");
        assertThat(both.withModel("constant").run().toString()).contains("flattered");
    }

    @Test
    void aModelThatIsRefittedIsComparedWithOneThatIsNot() {
        assertThat(of(TREES).withModel("cone", CONE).withModel("constant").run().toString())
                .containsPattern("1 +cone")
                .contains("with a 90% interval of");
    }

    @Test
    void aMetricThatNeedsProbabilitiesSaysSo() {
        Assessor labelsOnly = of(IRIS).withModel("rule", x -> x[2] < 2.5 ? 0 : x[3] < 1.75 ? 1 : 2);
        assertThat(labelsOnly.run().toString()).contains("no figure for auc or brier", "no class probabilities");
        assertThat(labelsOnly.run().failures()).isEmpty();
        assertThat(labelsOnly.withMetric("auc").run().failures())
                .singleElement()
                .asString()
                .contains("the metric auc", "this model gives none");
    }

    @Test
    void aJointSquaredLossIsTheSumOverTheTargets() {
        Assessor two = Assessor.of(TableReader.create()
                        .withTargets(List.of("Sepal.Length", "Sepal.Width"))
                        .withExcluded(List.of("Species"))
                        .read(Path.of("../examples/data/iris.csv")))
                .withWarningHandler(warning -> {})
                .withModel("polynomial(degree=2)")
                .withEstimator("bolstered")
                .withEstimator("loo")
                .withEstimator("cv")
                .withEstimator("bootstrap(rule=632)");
        Map<String, Estimate> summed = two.run().estimates();
        assertThat(two.withLoss("euclidean").run().estimates())
                .hasSize(4)
                .allSatisfy((name, joint) -> assertThat(joint.value())
                        .as(name)
                        .isCloseTo(summed.get(name).value(), within(1e-10)));
    }

    @Test
    void aReleasedEstimatorIsRefusedByNameWhereItWouldBeWrong() {
        Dataset weighted = Dataset.builder()
                .feature("x", 1, 2, 3)
                .target("y", 1, 2, 4)
                .weights(1, 2, 3)
                .build();
        assertThatThrownBy(() -> of(weighted)
                        .withEstimator("mine", (problem, context) -> Estimate.of(1))
                        .run())
                .hasMessageContainingAll("mine on the model", "cannot handle weights");
    }
}
