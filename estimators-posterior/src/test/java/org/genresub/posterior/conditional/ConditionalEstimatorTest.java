package org.genresub.posterior.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrator;
import org.genresub.core.Integrators;
import org.genresub.core.Interval;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionalEstimatorTest {
    private static final Predictor TOO_FLAT = x -> x[0];

    private final List<String> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningHandler(warning -> warnings.add(warning.code()));

    private Estimate estimate(Dataset sample, Predictor model) {
        return ConditionalEstimator.of().estimate(Problem.of(sample, model, Losses.squared()), context);
    }

    /**
     * The model gives the nearest row's target, so its training error is 0. At x its residual is normal, with the mean
     * 2x − model(x) and the variance 1; the truths average the closed forms for that over a grid of x.
     */
    @Test
    void findsAKnownErrorAndItsIntervalCoversIt() {
        List<Loss> losses = List.of(Losses.squared(), Losses.absolute(), Losses.pinball(0.9));
        double[] ratios = new double[3];
        int[] covered = new int[3];
        for (int seed = 0; seed < 40; seed++) {
            Dataset sample = Samples.linear(120, 1, seed);
            Predictor model = Samples.nearest(sample);
            double[] truths = new double[3];
            for (int k = 0; k < 2000; k++) {
                double x = Normal.quantile((k + 0.5) / 2000);
                double mean = 2 * x - model.predict(new double[] {x});
                double absolute = mean * (2 * Normal.cdf(mean) - 1) + 2 * Normal.density(mean);
                VectorMath.addScaled(
                        truths, 1.0 / 2000, new double[] {1 + mean * mean, absolute, absolute / 2 + 0.4 * mean});
            }
            Context sharing = context.derive(seed).withSharedWork();
            for (int k = 0; k < 3; k++) {
                Estimate estimate =
                        ConditionalEstimator.of().estimate(Problem.of(sample, model, losses.get(k)), sharing);
                Interval interval = estimate.interval().orElseThrow();
                ratios[k] += estimate.value() / truths[k] / 40;
                covered[k] += interval.contains(truths[k]) ? 1 : 0;
                assertThat(interval.upper()).isLessThan(3 * interval.lower());
            }
        }
        assertThat(ratios).containsExactly(new double[] {1, 1, 1}, within(0.05));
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

    @Test
    void aFewWildDrawsAreLeftOutAndTheIntervalReachesThem() {
        Dataset sample = Samples.linear(60, 3, 1);
        Estimate tame = estimate(sample, TOO_FLAT);
        assertThat(warnings).isEmpty();
        Estimate wild = estimate(sample, x -> Math.abs(x[1] - x[2]) < 0.004 ? 1e6 : x[0]);
        assertThat(warnings).containsExactly("few-draws-dominate");
        assertThat(wild.value()).isCloseTo(tame.value(), withinPercentage(5));
        assertThat(wild.interval().orElseThrow().upper()).isGreaterThan(1e8);
    }

    @Test
    void oneSetOfPredictionsServesTheLossAndEveryMetric() {
        Dataset sample = Samples.classes(64, 1);
        int[] asked = {0};
        Problem problem = Problem.of(
                sample,
                x -> {
                    asked[0]++;
                    return x[0] > 1 ? 1 : 0;
                },
                Losses.zeroOne());
        Context sharing = context.withSharedWork();
        Estimate loss = ConditionalEstimator.of().estimate(problem, sharing);
        assertThat(ConditionalEstimator.of()
                        .estimate(problem, Metrics.accuracy(), sharing)
                        .value())
                .isEqualTo(1 - loss.value());
        assertThat(ConditionalEstimator.of()
                        .estimate(problem, Metrics.sensitivity(), sharing)
                        .interval())
                .isPresent();
        assertThat(asked[0]).isEqualTo(ConditionalEstimator.DEFAULT_POINTS);
    }

    /** The formula itself is the reference: the pool must take the integrator's own points, or leave the work to it. */
    @ParameterizedTest
    @ValueSource(strings = {"auto(points=4096)", "monte-carlo(points=1000)", "gauss-hermite(nodes=4)"})
    void theReleasedPartsGiveTheFormulasValueUnderAnyIntegrator(String spec) {
        Problem problem = Problem.of(Samples.linear(30, 2, 1), TOO_FLAT, Losses.squared());
        Integrator integrator = Registry.load().create(Kind.INTEGRATOR, spec, Task.REGRESSION);
        Estimate found = ConditionalEstimator.of(MimicKernels.of(), GaussianProcessLaw.of(), integrator)
                .estimate(problem, context);
        Estimate expected = GeneralizedResubstitution.of(
                        SmoothingMeasure.conditional(MimicKernels.of(), GaussianProcessLaw.of()), integrator)
                .estimate(problem, context);
        assertThat(found.contributions()).containsExactly(expected.contributions(), within(1e-10));
        assertThat(found.interval().orElseThrow().contains(found.value())).isTrue();
    }

    /** The model's residual is x₁ + noise, so its error on rows with x₁ = ±c is 1 + c². */
    @Test
    void unlabelledRowsTakeThePlaceOfTheDraws() {
        Dataset sample = Samples.linear(200, 1, 1);
        DoubleFunction<Estimate> at = c -> estimate(
                sample.withUnlabelled(IntStream.range(0, 200)
                        .mapToObj(i -> new double[] {i % 2 == 0 ? c : -c})
                        .toArray(double[][]::new)),
                TOO_FLAT);
        assertThat(at.apply(0).value()).isCloseTo(1, withinPercentage(25));
        assertThat(at.apply(1.5).value()).isCloseTo(3.25, withinPercentage(25));
        assertThat(warnings).isEmpty();
        assertThat(at.apply(6).details()).containsEntry("integration", "unlabelled");
        assertThat(warnings).containsExactly("unlabelled-far");
    }

    @Test
    void aFailureOnUnlabelledRowsIsNotBlamedOnArtificialOnes() {
        Dataset sample = Samples.linear(30, 1, 1).withUnlabelled(new double[][] {{0}, {-77}});
        assertThatThrownBy(() -> estimate(sample, x -> Math.log(x[0] + 10)))
                .hasMessageContaining("unlabelled row [-77]")
                .hasMessageNotContaining("artificial");
    }

    /** The model errs by 3 where x₁ > 0, on half of the rows and nine tenths of the weight; the noise adds 1. */
    @Test
    void weightsThatDependOnXAreHonoured() {
        Dataset plain = Samples.linear(300, 6, 1);
        Dataset weighted = Samples.weighted(plain, row -> plain.x(row, 0) > 0 ? 9 : 1);
        Predictor model = x -> 2 * x[0] + (x[0] > 0 ? 3 : 0);
        assertThat(estimate(plain, model).value()).isCloseTo(5.5, withinPercentage(15));
        assertThat(estimate(weighted, model).value()).isCloseTo(9.1, withinPercentage(15));
    }

    /** Always guessing the first class is wrong on the second's share of the weight. */
    @Test
    void weightsThatDependOnTheClassAreHonoured() {
        Dataset plain = Samples.classes(200, 1);
        Problem problem =
                Problem.of(Samples.weighted(plain, row -> plain.y(row) == 1 ? 4 : 1), x -> 0, Losses.zeroOne());
        assertThat(ConditionalEstimator.of().estimate(problem, context).value()).isCloseTo(0.8, within(0.02));
    }

    /** For unit normals whose means are 2 apart, the AUC of x is Φ(√2). */
    @Test
    void givesAnAucWithAnInterval() {
        Predictor model = new Predictor() {
            @Override
            public double predict(double[] x) {
                return x[0] > 1 ? 1 : 0;
            }

            @Override
            public Optional<FittedLaw> law() {
                return Optional.of(x -> Distribution.ofClasses(1, Math.exp(x[0] - 1)));
            }
        };
        Estimate auc = ConditionalEstimator.of()
                .estimate(Problem.of(Samples.classes(400, 1), model, Losses.zeroOne()), Metrics.auc(), context);
        Interval interval = auc.interval().orElseThrow();
        assertThat(interval.contains(0.92135)).isTrue();
        // Hanley and McNeil's standard error for 200 rows of each class is 0.014.
        assertThat(interval.upper() - interval.lower()).isBetween(0.04, 0.08);
    }

    @Test
    void aLossThatCanBeNegativeGetsAnInterval() {
        Problem problem = Problem.of(Samples.linear(100, 1, 1), TOO_FLAT, (y, p) -> (y - p) * (y - p) - 10);
        Interval interval =
                ConditionalEstimator.of().estimate(problem, context).interval().orElseThrow();
        assertThat(interval.lower()).isBetween(-10.0, -8.0);
        assertThat(interval.upper()).isBetween(-8.0, -6.0);
    }

    /**
     * Two unit normals whose means are 2 apart. The nearest row's class has no training error, and in the limit errs
     * with probability E[2p(1 − p)] = 0.2248 (Cover and Hart, 1967).
     */
    @Test
    void worksForClasses() {
        double mean = 0;
        for (int seed = 0; seed < 10; seed++) {
            Dataset sample = Samples.classes(300, seed);
            mean += ConditionalEstimator.of()
                            .estimate(Problem.of(sample, Samples.nearest(sample), Losses.zeroOne()), context)
                            .value()
                    / 10;
        }
        // Three standard errors of an error rate on 3,000 rows.
        assertThat(mean).isCloseTo(0.2248, within(0.023));
        assertThat(warnings).isEmpty();
    }

    @Test
    void warnsOfFewRowsAndOfManyColumns() {
        estimate(Samples.linear(8, 1, 1), TOO_FLAT);
        assertThat(warnings).containsExactly("few-rows");
        warnings.clear();
        estimate(Samples.linear(20, 150, 1), TOO_FLAT);
        assertThat(warnings).containsExactly("many-columns");
    }

    @Test
    void warnsOfCopiedRows() {
        Dataset twice = Samples.linear(20, 2, 1)
                .select(IntStream.range(0, 40).map(i -> i % 20).toArray());
        assertThat(estimate(twice, TOO_FLAT).value()).isPositive();
        assertThat(warnings).containsExactly("repeated-rows");
    }

    @Test
    void refusesTooFewRows() {
        assertThatThrownBy(() -> estimate(Samples.linear(2, 1, 1), TOO_FLAT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at least 4 rows");
    }

    /** The residual is x₁ + noise, of variance 2. */
    @Test
    void capsTheWorkOnALargeTable() {
        Estimate estimate = estimate(Samples.linear(120_000, 2, 1), TOO_FLAT);
        assertThat(estimate.value()).isCloseTo(2, withinPercentage(5));
        assertThat(estimate.details()).containsEntry("points", 16_384L);
    }

    @Test
    void matchingServesAnIntegratorThatGivesNoPointsToo() {
        Dataset apart = Samples.classes(200, 1);
        Problem problem = Problem.of(apart, x -> x[0] > 1 ? 1 : 0, Losses.zeroOne());
        Integrator sobol = Integrators.sobol(4096);
        Estimate pooled = ConditionalEstimator.of().estimate(problem, context);
        Integrator withoutPoints = (integrand, given) -> sobol.integrate(integrand, given);
        Estimate own = ConditionalEstimator.of(LifelikeKernels.of(), StackedLaw.of(), withoutPoints)
                .estimate(problem, context);
        Estimate plain = GeneralizedResubstitution.of(
                        SmoothingMeasure.conditional(LifelikeKernels.of(), StackedLaw.of()), sobol)
                .estimate(problem, context);
        assertThat(own.value()).isCloseTo(pooled.value(), within(1e-10));
        assertThat(Math.abs(plain.value() - pooled.value())).isGreaterThan(1e-4);
    }
}
