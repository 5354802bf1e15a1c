package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled study {@code paper} against the tables of Marcondes and Braga-Neto. */
class PublishedTablesTest {
    private static final List<String> SETTINGS = List.of("d", "sigma", "n", "pg", "pf");
    private static StudyResult ours;

    @BeforeAll
    static void runTheStudy() {
        ours = Simulation.of(Study.bundled("paper")).run();
    }

    @ParameterizedTest
    @ValueSource(strings = {"resub", "post", "x-mpe", "xy-mpe", "x-mm", "mpe-post"})
    void biasAndRmseAgree(String estimator) throws IOException {
        List<String[]> published = Files.readAllLines(Path.of("src/test/resources/published-tables.csv")).stream()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[5].equals(estimator))
                .toList();
        assertThat(published).hasSize(108);
        int agreeing = 0;
        double logRatios = 0;
        for (String[] cells : published) {
            Summary row = ours.summary(scenarioOf(cells).number(), estimator);
            assertThat(row.replicates()).isEqualTo(100);
            assertThat(row.failures()).isZero();
            double bias = Double.parseDouble(cells[6]);
            double rmse = Double.parseDouble(cells[7]);
            // Their Monte Carlo error, ours, and 3 % for their rounding and numerical integrals.
            double se = Math.sqrt(
                    (rmse * rmse - bias * bias) / 100 + Math.pow(row.biasMcse(), 2) + Math.pow(0.03 * bias, 2));
            agreeing += Math.abs(row.bias() - bias) <= 3 * se ? 1 : 0;
            logRatios += Math.log(row.rmse() / rmse);
        }
        double ratio = Math.exp(logRatios / published.size());
        System.out.printf(Locale.ROOT, "%s: bias agrees in %d of 108, RMSE ratio %.3f%n", estimator, agreeing, ratio);
        assertThat(agreeing).isGreaterThanOrEqualTo(103);
        assertThat(ratio).isBetween(0.9, 1.1);
    }

    private static Scenario scenarioOf(String[] cells) {
        return ours.scenarios().stream()
                .filter(s ->
                        IntStream.range(0, 5).allMatch(k -> s.value(SETTINGS.get(k)) == Double.parseDouble(cells[k])))
                .findFirst()
                .orElseThrow();
    }
}
