package org.genresub.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.RandomStream;
import org.genresub.core.Warning;
import org.genresub.kernels.internal.mpe.Mpe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MpeTest {
    private static KernelEstimator mpe(Mpe.Algorithm algorithm) {
        return new Mpe(Scale.STANDARD, 1, 1e-7, 5000, algorithm);
    }

    @ParameterizedTest
    @EnumSource
    void theDenseAndNearLinearAlgorithmsAgree(Clouds kind) {
        RandomStream random = RandomStream.seeded(1).derive(kind.name());
        for (int trial = 0; trial < 12; trial++) {
            double[][] x = kind.draw(random, 20 + random.nextInt(200), 1 + trial % 4);
            KernelMatrices dense = Clouds.fit(mpe(Mpe.Algorithm.DENSE), x);
            KernelMatrices sparse = Clouds.fit(mpe(Mpe.Algorithm.SPARSE), x);
            for (int i = 0; i < x.length; i++) {
                Clouds.assertClose(sparse.matrix(i), dense.matrix(i), 1e-6);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theGridOnALineAgreesWithAllPairs(Clouds kind) {
        double[][] x = kind.draw(RandomStream.seeded(7), 600, 1);
        KernelMatrices dense = Clouds.fit(mpe(Mpe.Algorithm.DENSE), x);
        KernelMatrices line = Clouds.fit(KernelEstimators.mpe(), x);
        for (int i = 0; i < x.length; i++) {
            Clouds.assertClose(line.matrix(i), dense.matrix(i), 1e-8);
        }
    }

    /** Many rows leave out the pairs that the tolerance does not need, and keep the others from step to step. */
    @Test
    void onLargeClustersTheResultIsAFixedPointOfTheDefinition() {
        int n = 4200;
        double[][] x = Clouds.CLUSTERED.draw(RandomStream.seeded(8), n, 2);
        KernelMatrices kernels = Clouds.fit(KernelEstimators.mpe(Scale.NONE, 1), x);
        double[][][] matrices = IntStream.range(0, n).mapToObj(kernels::matrix).toArray(double[][][]::new);
        double[] totals = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                totals[j] += i == j ? 0 : 1 + density(matrices[i], x[j][0] - x[i][0], x[j][1] - x[i][1]);
            }
        }
        for (int i = 0; i < n; i += 41) {
            double[][] next = new double[2][2];
            for (int j = 0; j < n; j++) {
                double[] step = {x[j][0] - x[i][0], x[j][1] - x[i][1]};
                for (int e = 0; e < 4; e++) {
                    next[e / 2][e % 2] += (1 + density(matrices[i], step[0], step[1]))
                            / totals[j]
                            * step[e / 2]
                            * step[e % 2]
                            / (n - 1);
                }
            }
            Clouds.assertClose(matrices[i], next, 1e-7);
        }
    }

    private static double density(double[][] k, double a, double b) {
        double determinant = k[0][0] * k[1][1] - k[0][1] * k[0][1];
        double square = (k[1][1] * a * a - 2 * k[0][1] * a * b + k[0][0] * b * b) / determinant;
        return square > 200 ? 0 : Math.exp(-square / 2) / (2 * Math.PI * Math.sqrt(determinant));
    }

    /** Applies the defining equation once, literally, with another library's densities. */
    @ParameterizedTest
    @EnumSource
    void theResultIsAFixedPointOfTheDefinition(Clouds kind) {
        int n = 30;
        double[][] x = kind.draw(RandomStream.seeded(2), n, 2);
        KernelMatrices kernels = Clouds.fit(KernelEstimators.mpe(Scale.NONE, 0.5, 1e-10, 10_000), x);
        double[][] weights = new double[n][n];
        double[] totals = new double[n];
        for (int i = 0; i < n; i++) {
            MultivariateNormalDistribution normal = new MultivariateNormalDistribution(x[i], kernels.matrix(i));
            for (int j = 0; j < n; j++) {
                weights[i][j] = i == j ? 0 : 0.5 + normal.density(x[j]);
                totals[j] += weights[i][j];
            }
        }
        for (int i = 0; i < n; i++) {
            double[][] next = new double[2][2];
            for (int j = 0; j < n; j++) {
                for (int e = 0; e < 4; e++) {
                    next[e / 2][e % 2] += weights[i][j]
                            / totals[j]
                            * (x[j][e / 2] - x[i][e / 2])
                            * (x[j][e % 2] - x[i][e % 2])
                            / (n - 1);
                }
            }
            Clouds.assertClose(kernels.matrix(i), next, 1e-7);
        }
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        Dataset sample = Clouds.sample(Clouds.GAUSSIAN.draw(RandomStream.seeded(3), 9000, 2));
        KernelMatrices one =
                KernelEstimators.mpe().fit(sample, Clouds.CONTEXT).matrices().orElseThrow();
        KernelMatrices two = KernelEstimators.mpe()
                .fit(sample, Clouds.CONTEXT.withThreads(2))
                .matrices()
                .orElseThrow();
        assertThat(IntStream.range(0, 9000)).allMatch(i -> Arrays.deepEquals(one.matrix(i), two.matrix(i)));
    }

    @Test
    void twoPointsGetTheirDifferenceAsTheKernel() {
        Clouds.assertClose(
                Clouds.fit(KernelEstimators.mpe(), new double[] {0, 1, 5}, new double[] {2, 4, 5})
                        .matrix(0),
                new double[][] {{4, 6, 0}, {6, 9, 0}, {0, 0, 0}},
                1e-12);
    }

    @Test
    void onCollinearColumnsKernelsStayOnTheLine() {
        // (0.6 t, 0.8 t) has the same distances as t.
        double[][] line = Clouds.GAUSSIAN.draw(RandomStream.seeded(4), 15, 1);
        double[][] plane = Arrays.stream(line)
                .map(t -> new double[] {0.6 * t[0], 0.8 * t[0]})
                .toArray(double[][]::new);
        double variance = Clouds.fit(KernelEstimators.mpe(Scale.NONE, 1), line).variances(3)[0];
        Clouds.assertClose(
                Clouds.fit(KernelEstimators.mpe(Scale.NONE, 1), plane).matrix(3),
                new double[][] {{0.36 * variance, 0.48 * variance}, {0.48 * variance, 0.64 * variance}},
                1e-9);
    }

    @Test
    void reportsThatItDidNotConverge() {
        List<Warning> warnings = new ArrayList<>();
        Kernels kernels = KernelEstimators.mpe(Scale.STANDARD, 1, 1e-8, 2)
                .fit(
                        Clouds.sample(Clouds.GAUSSIAN.draw(RandomStream.seeded(5), 30, 2)),
                        Context.seeded(1).withWarningHandler(warnings::add));
        assertThat(kernels.details()).containsEntry("steps", 2).containsEntry("converged", false);
        assertThat(warnings).extracting(Warning::code).containsExactly("not-converged");
    }

    @Test
    void kernelsThatCollapseOnRepeatedRowsStayFiniteAndWarn() {
        double[][] distinct = Clouds.GAUSSIAN.draw(RandomStream.seeded(6), 20, 8);
        Dataset sample = Clouds.sample(
                IntStream.range(0, 100).mapToObj(i -> distinct[i % 20]).toArray(double[][]::new));
        for (Mpe.Algorithm algorithm : Mpe.Algorithm.values()) {
            List<Warning> warnings = new ArrayList<>();
            assertThat(mpe(algorithm)
                            .fit(sample, Context.seeded(1).withWarningHandler(warnings::add))
                            .matrices()
                            .orElseThrow()
                            .variances(0)[0])
                    .isBetween(0.0, 1e-9);
            assertThat(warnings).extracting(Warning::code).contains("zero-width");
        }
    }

    @Test
    void fullMatricesInThousandsOfColumnsAreRefused() {
        assertThatThrownBy(() -> Clouds.fit(KernelEstimators.mpe(), new double[200][2000]))
                .hasMessageContainingAll("2,000 columns", "MB", "chi");
    }
}
