package org.genresub.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.genresub.core.Samples.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegratorsTest {
    private static final Dataset ONE_POINT = Dataset.of(new double[][] {{0}}, new double[] {0});
    private static final PredictiveLaw LAW =
            (sample, model, context) -> x -> Distribution.normal(x[0], 0.5 + x[0] * x[0]);

    private static Predictor polynomial(int degree) {
        return Predictor.polynomial(
                degree,
                x -> Math.pow(0.3 + x[0] - 0.5 * x[x.length - 1], degree) + x[0] * (degree > 1 ? x[x.length - 1] : 1));
    }

    @Test
    void linearModelsGainExactlyTheKernelsQuadraticForm() {
        RandomStream random = RandomStream.seeded(1);
        for (int trial = 0; trial < 50; trial++) {
            int d = 1 + random.nextInt(6);
            double[] slopes = Samples.normals(random, d);
            double[][] kernel = Samples.covariance(random, d, 1 + random.nextInt(d));
            Problem problem = Problem.of(
                    Samples.regression(random, 12, d),
                    Predictor.polynomial(1, x -> 2 + Stats.dot(slopes, x)),
                    Losses.squared());
            double gain = IntStream.range(0, d)
                    .mapToDouble(j -> slopes[j] * Stats.dot(kernel[j], slopes))
                    .sum();
            double training = IntStream.range(0, 12)
                    .mapToDouble(i -> Math.pow(
                            problem.sample().y(i)
                                    - 2
                                    - Stats.dot(slopes, problem.sample().x(i)),
                            2))
                    .average()
                    .orElseThrow();
            SmoothingMeasure measure = SmoothingMeasure.ofInputs(
                    (sample, context) -> Kernels.gaussian(KernelMatrices.identical(12, kernel)));
            assertThat(estimate(problem, measure, Integrators.exact()).value())
                    .isCloseTo(training + gain, within(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void integratorsAgreeWithinTheirStatedError(int degree) {
        RandomStream random = RandomStream.seeded(degree);
        for (int d = 1; d <= 3; d++) {
            Problem problem = Problem.of(Samples.regression(random, 10, d), polynomial(degree), Losses.squared());
            KernelEstimator kernels = Samples.kernels(d);
            for (SmoothingMeasure measure : List.of(
                    SmoothingMeasure.ofInputs(kernels),
                    SmoothingMeasure.joint(kernels),
                    SmoothingMeasure.product(kernels, LAW))) {
                Estimate exact = estimate(problem, measure, Integrators.auto());
                assertThat(exact.integrationError()).isZero();
                assertThat(estimate(problem, measure, Integrators.gaussHermite(5))
                                .contributions())
                        .containsExactly(exact.contributions(), within(1e-10 * exact.value()));
                for (Integrator sampler : List.of(Integrators.sobol(), Integrators.monteCarlo())) {
                    Estimate sampled = estimate(problem, measure, sampler);
                    assertThat(sampled.integrationError()).isPositive().isLessThan(0.05 * exact.value());
                    assertThat(sampled.value()).isCloseTo(exact.value(), within(5 * sampled.integrationError()));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 4", "true, 600", "false, 4", "false, 600"})
    void samplingIsUnbiasedAndItsErrorIsAStandardError(boolean sobol, int rows) {
        Problem problem =
                Problem.of(Samples.regression(RandomStream.seeded(1), rows, 2), polynomial(2), Losses.squared());
        SmoothingMeasure measure = SmoothingMeasure.ofInputs(Samples.spherical(0.3));
        double exact = estimate(problem, measure, Integrators.exact()).value();
        ErrorEstimator estimator =
                GeneralizedResubstitution.of(measure, sobol ? Integrators.sobol(1024) : Integrators.monteCarlo(1024));
        List<Estimate> runs = IntStream.range(0, 400)
                .mapToObj(seed -> estimator.estimate(problem, Context.seeded(seed)))
                .toList();
        double[] values = runs.stream().mapToDouble(Estimate::value).toArray();
        double stated = Math.sqrt(runs.stream()
                .mapToDouble(run -> run.integrationError() * run.integrationError())
                .average()
                .orElseThrow());
        assertThat(Stats.mean(values)).isCloseTo(exact, within(4 * stated / 20));
        assertThat(Stats.sd(values)).isCloseTo(stated, withinPercentage(15));
    }

    @Test
    void sobolIsNoWorseThanChanceOnRowsThatAlternate() {
        int n = 2048;
        Dataset sample = Dataset.of(
                new double[n][1],
                IntStream.range(0, n).mapToDouble(i -> i % 2 == 0 ? 10 : -10).toArray());
        Problem problem = Problem.of(sample, x -> x[0], Losses.absolute());
        // Each draw has variance 1, and there are two for each row.
        assertThat(estimate(problem, SmoothingMeasure.ofInputs(Samples.spherical(1)), Integrators.sobol(2 * n))
                        .integrationError())
                .isLessThan(2 / Math.sqrt(2 * n));
    }

    @Test
    void aZeroKernelGivesResubstitution() {
        Problem problem =
                Problem.of(Samples.regression(RandomStream.seeded(2), 9, 2), x -> Math.sin(x[0]), Losses.absolute());
        double training = IntStream.range(0, 9)
                        .mapToDouble(i -> Math.abs(problem.sample().y(i)
                                - Math.sin(problem.sample().x(i, 0))))
                        .sum()
                / 9;
        for (Integrator integrator : List.of(
                Integrators.exact(), Integrators.sobol(), Integrators.monteCarlo(), Integrators.gaussHermite())) {
            assertThat(estimate(problem, SmoothingMeasure.ofInputs(Samples.spherical(0)), integrator)
                            .value())
                    .isCloseTo(training, within(1e-14));
            assertThat(estimate(problem, SmoothingMeasure.joint(Samples.spherical(0)), integrator)
                            .value())
                    .isCloseTo(training, within(1e-14));
        }
    }

    @Test
    void aUsersMeasureWorksWithEveryNumericalIntegrator() {
        // x uniform on (−1, 1) and y = 0, so E(eˣ)² = sinh(2)/2.
        SmoothingMeasure box =
                (sample, model, context) -> EmpiricalMeasure.of(1, (row, u, point) -> point[0] += 2 * u[0] - 1);
        Problem problem = Problem.of(ONE_POINT, x -> Math.exp(x[0]), Losses.squared());
        for (Integrator integrator :
                List.of(Integrators.auto(), Integrators.monteCarlo(), Integrators.gaussHermite())) {
            Estimate estimate = estimate(problem, box, integrator);
            assertThat(estimate.integrationError()).isLessThan(0.01);
            assertThat(estimate.value()).isCloseTo(Math.sinh(2) / 2, within(4 * estimate.integrationError()));
        }
        assertThatThrownBy(() -> estimate(problem, box, Integrators.exact())).hasMessageContaining("no exact integral");
    }

    @Test
    void theConditionalMeasureTakesTheLawWhereXLands() {
        // With ψ = 0 and x ~ N(0, 4), the loss is x² + (0.5 + x²) at the drawn x, and 0.5 at the sample point.
        Problem problem = Problem.of(ONE_POINT, Predictor.polynomial(0, x -> 0), Losses.squared());
        assertThat(estimate(
                                problem,
                                SmoothingMeasure.conditional(Samples.spherical(2), LAW),
                                Integrators.gaussHermite())
                        .value())
                .isCloseTo(8.5, within(1e-8));
        assertThat(estimate(problem, SmoothingMeasure.product(Samples.spherical(2), LAW), Integrators.auto())
                        .value())
                .isCloseTo(0.5, within(1e-14));
    }

    @Test
    void otherLossesDrawTheTarget() {
        // y − ψ(x) ~ N(0, 0.5 + 0.25), whose mean size is √(2 · 0.75 / π).
        Estimate estimate = estimate(
                Problem.of(ONE_POINT, x -> x[0], Losses.absolute()),
                SmoothingMeasure.product(Samples.spherical(0.5), LAW),
                Integrators.auto());
        assertThat(estimate.value()).isCloseTo(Math.sqrt(1.5 / Math.PI), within(2e-4));
    }

    @Test
    void aLinearRuleHasAClosedForm() {
        Dataset sample = Dataset.ofClasses(new double[][] {{0, 0}, {1, 1}}, List.of("a", "b"));
        Problem problem = Problem.of(
                sample, LinearRule.of(new double[] {3, 4}, -5), Losses.cost(List.of("b", "a"), new double[][] {
                    {0, 10}, {1, 0}
                }));
        SmoothingMeasure measure = SmoothingMeasure.ofInputs(Samples.spherical(1));
        Estimate exact = estimate(problem, measure, Integrators.exact());
        // Φ(−1), and 10 Φ(−0.4), from a table.
        assertThat(exact.contributions()).containsExactly(new double[] {0.158655254, 3.445782584}, within(1e-8));
        Estimate sampled = estimate(problem, measure, Integrators.sobol());
        assertThat(sampled.value()).isCloseTo(exact.value(), within(5 * sampled.integrationError()));
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        Problem problem = Problem.of(
                Samples.regression(RandomStream.seeded(3), 300, 2), x -> Math.sin(x[0] * x[1]), Losses.huber(0.5));
        for (Integrator integrator :
                List.of(Integrators.sobol(), Integrators.monteCarlo(), Integrators.gaussHermite())) {
            ErrorEstimator estimator =
                    GeneralizedResubstitution.of(SmoothingMeasure.joint(Samples.kernels(1)), integrator);
            assertThat(estimator
                            .estimate(problem, Context.seeded(5).withThreads(2))
                            .contributions())
                    .isEqualTo(estimator.estimate(problem, Context.seeded(5)).contributions());
        }
    }

    @Test
    void sobolWorksBeyondItsDirectionNumbersInBoundedBatches() {
        int d = 1200;
        AtomicInteger largest = new AtomicInteger();
        Predictor model = new Predictor() {
            @Override
            public double predict(double[] x) {
                return x[0] + x[d - 1];
            }

            @Override
            public double[] predictAll(double[] points, int dimension) {
                largest.accumulateAndGet(points.length, Math::max);
                return Predictor.super.predictAll(points, dimension);
            }
        };
        Problem problem = Problem.of(Dataset.of(new double[1][d], new double[1]), model, Losses.squared());
        Estimate estimate = estimate(problem, SmoothingMeasure.ofInputs(Samples.spherical(1)), Integrators.sobol(4096));
        assertThat(estimate.value()).isCloseTo(2, within(0.2));
        assertThat(largest.get()).isLessThanOrEqualTo(1 << 18);
    }

    @Test
    void aHugeTensorRuleIsRefusedWithItsSize() {
        Problem problem = Problem.of(Samples.regression(RandomStream.seeded(1), 5, 30), x -> x[0], Losses.squared());
        assertThatThrownBy(() ->
                        estimate(problem, SmoothingMeasure.ofInputs(Samples.spherical(1)), Integrators.gaussHermite()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("30 dimensions", "1e15", "sobol");
    }

    @Test
    void whateverReturnsNaNIsNamedWithItsRow() {
        Dataset sample = Dataset.builder()
                .feature("x", 1, 2, 30)
                .target("y", 1, 2, 3)
                .rowNumbers(1, 4, 7)
                .build();
        SmoothingMeasure still = SmoothingMeasure.ofInputs(KernelEstimator.none());
        Predictor broken = x -> x[0] > 20 ? Double.NaN : 0;
        assertThatThrownBy(() -> estimate(Problem.of(sample, broken, Losses.squared()), still, Integrators.auto()))
                .hasMessageContaining("model returned NaN at row 7");
        assertThatThrownBy(() -> estimate(
                        Problem.of(sample, broken, Losses.squared()),
                        SmoothingMeasure.ofInputs(Samples.spherical(0.1)),
                        Integrators.auto()))
                .hasMessageContaining("model returned NaN near row 7");
        assertThatThrownBy(() -> estimate(
                        Problem.of(sample, x -> 0, (y, p) -> y == 2 ? Double.NaN : 0), still, Integrators.auto()))
                .hasMessageContaining("loss returned NaN for row 4");
        SmoothingMeasure lost =
                (s, model, context) -> EmpiricalMeasure.of(1, (row, u, point) -> point[0] = row == 1 ? Double.NaN : 0);
        assertThatThrownBy(() -> estimate(Problem.of(sample, x -> 0, Losses.squared()), lost, Integrators.auto()))
                .hasMessageContaining("measure moved row 4 to NaN");
    }

    @Test
    void theMiddleNodeOfARuleIsSharedBetweenTheHalvesOfAMixture() {
        Dataset sample = Dataset.of(new double[][] {{0}}, new double[] {0});
        SmoothingMeasure mixture =
                (rows, model, context) -> EmpiricalMeasure.of(2, (row, u, point) -> point[0] += u[0] < 0.5 ? 1 : 3);
        for (int nodes = 2; nodes <= 7; nodes++) {
            Estimate estimate = GeneralizedResubstitution.of(mixture, Integrators.gaussHermite(nodes))
                    .estimate(Problem.of(sample, x -> x[0], Losses.squared()), Context.seeded(1));
            assertThat(estimate.value()).isCloseTo(5, within(1e-12));
            assertThat(estimate.integrationError()).isCloseTo(0, within(1e-12));
        }
    }

    @Test
    void theClosedFormAsksOnlyAboutLabelsThatRowsHave() {
        Dataset sample = Dataset.builder()
                .textFeature("kind", List.of("b", "a", "c", "unused"))
                .feature("x", 1, 2, 3, 4)
                .target("y", 0, 0, 0, 0)
                .build()
                .select(0, 1, 2);
        Predictor strict = Predictor.polynomial(2, x -> {
            assertThat(Arrays.copyOf(x, 3)).containsExactlyInAnyOrder(1, 0, 0);
            return x[4] * (x[0] + 2 * x[1] + 5 * x[2]);
        });
        KernelEstimator unit = (rows, context) -> Kernels.gaussian(KernelMatrices.diagonal(3, 0, 0, 0, 0, 1));
        // With the slope s of its label, a row's expected loss is s²(x² + 1).
        assertThat(GeneralizedResubstitution.of(SmoothingMeasure.ofInputs(unit), Integrators.exact())
                        .estimate(
                                Problem.of(sample, strict, Losses.squared()),
                                Context.seeded(1).withWarningHandler(warning -> {}))
                        .contributions())
                .containsExactly(new double[] {4 * 2, 5, 25 * 10}, within(1e-10));
    }
}
