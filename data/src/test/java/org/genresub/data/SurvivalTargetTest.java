package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurvivalTargetTest {
    private static final TableReader READER = TableReader.create().withWarningHandler(warning -> {});

    private static Table read(TableReader reader, String names, IntFunction<String> cells, String... targets) {
        String text = IntStream.range(0, 40)
                .mapToObj(row -> row * 7 % 11 + "," + cells.apply(row))
                .collect(Collectors.joining("\n", "x," + names + "\n", "\n"));
        return reader.withTargets(List.of(targets))
                .read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "table");
    }

    private static void refused(String names, IntFunction<String> cells, String... targets) {
        assertThatThrownBy(() -> read(READER, names, cells, targets))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("survival", "An outcome at a fixed time works");
    }

    @Test
    void aTimeWithItsEventIsRefused() {
        refused("time,status", row -> 3 * row + "," + row % 2, "Surv(time", " status)");
        refused("time,status", row -> 3 * row + "," + row % 2, "time", "status");
        refused("OS_months,deathEvent", row -> 3 * row + "," + (1 + row % 2), "deathEvent", "OS_months");
    }

    @Test
    void eitherAloneAndOtherPairsAreRead() {
        assertThat(read(READER, "time,status", row -> 3 * row + "," + row % 2, "status")
                        .datasets())
                .hasSize(1);
        assertThat(read(READER, "time,status", row -> 3 * row + "," + row % 5, "time", "status")
                        .datasets())
                .hasSize(2);
        assertThat(read(READER, "time,won", row -> 3 * row + "," + row % 2, "time", "won")
                        .datasets())
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 38})
    void censoringMarksAreRefusedUnlessTheyAreDeclaredText(int every) {
        IntFunction<String> cells = row -> 1 + row + (row % every == 1 ? "+" : "");
        refused("weeks", cells, "weeks");
        refused("weeks", row -> 1 + row + (row % every == 1 ? "" : "+"), "weeks");
        assertThat(read(READER.withTextColumns(List.of("weeks")), "weeks", cells, "weeks")
                        .datasets()
                        .get(0)
                        .classes())
                .hasSize(40);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 1+ 2+ 3+", "7+ 13+ 16+"})
    void gradesAreClasses(String scale) {
        List<String> grades = List.of(scale.split(" "));
        assertThat(read(READER, "grade", row -> grades.get(row % grades.size()), "grade")
                        .datasets()
                        .get(0)
                        .classes())
                .containsExactlyInAnyOrderElementsOf(grades);
    }
}
