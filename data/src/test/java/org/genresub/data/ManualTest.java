package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.Dataset;
import org.genresub.core.internal.text.Numbers;
import org.genresub.data.internal.source.Limits;
import org.junit.jupiter.api.Test;

/** Holds docs/input.md to the code. */
class ManualTest {
    @Test
    void runsTheExample() {
        Path file = Path.of("../examples/data/trees.csv");

        Dataset trees = TableReader.create()
                .withFeatures(List.of("Girth", "Height"))
                .withIncompleteRowsDropped(true)
                .withWarningsTo(System.err::println)
                .read(file, "Volume");

        assertThat(trees.rows()).isEqualTo(31);
        assertThat(trees.x(0)).containsExactly(8.3, 70);
    }

    @Test
    void statesTheLimits() throws IOException {
        assertThat(Files.readString(Path.of("../docs/input.md")))
                .contains(
                        "| Rows | " + Numbers.count(Limits.ROWS) + " |",
                        "| Columns | " + Numbers.count(Limits.COLUMNS) + " |",
                        "a cell | " + Numbers.count(Limits.CELL_CHARACTERS) + " |",
                        "a row | " + Numbers.count(Limits.ROW_CHARACTERS) + " |",
                        "classes | " + Numbers.count(Limits.LEVELS) + " |",
                        "unpacked | " + Numbers.count((double) Limits.UNPACKED_BYTES) + " bytes |");
    }

    @Test
    void namesEverySettingsMethod() throws IOException {
        List<String> methods = Arrays.stream(TableReader.class.getMethods())
                .map(Method::getName)
                .filter(name -> name.startsWith("with"))
                .map(name -> "`" + name + "`")
                .toList();
        assertThat(Files.readString(Path.of("../docs/input.md"))).contains(methods);
    }
}
