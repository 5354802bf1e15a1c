package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class KernelsCommandTest {
    private static final byte[] TRIANGLE = "a,b\n0,0\n3,0\n0,4\n".getBytes(StandardCharsets.UTF_8);
    /** The mean neighbour distance is 10/3, and E[χ₂]² = π/2. */
    private static final double VARIANCE = 100.0 / 9 / (Math.PI / 2);

    @Test
    void printsAMatrixForEachRowAsJson() {
        JsonArray kernels = Run.withInput(TRIANGLE, "kernels", "-", "--kernel=chi(scale=none)")
                .json()
                .getAsJsonArray("kernels");
        assertThat(kernels).hasSize(3);
        assertThat(kernels.get(2)
                        .getAsJsonArray()
                        .get(1)
                        .getAsJsonArray()
                        .get(1)
                        .getAsDouble())
                .isCloseTo(VARIANCE, within(1e-12));
    }

    @Test
    void printsALineForEachRowAsCsv() {
        List<String> lines = Run.withInput(
                        TRIANGLE, "kernels", "-", "--kernel=fixed(sigma=2, scale=none)", "--format=csv")
                .out()
                .lines()
                .toList();
        assertThat(lines)
                .containsExactly("row,a:a,a:b,b:a,b:b", "1,4.0,0.0,0.0,4.0", "2,4.0,0.0,0.0,4.0", "3,4.0,0.0,0.0,4.0");
    }

    @Test
    void reportsStepsAndClassWidths() {
        assertThat(Run.of("kernels", Run.TREES, "--kernel=mpe")
                        .json()
                        .getAsJsonObject("details")
                        .get("converged")
                        .getAsBoolean())
                .isTrue();
        assertThat(Run.of("kernels", Run.IRIS, "--target=Species", "--kernel=chi")
                        .json()
                        .getAsJsonObject("details")
                        .getAsJsonObject("sigma")
                        .keySet())
                .containsExactly("setosa", "versicolor", "virginica");
    }
}
