package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class WhereWrongTest {
    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Contracts.ofSpec(Kind.KERNEL, "where-wrong");
    }

    @Test
    void givesAllTheVarianceToTheWrongRow() {
        Dataset sample = Dataset.of(new double[][] {{0}, {1}}, new double[] {0, 3});
        var estimator = Registry.load()
                .create(
                        Kind.ESTIMATOR,
                        "bolstered(kernel=where-wrong(base=fixed(sigma=1, scale=none)))",
                        Task.REGRESSION);
        var estimate = estimator.estimate(
                Problem.of(sample, Predictor.polynomial(1, x -> x[0]), Losses.squared()), Context.seeded(1));
        // The losses are 0 and 4, so the variances are 0 and 2.
        assertEquals(0, estimate.contributions()[0], 1e-12);
        assertEquals(4 + 2, estimate.contributions()[1], 1e-12);
    }
}
