package org.genresub.simulation.internal.generator;

import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.io.Memory;

/** The population in which x is uniform on the unit cube of dimension d, and y = f(x) + σ·N(0, 1). */
record NoisyFunction(int d, ToDoubleFunction<double[]> f, double sigma) {

    static void requireRoom(int rows, int d) {
        Memory.require(3.0 * rows * d, "A sample of " + rows + " rows and " + d + " columns", "Lower n, d or test.");
    }

    Dataset sample(int n, RandomStream random) {
        double[][] x = new double[n][d];
        double[] y = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < d; j++) {
                x[i][j] = random.nextDouble();
            }
            y[i] = f.applyAsDouble(x[i]) + sigma * random.nextGaussian();
        }
        return Dataset.of(x, y);
    }

    Supplier<Dataset> testRows(int n, RandomStream random) {
        return () -> sample(n, random.derive("test"));
    }
}
