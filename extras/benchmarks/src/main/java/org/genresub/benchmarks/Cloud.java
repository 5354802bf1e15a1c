package org.genresub.benchmarks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;

/** Kinds of data, from the easy to those that crowd a neighbour search. */
public enum Cloud {
    GAUSSIAN,
    /** Three clusters whose spread is a twentieth of their distance. */
    CLUSTERED,
    /** Student's t with 2 degrees of freedom. */
    HEAVY_TAILED,
    /** A third of the rows are copies. */
    DUPLICATED,
    /** The second column is the first plus noise of 0.001. */
    NEARLY_COLLINEAR;

    /** A seeded sample with a curved, noisy target. */
    Dataset sample(int n, int d) {
        RandomStream random = RandomStream.seeded(1);
        double[][] x = new double[n][d];
        double[] y = new double[n];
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
            y[i] = x[i][0] + Math.sin(x[i][d - 1]) + 0.5 * random.nextGaussian();
        }
        return Dataset.of(x, y);
    }

    /** The same sample, with the target's sign as its class. */
    Dataset classes(int n, int d) {
        Dataset numbers = sample(n, d);
        return Dataset.ofClasses(
                IntStream.range(0, n).mapToObj(numbers::x).toArray(double[][]::new),
                Arrays.stream(numbers.targets())
                        .mapToObj(y -> y > 0 ? "high" : "low")
                        .toList());
    }
}
