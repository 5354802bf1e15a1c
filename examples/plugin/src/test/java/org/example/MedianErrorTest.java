package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class MedianErrorTest {
    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Contracts.ofSpec(Kind.METRIC, "median-error");
    }

    @Test
    void isTheMiddleError() {
        Dataset sample = Dataset.of(new double[][] {{0}, {0}, {0}}, new double[] {-50, 1, 4});
        var metric = Registry.load().create(Kind.METRIC, "median-error", Task.REGRESSION);
        assertEquals(4, metric.of(Problem.of(sample, x -> 0, Losses.squared()).rows()));
    }
}
