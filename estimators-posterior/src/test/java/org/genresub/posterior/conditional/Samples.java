package org.genresub.posterior.conditional;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;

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
        double[] column = sample.column(0);
        return x -> {
            int best = 0;
            for (int row = 1; row < column.length; row++) {
                best = Math.abs(column[row] - x[0]) < Math.abs(column[best] - x[0]) ? row : best;
            }
            return sample.y(best);
        };
    }

    /** Two classes in turn, each a unit normal in one column, with the means 0 and 2. */
    static Dataset classes(int n, long seed) {
        Dataset normal = linear(n, 1, seed);
        return Dataset.ofClasses(
                IntStream.range(0, n)
                        .mapToObj(i -> new double[] {normal.x(i, 0) + 2 * (i % 2)})
                        .toArray(double[][]::new),
                IntStream.range(0, n).mapToObj(i -> i % 2 == 0 ? "a" : "b").toList());
    }

    /** A builder that holds a sample of numeric features. */
    static DatasetBuilder builder(Dataset sample) {
        DatasetBuilder builder = Dataset.builder();
        IntStream.range(0, sample.dimension()).forEach(j -> builder.feature("x" + j, sample.column(j)));
        return sample.task() == Task.REGRESSION
                ? builder.target("y", sample.targets())
                : builder.classTarget(
                        "y",
                        Arrays.stream(sample.targets())
                                .mapToObj(y -> sample.classes().get((int) y))
                                .toList());
    }

    static Dataset weighted(Dataset sample, IntToDoubleFunction weight) {
        return builder(sample)
                .weights(IntStream.range(0, sample.rows()).mapToDouble(weight).toArray())
                .build();
    }
}
