package org.genresub.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrators;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Warning;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScaledKernelsTest {
    private static final KernelOptions RAW = KernelOptions.defaults().withScale(Scale.NONE);
    /** The neighbour distances are 3, 3 and 4. */
    private static final double[][] TRIANGLE = {{0, 0}, {3, 0}, {0, 4}};

    private static double sigma(KernelEstimator estimator, double[]... x) {
        return Math.sqrt(Clouds.fit(estimator, x).variances(0)[0]);
    }

    @Test
    void chiDividesTheNeighbourDistanceByTheFamilysRadius() {
        double distance = 10.0 / 3;
        assertThat(sigma(KernelEstimators.chi(RAW), TRIANGLE))
                .isCloseTo(distance / Math.sqrt(Math.PI / 2), within(1e-12));
        assertThat(sigma(KernelEstimators.chiByMedian(RAW), TRIANGLE))
                .isCloseTo(distance / Math.sqrt(2 * Math.log(2)), within(1e-9));
        assertThat(sigma(KernelEstimators.chi(RAW.withUniformBall()), TRIANGLE))
                .isCloseTo(distance * 1.5, within(1e-12));
        assertThat(sigma(KernelEstimators.chiByMedian(RAW.withUniformBall()), TRIANGLE))
                .isCloseTo(distance * Math.sqrt(2), within(1e-12));
        // In the plane, P(radius > r) = (1 + r²/4)⁻² for 4 degrees of freedom, which integrates to π/2.
        assertThat(sigma(KernelEstimators.chi(RAW.withStudentT(4)), TRIANGLE))
                .isCloseTo(distance / (Math.PI / 2), within(1e-12));
        assertThat(sigma(KernelEstimators.chiByMedian(RAW.withStudentT(4)), TRIANGLE))
                .isCloseTo(distance / (2 * Math.sqrt(Math.sqrt(2) - 1)), within(1e-9));
    }

    @Test
    void aShapeMatrixMeasuresTheDistances() {
        // Under diag(9, 16) every neighbour distance is 1.
        Clouds.assertClose(
                Clouds.fit(KernelEstimators.chi(RAW.withShape(new double[][] {{9, 0}, {0, 16}})), TRIANGLE)
                        .matrix(0),
                new double[][] {{18 / Math.PI, 0}, {0, 32 / Math.PI}},
                1e-12);
        // Under its covariance a triangle is equilateral with side 2, so K = (8/π) · covariance.
        double[][] covariance = {{3, -2}, {-2, 16.0 / 3}};
        double[][] expected = {{24 / Math.PI, -16 / Math.PI}, {-16 / Math.PI, 128 / (3 * Math.PI)}};
        Clouds.assertClose(
                Clouds.fit(KernelEstimators.chi(RAW.withCovarianceShape()), TRIANGLE)
                        .matrix(0),
                expected,
                1e-12);
        Clouds.assertClose(
                Clouds.fit(KernelEstimators.chi(RAW.withShape(covariance)), TRIANGLE)
                        .matrix(0),
                expected,
                1e-12);
        assertThatThrownBy(() ->
                        Clouds.fit(KernelEstimators.chi(RAW.withShape(new double[][] {{1, 1}, {1, 1}})), TRIANGLE))
                .hasMessageContaining("singular");
    }

    @Test
    void constantAndIndicatorColumnsDoNotMoveOrCount() {
        Dataset sample = Dataset.builder()
                .feature("c", 7, 7, 7, 7)
                .feature("x", 0, 0, 1, 4)
                .textFeature("t", List.of("a", "b", "a", "b"))
                .target("y", 0, 0, 0, 0)
                .build();
        // The distances are 0, 0, 1 and 3, and E[χ₁] = √(2/π).
        assertThat(KernelEstimators.chi(RAW)
                        .fit(sample, Clouds.CONTEXT)
                        .matrices()
                        .orElseThrow()
                        .variances(0))
                .containsExactly(new double[] {0, Math.PI / 2, 0, 0}, within(1e-12));
        for (KernelEstimator estimator :
                List.of(KernelEstimators.mpe(), KernelEstimators.moments(), KernelEstimators.fixed(Scale.NONE, 1))) {
            double[] point = sample.x(0);
            estimator.fit(sample, Clouds.CONTEXT).move(0, new double[] {0.9}, point);
            assertThat(point).startsWith(7).endsWith(1, 0);
            // The one axis is x, and Φ⁻¹(0.9) = 1.2815515655446004.
            double variance = estimator
                    .fit(sample, Clouds.CONTEXT)
                    .matrices()
                    .orElseThrow()
                    .variances(0)[1];
            assertThat(point[1]).isPositive().isCloseTo(1.2815515655446004 * Math.sqrt(variance), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void momentsSolvesItsEquationForEveryFamily(int d) {
        double[][] x = Clouds.DUPLICATED.draw(RandomStream.seeded(d), 25, d);
        double target = IntStream.range(0, 25)
                .mapToDouble(i -> nearest(x, x[i], i))
                .average()
                .orElseThrow();
        BiFunction<Dataset, Double, Kernels> boxes = (sample, width) ->
                Kernels.of(d, (row, u, point) -> Arrays.setAll(point, j -> point[j] + width * (u[j] - 0.5)));
        for (KernelEstimator estimator : List.of(
                KernelEstimators.moments(RAW),
                KernelEstimators.moments(RAW.withUniformBall()),
                KernelEstimators.moments(RAW.withStudentT(5)),
                KernelEstimators.moments(Scale.NONE, boxes))) {
            Kernels kernels = estimator.fit(Clouds.sample(x), Clouds.CONTEXT);
            RandomStream random = RandomStream.seeded(9);
            double[] distances = new double[40_000];
            for (int k = 0; k < distances.length; k++) {
                double[] point = x[k % 25].clone();
                kernels.move(
                        k % 25,
                        DoubleStream.generate(random::nextDouble)
                                .limit(kernels.cubeDimension())
                                .toArray(),
                        point);
                distances[k] = nearest(x, point, -1);
            }
            // Four standard errors, of this check and of the solver's 6,400 draws were they independent.
            assertThat(Stats.mean(distances))
                    .isCloseTo(target, within(4 * Stats.sd(distances) * Math.sqrt(1 / 40_000.0 + 1 / 6400.0)));
        }
        assertThat(sigma(KernelEstimators.moments(RAW), x)).isGreaterThan(sigma(KernelEstimators.chi(RAW), x));
    }

    @Test
    void theGridStopsAtTheFirstStepWhoseDrawsReachTheDistance() {
        // With points at ±c, a draw's distance is σ|Z| until it passes their midpoint, which the closed form includes:
        // E||c + σZ| − c| = 2σ (φ(0) − g(c/σ) + g(2c/σ)), where g(a) = φ(a) − aΦ(−a). It is 2c at σ = 3.32522c.
        double[][] x = {{-1}, {1}};
        double root = 3.32522;
        assertThat(sigma(KernelEstimators.moments(RAW), x)).isCloseTo(root, within(1e-5));
        double[] stops = new double[30];
        for (int seed = 0; seed < stops.length; seed++) {
            stops[seed] = KernelEstimators.momentsByGrid(RAW)
                    .fit(Clouds.sample(x), Context.seeded(seed))
                    .matrices()
                    .orElseThrow()
                    .variances(0)[0];
            assertThat(stops[seed] * 1000).isCloseTo(Math.rint(stops[seed] * 1000), within(1e-9));
        }
        // A NumPy simulation of the same rule stops at a mean σ² of 6.98, with a standard deviation of 0.365.
        assertThat(Stats.mean(stops)).isCloseTo(6.98, within(4 * 0.365 / Math.sqrt(stops.length)));
    }

    @Test
    void theGridRefusesLargeUnits() {
        assertThatThrownBy(() -> sigma(KernelEstimators.momentsByGrid(RAW), new double[] {0}, new double[] {1000}))
                .hasMessageContainingAll("unit size", "search=root");
    }

    @Test
    void aLargeSampleInManyDimensionsGetsItsDistanceFromSomeRows() {
        // Pairs at distance 1, far from each other. E[χ₉] = 128 / (35 √(π/2)).
        RandomStream random = RandomStream.seeded(1);
        double[][] x = new double[20_002][];
        for (int i = 0; i < x.length; i += 2) {
            x[i] = DoubleStream.generate(() -> 100 * random.nextGaussian())
                    .limit(9)
                    .toArray();
            x[i + 1] = x[i].clone();
            x[i + 1][4] += 1;
        }
        assertThat(sigma(KernelEstimators.chi(RAW), x)).isCloseTo(35 * Math.sqrt(Math.PI / 2) / 128, within(1e-9));
    }

    @Test
    void eachClassHasItsOwnWidth() {
        double[][] x = {{0}, {1}, {10}, {13}};
        KernelMatrices kernels = KernelEstimators.chi(RAW)
                .fit(Dataset.ofClasses(x, List.of("a", "a", "b", "b")), Clouds.CONTEXT)
                .matrices()
                .orElseThrow();
        assertThat(kernels.variances(0)[0]).isCloseTo(Math.PI / 2, within(1e-12));
        assertThat(kernels.variances(3)[0]).isCloseTo(9 * Math.PI / 2, within(1e-12));
    }

    @Test
    void aClassWithOneRowTakesTheSharedWidth() {
        // Within the class a the distances are 1, 1 and 9; among all rows they are 1, 1, 3 and 3.
        Dataset sample = Dataset.ofClasses(new double[][] {{0}, {1}, {10}, {13}}, List.of("a", "a", "a", "b"));
        KernelMatrices kernels =
                KernelEstimators.chi(RAW).fit(sample, Clouds.CONTEXT).matrices().orElseThrow();
        assertThat(kernels.variances(0)[0]).isCloseTo(121.0 / 9 * Math.PI / 2, within(1e-12));
        assertThat(kernels.variances(3)[0]).isCloseTo(4 * Math.PI / 2, within(1e-12));
        assertThat(KernelEstimators.moments()
                        .fit(sample, Clouds.CONTEXT)
                        .matrices()
                        .orElseThrow()
                        .variances(3))
                .isEqualTo(KernelEstimators.moments(KernelOptions.defaults().withPerClass(false))
                        .fit(sample, Clouds.CONTEXT)
                        .matrices()
                        .orElseThrow()
                        .variances(3));
    }

    @Test
    void gapsAreFilledToMeasureDistancesAndStayInTheDraws() {
        // The gap counts as 3, so the distances are 1, 1, 2 and 5.
        Dataset sample = Dataset.builder()
                .keepingGaps()
                .feature("x", 0, 1, Double.NaN, 8)
                .target("y", 0, 0, 0, 0)
                .build();
        Predictor model = x -> Double.isNaN(x[0]) ? 10 : x[0];
        double variance = 2.25 * 2.25 * Math.PI / 2;
        assertThat(GeneralizedResubstitution.of(
                                SmoothingMeasure.ofInputs(KernelEstimators.chi(RAW)), Integrators.gaussHermite(4))
                        .estimate(Problem.of(sample, model, Losses.squared()), Clouds.CONTEXT)
                        .contributions())
                .containsExactly(new double[] {variance, 1 + variance, 100, 64 + variance}, within(1e-9));
    }

    @Test
    void aSampleOfCopiesGivesZeroWidthAndAWarning() {
        List<Warning> warnings = new ArrayList<>();
        Kernels kernels = KernelEstimators.moments()
                .fit(
                        Clouds.sample(new double[][] {{1}, {1}, {2}, {2}}),
                        Context.seeded(1).withWarningHandler(warnings::add));
        assertThat(kernels.details()).containsEntry("sigma", 0.0);
        assertThat(warnings).extracting(Warning::code).containsExactly("zero-width");
    }

    private static double nearest(double[][] x, double[] point, int except) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            least = i == except ? least : Math.min(least, MathArrays.distance(x[i], point));
        }
        return least;
    }
}
