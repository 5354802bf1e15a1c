package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.RandomStream;

/** Seeded tables as CSV, and the values that the command line gives for them. */
final class Tables {
    private Tables() {}

    /** Rows of d features and a curved, noisy target. */
    static double[][] random(long seed, int n, int d) {
        RandomStream random = RandomStream.seeded(seed);
        double[][] rows = new double[n][];
        for (int i = 0; i < n; i++) {
            rows[i] = DoubleStream.generate(random::nextGaussian).limit(d + 1L).toArray();
            rows[i][d] = 0.3 * rows[i][d] + rows[i][0] + Math.sin(2 * rows[i][d - 1]);
        }
        return rows;
    }

    /** The last column is y. */
    static byte[] csv(double[][] rows) {
        StringBuilder text = new StringBuilder();
        IntStream.range(1, rows[0].length)
                .forEach(j -> text.append('x').append(j).append(','));
        text.append("y\n");
        for (double[] row : rows) {
            text.append(Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n")));
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    static Run estimate(double[][] rows, String... options) {
        return Run.withInput(
                csv(rows),
                Stream.concat(Stream.of("estimate", "-", "--target", "y", "--format", "json"), Stream.of(options))
                        .toArray(String[]::new));
    }

    static List<JsonObject> entries(Run run) {
        return run.json().getAsJsonArray("estimates").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    static double[] values(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return entries(run).stream()
                .mapToDouble(entry -> entry.get("value").getAsDouble())
                .toArray();
    }
}
