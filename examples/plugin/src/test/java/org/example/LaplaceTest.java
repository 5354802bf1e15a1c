package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class LaplaceTest {
    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Contracts.ofSpec(Kind.MEASURE, "laplace");
    }

    /** The contract says nothing of which law is drawn, so a known value is tested too. */
    @Test
    void chargesALineForTheVarianceOfTheNoise() {
        Dataset sample = Dataset.of(new double[][] {{0}, {1}, {2}, {4}}, new double[] {0, 3, 6, 12});
        ErrorEstimator estimator =
                Registry.load().create(Kind.ESTIMATOR, "generalized(measure=laplace(width=1))", Task.REGRESSION);
        Estimate estimate = estimator.estimate(Problem.of(sample, x -> 3 * x[0], Losses.squared()), Context.seeded(1));
        // The scale is 4 / √4 = 2, so the variance is 2 · 2², and the slope of 3 multiplies it by 9.
        assertEquals(72, estimate.value(), 0.5);
    }
}
