package org.genresub.posterior.conditional;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;

/** Seeded samples whose law is known. */
public final class Samples {
    private Samples() {}

    /** x is standard normal, and y is a function of x and of one more standard normal number. */
    public static Dataset normal(int n, int d, long seed, BiFunction<double[], Double, Double> target) {
        RandomStream random = RandomStream.seeded(seed);
        double[][] x = new double[n][d];
        double[] y = new double[n];
        for (int i = 0; i < n; i++) {
            Arrays.setAll(x[i], j -> random.nextGaussian());
            y[i] = target.apply(x[i], random.nextGaussian());
        }
        return Dataset.of(x, y);
    }

    /** y = 2x₁ + noise of variance 1. */
    static Dataset linear(int n, int d, long seed) {
        return normal(n, d, seed, (x, noise) -> 2 * x[0] + noise);
    }

    static Dataset mapped(Dataset sample, UnaryOperator<double[]> map) {
        return Dataset.of(
                IntStream.range(0, sample.rows())
                        .mapToObj(i -> map.apply(sample.x(i)))
                        .toArray(double[][]::new),
                sample.targets());
    }

    /** The nearest row's target: a model with no training error. */
    static Predictor nearest(Dataset sample) {
        return x -> sample.y(IntStream.range(0, sample.rows())
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(sample.x(i, 0) - x[0])))
                .orElseThrow());
    }
}
