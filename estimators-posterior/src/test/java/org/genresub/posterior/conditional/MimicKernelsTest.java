package org.genresub.posterior.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrators;
import org.genresub.core.Kernels;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.internal.math.Normal;
import org.genresub.posterior.conditional.internal.gp.SkewWarp;
import org.junit.jupiter.api.Test;

class MimicKernelsTest {
    private static List<double[]> draws(MimicKernels estimator, Dataset sample, int count) {
        Kernels kernels = estimator.fit(sample, Context.seeded(1));
        RandomStream random = RandomStream.seeded(2);
        List<double[]> draws = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] point = sample.x(k % sample.rows());
            kernels.move(
                    k % sample.rows(),
                    DoubleStream.generate(random::nextDouble)
                            .limit(kernels.cubeDimension())
                            .toArray(),
                    point);
            draws.add(point);
        }
        return draws;
    }

    private static double meanDistance(List<double[]> points, Dataset sample) {
        return points.stream()
                .mapToDouble(x -> IntStream.range(0, sample.rows())
                        .mapToDouble(i -> Math.hypot(x[0] - sample.x(i, 0), x[1] - sample.x(i, 1)))
                        .min()
                        .orElseThrow())
                .average()
                .orElseThrow();
    }

    private static Dataset uniform(int n, int seed) {
        return Samples.mapped(
                Samples.linear(n, 2, seed),
                x -> Arrays.stream(x).map(Normal::cdf).toArray());
    }

    /** On a bounded support. In long tails the draws fall short, since they hardly leave the observed range. */
    @Test
    void drawsLieAsFarFromTheSampleAsNewRowsDo() {
        double ratio = 0;
        for (int seed = 0; seed < 10; seed++) {
            Dataset sample = uniform(200, seed);
            Dataset fresh = uniform(1000, 100 + seed);
            ratio += meanDistance(draws(MimicKernels.of(), sample, 1000), sample)
                    / meanDistance(IntStream.range(0, 1000).mapToObj(fresh::x).toList(), sample)
                    / 10;
        }
        assertThat(ratio).isCloseTo(1, within(0.12));
    }

    @Test
    void keepsIndicatorsConstantsDiscreteValuesAndCopies() {
        Dataset normal = Samples.linear(60, 2, 1);
        Dataset sample = Dataset.builder()
                .feature("a", normal.column(0))
                .feature(
                        "copy",
                        Arrays.stream(normal.column(0)).map(a -> 3 * a + 1).toArray())
                .feature(
                        "count", Arrays.stream(normal.column(1)).map(Math::rint).toArray())
                .feature("constant", DoubleStream.generate(() -> 0.1).limit(60).toArray())
                .textFeature(
                        "side",
                        IntStream.range(0, 60)
                                .mapToObj(i -> i % 3 == 0 ? "left" : "right")
                                .toList())
                .target("y", normal.targets())
                .build();
        List<double[]> draws = draws(MimicKernels.of(), sample, 600);
        for (int k = 0; k < draws.size(); k++) {
            double[] x = draws.get(k);
            assertThat(x[1]).isCloseTo(3 * x[0] + 1, within(1e-9));
            assertThat(x[2] - Math.rint(x[2])).isZero();
            assertThat(Arrays.copyOfRange(x, 3, 6)).isEqualTo(Arrays.copyOfRange(sample.x(k % 60), 3, 6));
        }
        assertThat(draws.stream().mapToDouble(x -> x[0]).distinct().count()).isGreaterThan(550);
    }

    @Test
    void keepsANearlyLinearRelation() {
        Dataset sample = Samples.mapped(Samples.linear(25, 3, 3), x ->
                new double[] {Math.exp(x[0]), x[1], Math.exp(x[0]) + x[1] + 0.01 * x[2]});
        double[] breaches = draws(MimicKernels.of(), sample, 2000).stream()
                .mapToDouble(x -> Math.abs(x[2] - x[0] - x[1]))
                .sorted()
                .toArray();
        assertThat(breaches[1980]).isBetween(0.01, 0.05);
    }

    @Test
    void reachDecidesWhetherDrawsLeaveTheRange() {
        Dataset sample = Samples.mapped(Samples.linear(20, 3, 2), x -> new double[] {Math.exp(x[0]), x[1], x[2]});
        SkewWarp range = SkewWarp.none(sample.column(0));
        assertThat(draws(MimicKernels.of(0), sample, 2000)).allMatch(x -> x[0] >= range.low() && x[0] <= range.high());
        assertThat(draws(MimicKernels.of(), sample, 2000)).anyMatch(x -> x[0] > range.high());
        assertThatThrownBy(() -> MimicKernels.of(Double.NaN)).hasMessageContaining("between 0 and 1");
    }

    @Test
    void quadratureWeighsTheTwoHalvesOfTheMixtureAlike() {
        Dataset sample = Samples.mapped(Samples.linear(30, 1, 4), x -> new double[] {Math.exp(2 * x[0])});
        Problem problem = Problem.of(sample, x -> Math.log1p(Math.abs(x[0])), (target, prediction) -> prediction);
        Kernels kernels = MimicKernels.of().fit(sample, Context.seeded(1));
        // The rule of three nodes has the weights 1/6, 2/3 and 1/6 at −√3, 0 and √3.
        double expected = 0;
        for (int row = 0; row < 30; row++) {
            for (double half : new double[] {0.25, 0.75}) {
                for (int node = -1; node <= 1; node++) {
                    double[] x = sample.x(row);
                    kernels.move(row, new double[] {half, Normal.cdf(node * Math.sqrt(3))}, x);
                    expected += problem.model().predict(x) * (node == 0 ? 4 : 1) / (6.0 * 2 * 30);
                }
            }
        }
        assertThat(GeneralizedResubstitution.of(
                                SmoothingMeasure.ofInputs((rows, context) -> kernels), Integrators.gaussHermite(3))
                        .estimate(problem, Context.seeded(1))
                        .value())
                .isCloseTo(expected, within(1e-9));
    }
}
