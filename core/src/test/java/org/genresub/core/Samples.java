package org.genresub.core;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.genresub.core.internal.math.Stats;

/** Seeded samples for property tests. */
final class Samples {
    static final Context CONTEXT = Context.seeded(1).withWarningsTo(warning -> {});

    private Samples() {}

    static Dataset regression(RandomStream random, int n, int d) {
        double[][] x = new double[n][];
        Arrays.setAll(x, i -> normals(random, d));
        return Dataset.of(x, normals(random, n));
    }

    static double[] normals(RandomStream random, int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    /** A Aᵀ for a random d × rank matrix A. */
    static double[][] covariance(RandomStream random, int d, int rank) {
        double[][] a = new double[d][];
        Arrays.setAll(a, j -> normals(random, rank));
        double[][] covariance = new double[d][d];
        for (int j = 0; j < d; j++) {
            for (int k = 0; k < d; k++) {
                covariance[j][k] = 0.1 * Stats.dot(a[j], a[k]);
            }
        }
        return covariance;
    }

    /** Random full Gaussian kernels, one for each row. */
    static KernelEstimator kernels(long seed) {
        return (sample, context) -> {
            RandomStream random = RandomStream.seeded(seed);
            int d = sample.dimension();
            return Kernels.gaussian(KernelMatrices.perRow(Stream.generate(() -> covariance(random, d, d))
                    .limit(sample.rows())
                    .toList()));
        };
    }

    static KernelEstimator spherical(double sd) {
        return (sample, context) -> Kernels.gaussian(KernelMatrices.diagonal(
                sample.rows(),
                DoubleStream.generate(() -> sd).limit(sample.dimension()).toArray()));
    }

    static Estimate estimate(Problem problem, SmoothingMeasure measure, Integrator integrator) {
        return GeneralizedResubstitution.of(measure, integrator).estimate(problem, CONTEXT);
    }
}
