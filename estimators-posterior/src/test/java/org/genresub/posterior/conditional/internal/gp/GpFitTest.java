package org.genresub.posterior.conditional.internal.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.genresub.core.Dataset;
import org.genresub.posterior.conditional.Samples;
import org.junit.jupiter.api.Test;

/** Holds the shortcuts to the textbook formulas, solved afresh for each row by Commons Math. */
class GpFitTest {
    private static final int N = 25;
    private static final double NOISE = 0.2;

    private final Dataset sample = Samples.normal(N, 2, 3, (x, noise) -> Math.sin(2 * x[0]) + x[1] + 0.3 * noise);
    private final GpInputs inputs = GpInputs.of(sample);
    private final Covariance covariance = new Covariance(
            DoubleStream.of(NOISE, 2, 0.5, 3, 0.7, 1.5, 1, 3, 4).map(Math::log).toArray(),
            ColumnGroups.of(inputs.points().plain(), sample.targets()));

    private double k(int i, int j) {
        double[] a = inputs.at(sample.x(i)).plain();
        double[] b = inputs.at(sample.x(j)).plain();
        double p = 0.36 * a[0] * b[0] + 0.64 * a[1] * b[1];
        double r = Math.hypot(0.6 * (a[0] - b[0]), 0.8 * (a[1] - b[1])) / 1.5;
        return 100 + 2 * p + 0.5 * p * p + 3 * Math.pow(1 + r * r / 8, -4) + 0.7 * Math.pow(1 + r / 4, -4);
    }

    private RealMatrix matrix() {
        RealMatrix matrix = MatrixUtils.createRealMatrix(N, N);
        for (int i = 0; i < N * N; i++) {
            matrix.setEntry(i / N, i % N, k(i / N, i % N));
        }
        return matrix;
    }

    private void assertHeldOutMeans(GpFit fit, RealMatrix prior, double noise) {
        RealMatrix noisy = prior.add(MatrixUtils.createRealIdentityMatrix(N).scalarMultiply(noise));
        RealVector weights =
                new LUDecomposition(noisy).getSolver().solve(MatrixUtils.createRealVector(sample.targets()));
        for (int i = 0; i < N; i++) {
            int out = i;
            int[] rest = IntStream.range(0, N).filter(j -> j != out).toArray();
            RealVector refit = new LUDecomposition(noisy.getSubMatrix(rest, rest))
                    .getSolver()
                    .solve(MatrixUtils.createRealVector(sample.select(rest).targets()));
            double expected =
                    prior.getSubMatrix(new int[] {i}, rest).operate(refit).getEntry(0);
            assertThat(fit.heldOutMeans(i)[0]).isCloseTo(expected, within(1e-3));
            assertThat(fit.means(inputs.at(sample.x(i)))[0])
                    .isCloseTo(prior.getRowVector(i).dotProduct(weights), within(1e-3));
        }
    }

    @Test
    void theExactFitHoldsRowsOutAsARefitWould() {
        assertHeldOutMeans(GpFit.exact(covariance, inputs.points(), sample.targets()), matrix(), NOISE);
    }

    @Test
    void theLowRankFitIsTheNystromProcess() {
        RealMatrix across = matrix().getSubMatrix(0, N - 1, 0, 9);
        RealMatrix prior = across.multiply(MatrixUtils.inverse(matrix().getSubMatrix(0, 9, 0, 9)))
                .multiply(across.transpose());
        double missed = matrix().subtract(prior).getTrace() / N;
        assertHeldOutMeans(GpFit.lowRank(covariance, inputs.points(), 10, sample.targets()), prior, NOISE + missed);
    }
}
