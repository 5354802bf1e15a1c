package org.genresub.simulation.internal.generator;

import org.genresub.core.DataGenerator;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.evaluation.TestSample;

/** Friedman's first benchmark: f(x) = 10 sin(π x₁x₂) + 20 (x₃ − ½)² + 10 x₄ + 5 x₅. Further features are noise. */
record Friedman1(int n, int d, double sigma, int test) implements DataGenerator {
    Friedman1 {
        NoisyFunction.requireRoom(Math.max(n, test), d);
    }

    @Override
    public Draw draw(RandomStream random) {
        NoisyFunction population = new NoisyFunction(d, Friedman1::mean, sigma);
        return new Draw(population.sample(n, random), new TestSample(population.testRows(test, random)));
    }

    private static double mean(double[] x) {
        return 10 * StrictMath.sin(Math.PI * x[0] * x[1]) + 20 * (x[2] - 0.5) * (x[2] - 0.5) + 10 * x[3] + 5 * x[4];
    }
}
