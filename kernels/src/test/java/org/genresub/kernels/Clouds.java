package org.genresub.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.RandomStream;

/** Seeded point clouds of the kinds that trouble kernel estimators. */
enum Clouds {
    GAUSSIAN,
    CLUSTERED,
    HEAVY_TAILED,
    DUPLICATED,
    NEARLY_COLLINEAR;

    static final Context CONTEXT = Context.seeded(1).withWarningsTo(warning -> {});

    double[][] draw(RandomStream random, int n, int d) {
        double[][] x = new double[n][d];
        for (int i = 0; i < n; i++) {
            double divisor = Math.hypot(random.nextGaussian(), random.nextGaussian());
            for (int j = 0; j < d; j++) {
                double z = random.nextGaussian();
                x[i][j] = switch (this) {
                    case GAUSSIAN -> z;
                    case CLUSTERED -> 0.05 * z + Math.sin((i % 3 + 1) * (j + 1));
                    case HEAVY_TAILED -> z / divisor;
                    case DUPLICATED -> i % 3 == 2 ? x[i / 3][j] : z;
                    case NEARLY_COLLINEAR -> j == 1 ? x[i][0] + 1e-3 * z : z;
                };
            }
        }
        return x;
    }

    static Dataset sample(double[]... x) {
        return Dataset.of(x, new double[x.length]);
    }

    static KernelMatrices fit(KernelEstimator estimator, double[]... x) {
        return estimator.fit(sample(x), CONTEXT).matrices().orElseThrow();
    }

    /** Each entry within {@code tolerance} of its row's and column's spread. */
    static void assertClose(double[][] actual, double[][] expected, double tolerance) {
        for (int j = 0; j < expected.length; j++) {
            for (int k = 0; k < expected.length; k++) {
                assertThat(actual[j][k])
                        .isCloseTo(expected[j][k], within(tolerance * Math.sqrt(expected[j][j] * expected[k][k])));
            }
        }
    }
}
