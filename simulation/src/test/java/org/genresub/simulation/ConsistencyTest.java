package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ConsistencyTest {
    @Test
    void errorsVanishUnlessTheKernelIsFixed() {
        StudyResult result =
                Simulation.of(Study.bundled("consistency").withReplicates(8)).run();
        assertThat(result.failures()).isEmpty();
        int last = result.scenarios().size();
        assertThat(result.scenarios().get(0).integer("n")).isEqualTo(20);
        assertThat(result.scenarios().get(last - 1).integer("n")).isEqualTo(5000);
        for (String label : result.estimators()) {
            if (!label.equals("fixed")) {
                // At the root-n rate, 250 times the rows give a sixteenth of the error.
                assertThat(result.summary(last, label).rmse())
                        .as(label)
                        .isLessThan(result.summary(1, label).rmse() / 5);
            }
        }
        // With s = 1 + x1 + x2, the model tends to s², and the kernel adds e ~ N(0, v) to s, where v = 2 · 0.1².
        // The bias tends to E[(2se + e²)²] = 4 v E[s²] + 3 v², and E[s²] = 4 + 1/6.
        double v = 0.02;
        assertThat(result.summary(last, "fixed").bias()).isCloseTo(4 * v * (4 + 1 / 6.0) + 3 * v * v, within(0.015));
    }
}
