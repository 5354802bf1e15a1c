package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genresub.core.Context;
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

class WatchedTest {
    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Contracts.ofSpec(Kind.ESTIMATOR, "watched");
    }

    @Test
    void warnsOfAModelThatLearnsItsRowsByHeart() {
        Dataset sample = Dataset.of(new double[][] {{0}, {1}, {3}}, new double[] {0, 5, 1});
        List<String> codes = new ArrayList<>();
        Context context = Context.seeded(1).withWarningHandler(warning -> codes.add(warning.code()));
        Registry registry = Registry.load();
        Problem problem = Problem.fit(
                sample, registry.create(Kind.MODEL, "knn(k=1)", Task.REGRESSION), Losses.absolute(), context);
        var estimate = registry.create(Kind.ESTIMATOR, "watched(estimator=loo)", Task.REGRESSION)
                .estimate(problem, context);
        assertEquals((5 + 5 + 4) / 3.0, estimate.value(), 1e-12);
        assertEquals(List.of("overfitted"), codes);
    }
}
