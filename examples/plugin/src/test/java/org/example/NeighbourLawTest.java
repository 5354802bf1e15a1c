package org.example;

import java.util.stream.Stream;
import org.genresub.core.plugin.Kind;
import org.genresub.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class NeighbourLawTest {
    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Contracts.ofSpec(Kind.LAW, "neighbours(k=5)");
    }
}
