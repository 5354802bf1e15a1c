package org.genresub.posterior.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrators;
import org.genresub.core.Interval;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionalEstimatorTest {
    private static final Predictor TOO_FLAT = x -> x[0];

    private final List<String> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningsTo(warnings::add);

    private Estimate estimate(Dataset sample, Predictor model) {
        return ConditionalEstimator.of().estimate(Problem.of(sample, model, Losses.squared()), context);
    }

    /**
     * The model is b·x₁ by least squares, so its residual is N(0, v) with v = 1 + (b − 2)². It has the true form, which
     * the law must learn, so the estimate is too high by a term in 1/n: about a fifth at 40 rows under squared loss.
     */
    @Test
    void findsAKnownErrorAndItsIntervalCoversIt() {
        List<Loss> losses = List.of(Losses.squared(), Losses.absolute(), Losses.pinball(0.9));
        double[] ratios = new double[3];
        int[] covered = new int[3];
        for (int seed = 0; seed < 40; seed++) {
            Dataset sample = Samples.linear(120, 2, seed);
            double b = Stats.dot(sample.column(0), sample.targets()) / Stats.dot(sample.column(0), sample.column(0));
            double v = 1 + (b - 2) * (b - 2);
            double[] truths = {v, Math.sqrt(2 * v / Math.PI), Math.sqrt(v / (2 * Math.PI))};
            Context sharing = context.derive(seed).withSharedWork();
            for (int k = 0; k < 3; k++) {
                Estimate estimate =
                        ConditionalEstimator.of().estimate(Problem.of(sample, x -> b * x[0], losses.get(k)), sharing);
                Interval interval = estimate.interval().orElseThrow();
                ratios[k] += estimate.value() / truths[k] / 40;
                covered[k] += interval.contains(truths[k]) ? 1 : 0;
                assertThat(interval.upper()).isLessThan(3 * interval.lower());
            }
        }
        assertThat(ratios).containsExactly(new double[] {1, 1, 1}, within(0.12));
        assertThat(Arrays.stream(covered).min().orElseThrow()).isGreaterThanOrEqualTo(32);
    }

    /** On pure noise the nearest row's target has twice the noise's variance as its error (Cover, 1968). */
    @Test
    void seesThroughAModelWithNoTrainingError() {
        Dataset sample = Samples.normal(150, 1, 1, (x, noise) -> noise);
        double variance = Math.pow(Stats.sd(sample.targets()), 2);
        assertThat(estimate(sample, Samples.nearest(sample)).value()).isCloseTo(2 * variance, withinPercentage(12));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void doesNotDependOnAFeaturesUnitOrOrigin(int seed) {
        Dataset sample = Samples.mapped(
                Samples.linear(15 * seed, 3, seed), x -> new double[] {x[0], Math.exp(x[1]), Math.rint(x[2])});
        Dataset other = Samples.mapped(sample, x -> new double[] {1e6 * x[0] - 3e7, 1e-9 * x[1], 1.8 * x[2] + 32});
        Estimate expected = estimate(sample, x -> x[0] + 0.1 * x[1] * x[2]);
        Estimate found = estimate(other, x -> (x[0] + 3e7) / 1e6 + 1e8 * x[1] * (x[2] - 32) / 1.8);
        assertThat(found.value()).isCloseTo(expected.value(), withinPercentage(1e-5));
        assertThat(found.interval().orElseThrow().upper())
                .isCloseTo(expected.interval().orElseThrow().upper(), withinPercentage(1e-5));
    }

    @Test
    void threadsSharingAndTheRegistryChangeNoBit() {
        Dataset sample = Samples.linear(30, 3, 1);
        Context sharing = context.withSharedWork().withThreads(2);
        ErrorEstimator named = Registry.load().create(Kind.ESTIMATOR, "conditional", Task.REGRESSION);
        named.estimate(Problem.of(sample, Samples.nearest(sample), Losses.absolute()), sharing);
        Estimate found = named.estimate(Problem.of(sample, TOO_FLAT, Losses.squared()), sharing);
        assertThat(found.contributions()).isEqualTo(estimate(sample, TOO_FLAT).contributions());
        assertThat(found.interval()).isEqualTo(estimate(sample, TOO_FLAT).interval());
    }

    @Test
    void aConstantColumnChangesNothingAndACopiedOneLittle() {
        Dataset sample = Samples.linear(60, 2, 1);
        double expected = estimate(sample, TOO_FLAT).value();
        assertThat(estimate(Samples.mapped(sample, x -> new double[] {x[0], 0.1, x[1]}), TOO_FLAT)
                        .value())
                .isEqualTo(expected);
        assertThat(estimate(Samples.mapped(sample, x -> new double[] {x[0], x[1], -2 * x[1]}), TOO_FLAT)
                        .value())
                .isCloseTo(expected, withinPercentage(10));
    }

    @Test
    void withNoUsableColumnTheErrorIsTheTargetsSpread() {
        Dataset sample = Samples.mapped(Samples.linear(80, 1, 1), x -> new double[] {3});
        double mean = Stats.mean(sample.targets());
        assertThat(estimate(sample, x -> mean).value())
                .isCloseTo(Math.pow(Stats.sd(sample.targets()), 2), withinPercentage(4));
    }

    @Test
    void aConstantTargetLeavesOnlyTheModelsOffset() {
        Dataset sample = Samples.normal(20, 2, 1, (x, noise) -> 5.0);
        assertThat(estimate(sample, x -> 5).interval()).contains(new Interval(0, 0, 0.9));
        assertThat(estimate(sample, x -> 7).value()).isEqualTo(4);
    }

    /** The largest x₁ at which the estimate itself, without its interval, asks for a prediction. */
    private double farthestDraw(Dataset sample) {
        double[] farthest = {0};
        Predictor watcher = x -> farthest[0] = Math.max(farthest[0], x[0]);
        GeneralizedResubstitution.of(
                        SmoothingMeasure.conditional(MimicKernels.of(), GaussianProcessLaw.of()),
                        Integrators.auto(ConditionalEstimator.DEFAULT_POINTS))
                .estimate(Problem.of(sample, watcher, Losses.squared()), context);
        return farthest[0];
    }

    @Test
    void theIntervalReachesHigherForAModelThatIsWildBeyondTheDraws() {
        Dataset sample = Samples.linear(30, 3, 1);
        double edge = farthestDraw(sample);
        Estimate tame = estimate(sample, TOO_FLAT);
        Estimate wild = estimate(sample, x -> x[0] > edge ? 100 : x[0]);
        assertThat(wild.value()).isEqualTo(tame.value());
        assertThat(wild.interval().orElseThrow().upper())
                .isGreaterThan(2 * tame.interval().orElseThrow().upper());
    }

    @Test
    void aModelThatFailsOnlyBeyondTheDrawsStillGetsItsEstimate() {
        Dataset sample = Samples.linear(30, 3, 1);
        double edge = farthestDraw(sample);
        Estimate partial = estimate(sample, x -> x[0] > edge ? Double.NaN : x[0]);
        assertThat(warnings).singleElement().asString().contains("may be too short", "NaN");
        assertThat(partial.value()).isEqualTo(estimate(sample, TOO_FLAT).value());
    }

    @Test
    void aLossThatCanBeNegativeGetsAnInterval() {
        Problem problem = Problem.of(Samples.linear(100, 1, 1), TOO_FLAT, (y, p) -> (y - p) * (y - p) - 10);
        Interval interval =
                ConditionalEstimator.of().estimate(problem, context).interval().orElseThrow();
        assertThat(interval.lower()).isBetween(-10.0, -8.0);
        assertThat(interval.upper()).isBetween(-8.0, -6.0);
    }

    /** Two unit normals whose means are 2 apart: the rule that cuts halfway errs with probability Φ(−1). */
    @Test
    void worksForClasses() {
        Dataset normal = Samples.linear(400, 1, 1);
        Dataset sample = Dataset.ofClasses(
                IntStream.range(0, 400)
                        .mapToObj(i -> new double[] {normal.x(i, 0) + 2 * (i % 2)})
                        .toArray(double[][]::new),
                IntStream.range(0, 400).mapToObj(i -> i % 2 == 0 ? "a" : "b").toList());
        Estimate estimate = Registry.load()
                .create(Kind.ESTIMATOR, "conditional", Task.CLASSIFICATION)
                .estimate(Problem.of(sample, x -> x[0] > 1 ? 1 : 0, Losses.zeroOne()), context);
        assertThat(estimate.value()).isCloseTo(0.158655, within(0.055));
        assertThat(estimate.interval().orElseThrow().lower()).isBetween(0.08, estimate.value());
        assertThat(estimate.interval().orElseThrow().upper()).isBetween(estimate.value(), 0.28);
    }

    @Test
    void warnsOfFewRowsAndOfManyColumns() {
        estimate(Samples.linear(8, 1, 1), TOO_FLAT);
        assertThat(warnings).singleElement().asString().contains("only 8 rows");
        warnings.clear();
        estimate(Samples.linear(20, 150, 1), TOO_FLAT);
        assertThat(warnings).singleElement().asString().contains("150 columns for 20 rows");
    }

    @Test
    void warnsOfCopiedRows() {
        Dataset twice = Samples.linear(20, 2, 1)
                .select(IntStream.range(0, 40).map(i -> i / 2).toArray());
        assertThat(estimate(twice, TOO_FLAT).value()).isPositive();
        assertThat(warnings).singleElement().asString().contains("20 of the 40 rows");
    }

    @Test
    void warnsOfAFlexibleModelOnALargeSample() {
        Dataset sample = Samples.linear(210, 1, 1);
        estimate(sample, TOO_FLAT);
        assertThat(warnings).isEmpty();
        estimate(sample, Samples.nearest(sample));
        assertThat(warnings).singleElement().asString().contains("210 rows");
    }

    @Test
    void refusesTooFewAndTooManyRows() {
        Dataset two = Samples.linear(2, 1, 1);
        assertThatThrownBy(() -> estimate(two, TOO_FLAT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at least 4 rows");
        assertThatThrownBy(() -> estimate(two.select(new int[100_001]), TOO_FLAT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("holdout or cv");
    }
}
