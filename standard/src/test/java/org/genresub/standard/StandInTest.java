package org.genresub.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.Comparisons;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.core.support.ForwardingPredictor;
import org.genresub.data.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimator stand-in, and recommended for models that cannot be refitted. Truths are closed forms or come from fresh rows. */
class StandInTest {
    private static final Registry REGISTRY = Registry.load();

    private final List<String> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningHandler(warning -> warnings.add(warning.code()));
    private final RandomStream random = RandomStream.seeded(7);

    private double[][] normal(int n, int d) {
        return IntStream.range(0, n)
                .mapToObj(row ->
                        DoubleStream.generate(random::nextGaussian).limit(d).toArray())
                .toArray(double[][]::new);
    }

    private DatasetBuilder table(double[][] x, Predictor mean, double noise) {
        return columns(x)
                .target(
                        "y",
                        Arrays.stream(x)
                                .mapToDouble(point -> mean.predict(point) + noise * random.nextGaussian())
                                .toArray());
    }

    private static DatasetBuilder columns(double[][] x) {
        DatasetBuilder builder = Dataset.builder().keepingGaps();
        IntStream.range(0, x[0].length).forEach(j -> builder.feature("x" + j, Triangles.column(x, j)));
        return builder;
    }

    private Dataset classes(int n, double slope) {
        double[][] x = normal(n, 3);
        return columns(x)
                .classTarget(
                        "y",
                        Arrays.stream(x)
                                .map(point -> slope * point[0] + random.nextGaussian() > 0 ? "b" : "a")
                                .toList())
                .build();
    }

    private static Problem refittable(Dataset sample, String model) {
        return Problem.fit(
                sample,
                REGISTRY.create(Kind.MODEL, model, sample.task()),
                sample.task() == Task.REGRESSION ? Losses.squared() : Losses.zeroOne(),
                Context.seeded(1).withWarningHandler(warning -> {}));
    }

    /** The same model as a mere function. */
    private static Problem fixed(Dataset sample, String model) {
        Problem fitted = refittable(sample, model);
        return Problem.of(sample, fitted.model(), fitted.loss());
    }

    private static ErrorEstimator estimator(String spec, Problem problem) {
        return REGISTRY.create(Kind.ESTIMATOR, spec, problem.sample().task());
    }

    private Estimate estimate(String spec, Problem problem) {
        return estimator(spec, problem).estimate(problem, context);
    }

    private static void assertHolds(Estimate estimate, double truth) {
        assertThat(truth)
                .isBetween(
                        estimate.interval().orElseThrow().lower(),
                        estimate.interval().orElseThrow().upper());
    }

    /** R's PRESS statistic for lm(Volume ~ ., trees), over 31. */
    @Test
    void leastSquaresGetsItsLeaveOneOutError() {
        Problem problem = fixed(
                TableReader.create().read(Path.of("../examples/data/trees.csv"), "Volume"), "polynomial(degree=1)");
        Estimate found = estimate("stand-in", problem);
        assertThat(found.value()).isCloseTo(18.1578286, withinPercentage(0.01));
        assertThat((Double) found.details().get("unexplained")).isLessThan(1e-6);
    }

    @Test
    void anExactPlaneIsExplained() {
        Predictor plane = x -> 2 * x[0];
        Estimate found =
                estimate("stand-in", Problem.of(table(normal(250, 3), plane, 0).build(), plane, Losses.squared()));
        assertThat(found.value()).isLessThan(1e-9);
        assertThat(warnings).doesNotContain("model-unexplained");
    }

    @Test
    void aLearnerOfOnesOwnExplainsItselfUnderAnyLossAndWithWeightsAndGaps() {
        double[][] x = normal(60, 2);
        DatasetBuilder builder = table(x, point -> point[0] * point[1], 0.3)
                .weights(IntStream.range(0, 60).mapToDouble(row -> 1 + row % 4).toArray());
        Dataset sample = builder.feature(
                        "holed",
                        IntStream.range(0, 60)
                                .mapToDouble(row -> row % 5 == 0 ? Double.NaN : x[row][0])
                                .toArray())
                .build();
        Loss loss = Losses.pinball(0.8);
        String own = "stand-in(learners=[constant, tree(depth=3)], built-in=false, splitter=k-fold(folds=60))";
        assertThat(estimate(own, fixed(sample, "tree(depth=3)").withLoss(loss)).value())
                .isCloseTo(
                        estimate("loo", refittable(sample, "tree(depth=3)").withLoss(loss))
                                .value(),
                        withinPercentage(1e-4));
    }

    /** Three neighbours of 150 rows follow the noise, and a training error would be near half the truth. */
    @Test
    void neighboursGetTheirLeaveOneOutErrorForNumbersAndClasses() {
        for (Dataset sample :
                List.of(table(normal(150, 3), point -> point[0], 1).build(), classes(150, 1))) {
            assertThat(estimate("stand-in", fixed(sample, "knn(k=3)")).value())
                    .isCloseTo(estimate("loo", refittable(sample, "knn(k=3)")).value(), withinPercentage(3));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aModelWithNoRelativeIsWithinItsIntervalAndATreeIsNotWarnedOf() {
        Predictor mean = point -> 2 * Math.sin(2 * point[0]) + point[1];
        Dataset sample = table(normal(200, 3), mean, 0.5).build();
        Dataset fresh = table(normal(20_000, 3), mean, 0.5).build();
        for (String model : List.of("mlp", "tree")) {
            Problem problem = fixed(sample, model);
            assertHolds(estimate("recommended", problem), Evaluation.meanLoss(problem.model(), problem.loss(), fresh));
        }
        assertThat(warnings).isEmpty();
    }

    /** Each group has its own place and its own effect of variance 4, which the nearest row gives away. A new group costs 2 × 4. */
    @Test
    void groupsAreHeldOutTogether() {
        double[][] centres = normal(60, 3);
        double[][] x = normal(240, 2);
        double[] y = new double[240];
        for (int row = 0; row < 240; row++) {
            double[] centre = centres[row / 4];
            x[row] = new double[] {centre[0] + 0.01 * x[row][0], centre[1] + 0.01 * x[row][1]};
            y[row] = 2 * centre[2] + 0.1 * random.nextGaussian();
        }
        Dataset sample = columns(x)
                .target("y", y)
                .groups(IntStream.range(0, 240).mapToObj(row -> "g" + row / 4).toList())
                .build();
        Estimate found = estimate("recommended", fixed(sample, "knn(k=1)"));
        assertHolds(found, 8);
        assertThat(found.value())
                .isCloseTo(estimate("cv", refittable(sample, "knn(k=1)")).value(), withinPercentage(25));
        assertThat(found.details()).containsEntry("stand_in_weight", 1.0);
        assertThat(warnings).isEmpty();
    }

    /** Neighbours cannot follow a trend, so each block of 10 later rows misses by 2, 3, … 11 steps of 1. */
    @Test
    void laterRowsAreTestedOnEarlierOnes() {
        double[] time = IntStream.range(0, 200).asDoubleStream().toArray();
        Dataset sample = Dataset.builder()
                .feature("t", time)
                .target("y", time)
                .times(time)
                .build();
        Problem problem = Problem.of(sample, x -> Math.max(1, Math.min(198, Math.rint(x[0]))), Losses.absolute());
        assertThat(estimate("stand-in(learners=knn(k=3), built-in=false)", problem)
                        .value())
                .isCloseTo(6.5, within(1e-6));
        assertThat(warnings).isEmpty();
    }

    /** Plain leave-one-out gives such a model an AUC near 0, since each row tips the intercept against its own class. */
    @Test
    void aHeavilyPenalisedClassifierKeepsItsAuc() {
        Problem problem = fixed(classes(150, 1.5), "logistic(ridge=100000)");
        double truth = Metrics.auc().of(Evaluation.answer(problem.model(), classes(20_000, 1.5), true));
        assertHolds(estimator("stand-in", problem).estimate(problem, Metrics.auc(), context), truth);
    }

    @Test
    void aClassifierWithoutProbabilitiesOrWithItsOwnThresholdIsFollowed() {
        Dataset sample = classes(300, 2);
        Predictor logistic = refittable(sample, "logistic").model();
        Predictor cautious = new ForwardingPredictor(logistic) {
            @Override
            public double[] predictAll(double[] points, int dimension) {
                double[] chances = inner.probabilities(points, dimension).orElseThrow();
                return IntStream.range(0, chances.length / 2)
                        .mapToDouble(k -> chances[2 * k + 1] > 0.95 ? 1 : 0)
                        .toArray();
            }
        };
        for (Predictor model : List.of(cautious, (Predictor) x -> cautious.predictAll(x, x.length)[0])) {
            assertHolds(
                    estimate("stand-in", Problem.of(sample, model, Losses.zeroOne())),
                    Evaluation.meanLoss(model, Losses.zeroOne(), classes(20_000, 2)));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void theModelIsAskedOnlyAtItsRowsAndConditionalsDrawsAndThreadsChangeNoBit() {
        Dataset sample = table(normal(50, 2), point -> point[0], 1).build();
        Map<String, List<Double>> asked = new LinkedHashMap<>();
        for (String spec : List.of("conditional", "recommended")) {
            Problem problem = Problem.of(
                    sample,
                    x -> {
                        asked.computeIfAbsent(spec, key -> new ArrayList<>()).add(x[0]);
                        return Math.tanh(x[0]);
                    },
                    Losses.squared());
            estimate(spec, problem);
            assertThat(problem.predictions()).hasSize(50);
        }
        assertThat(asked.get("recommended")).isEqualTo(asked.get("conditional"));
        Problem problem = fixed(sample, "mlp");
        assertThat(estimator("recommended", problem)
                        .estimate(problem, context.withThreads(2).withSharedWork())
                        .contributions())
                .isEqualTo(estimate("recommended", problem).contributions());
    }

    /** The model has the true form, which 150 rows do not reveal, so its error is little more than the noise's 0.25. */
    @Test
    void aModelThatKnowsMoreIsWarnedOfUnlessRefitsSettleIt() {
        Predictor wave = x -> 3 * Math.sin(9 * x[0] * x[1]) + x[2];
        Dataset sample = table(normal(150, 4), wave, 0.5).build();
        Estimate unchecked = estimate("recommended", Problem.of(sample, wave, Losses.squared()));
        assertThat(warnings).containsExactly("model-unexplained");
        assertThat(unchecked.value()).isGreaterThan(2);
        assertHolds(unchecked, 0.25);

        warnings.clear();
        assertHolds(
                estimate("recommended", Problem.fit(sample, (rows, unused) -> wave, Losses.squared(), context)), 0.25);
        assertThat(warnings).isEmpty();
    }

    /** A line misses an exponential most at its steep end. */
    @ParameterizedTest
    @ValueSource(ints = {300, 2400})
    void withUnlabelledRowsTheFigureIsForThemAtAnySizeAndWithOrWithoutRefits(int n) {
        Predictor mean = x -> Math.exp(0.8 * x[0]);
        double[][] steep = normal(300, 2);
        Arrays.stream(steep).forEach(x -> x[0] = 1.7 + 0.6 * random.nextDouble());
        Dataset sample = table(normal(n, 2), mean, 0.3).build().withUnlabelled(steep);
        Problem line = refittable(sample, "polynomial(degree=1)");
        double truth = 0.09
                + Arrays.stream(steep)
                        .mapToDouble(
                                x -> Math.pow(mean.predict(x) - line.model().predict(x), 2))
                        .average()
                        .orElseThrow();
        Context shared = context.withSharedWork();
        for (Problem problem : List.of(line, Problem.of(sample, line.model(), line.loss()))) {
            Estimate found = estimator("recommended", problem).estimate(problem, shared);
            assertHolds(found, truth);
            assertThat(found.value()).isGreaterThan(2 * estimate("loo", line).value());
        }
    }

    /** Weekends add 8, and the noise has the variance 1. Day 2 after the start of 1970 was a Saturday. */
    @Test
    void aModelOfTheWeekdayIsUnderstoodIfTheColumnIsDeclaredAsDates() {
        double[][] x = normal(200, 2);
        Arrays.stream(x).forEach(point -> point[1] = random.nextInt(700));
        Predictor weekends = point -> point[0] + (point[1] % 7 == 2 || point[1] % 7 == 3 ? 8 : 0);
        DatasetBuilder builder = table(x, weekends, 1);
        assertThat(estimate("conditional", Problem.of(builder.build(), weekends, Losses.squared()))
                        .value())
                .isGreaterThan(10);
        Problem dated = Problem.of(builder.dates("x1", 0, 1).build(), weekends, Losses.squared());
        for (String spec : List.of("conditional", "stand-in", "recommended")) {
            assertThat(estimate(spec, dated).value()).as(spec).isBetween(0.7, 1.5);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aModelAgainstItselfDiffersByNothing() {
        for (Dataset sample : List.of(table(normal(80, 2), point -> point[0], 1).build(), classes(80, 1))) {
            String spec = "forest(trees=20)";
            Predictor forest = refittable(sample, spec).model();
            Assessment both = Assessor.of(sample)
                    .withRegistry(REGISTRY)
                    .withComparisons(Comparisons.BASIC)
                    .withModel(spec)
                    .withModel("function", (Predictor) x -> forest.predict(x))
                    .run();
            assertThat(both.model("function").value())
                    .isEqualTo(both.model(spec).value());
            assertThat(both.toString()).contains("all are judged without refits");
            // Equal labels on the rows do not show that two models are one, so their interval keeps a width.
            var difference = both.differences().get(0);
            assertThat(difference.value()).isZero();
            assertThat(difference.interval().orElseThrow().upper() == 0).isEqualTo(sample.task() == Task.REGRESSION);
        }
    }

    @Test
    void refusesPartsThatCannotServe() {
        Problem problem = fixed(classes(30, 1), "lda");
        assertThatThrownBy(() -> estimator("stand-in(draws=cv)", problem))
                .hasMessageContaining("does not refit as its draws");
        assertThatThrownBy(() -> estimator("stand-in(learners=[], built-in=false)", problem))
                .hasMessageContaining("has no stand-ins");
        assertThatThrownBy(() -> estimator("stand-in(learners=command(run=true))", problem))
                .hasMessageContaining("fitted elsewhere");
    }
}
