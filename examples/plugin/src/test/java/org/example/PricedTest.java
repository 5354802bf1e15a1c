package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class PricedTest {
    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Contracts.ofSpec(Kind.LOSS, "priced(by=b)");
    }

    @Test
    void multipliesEachErrorByItsPrice() {
        Dataset sample =
                Dataset.builder().feature("price", 10, 2).target("y", 1, -3).build();
        var loss = Registry.load().create(Kind.LOSS, "priced(by=price)", Task.REGRESSION);
        var estimate = GeneralizedResubstitution.resubstitution()
                .estimate(Problem.of(sample, x -> 0, loss), Context.seeded(1));
        assertEquals((10 + 6) / 2.0, estimate.value());
    }
}
