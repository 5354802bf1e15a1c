package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ClippedLineTest {
    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Contracts.ofSpec(Kind.MODEL, "clipped-line");
    }

    @Test
    void followsTheLineUpToTheLargestTarget() {
        Dataset sample = Dataset.of(new double[][] {{0}, {1}, {2}}, new double[] {1, 3, 5});
        var model = Registry.load()
                .create(Kind.MODEL, "clipped-line", Task.REGRESSION)
                .fit(sample, Context.seeded(1));
        assertEquals(4, model.predict(new double[] {1.5}), 1e-12);
        assertEquals(5, model.predict(new double[] {9}));
    }
}
