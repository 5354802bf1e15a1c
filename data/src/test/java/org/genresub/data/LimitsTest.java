package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.genresub.data.TestReading.Y;
import static org.genresub.data.TestReading.assertRefused;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.data.internal.source.Limits;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    @Test
    void readsAWideTable() {
        StringBuilder text = new StringBuilder();
        for (int i = -1; i < 200; i++) {
            for (int j = 0; j < 2000; j++) {
                text.append(i < 0 ? "g" + j : i + "." + j + "5").append(',');
            }
            text.append(i < 0 ? "y" : i).append('\n');
        }
        Dataset data = TestReading.of(text.toString()).data();
        assertThat(data.dimension()).isEqualTo(2000);
        assertThat(data.x(199, 1999)).isEqualTo(199.19995);
    }

    @Test
    void anInterruptCancelsTheReading() {
        for (byte[] file : List.of(
                "x,y\n1,2\n".getBytes(StandardCharsets.UTF_8),
                Workbooks.of(Workbooks.sheet(Workbooks.row("x", "y"), Workbooks.row(1, 2))))) {
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(() -> TestReading.of(Y, file)).isInstanceOf(CancellationException.class);
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
        }
    }

    @Test
    void refusesPastEachLimit() {
        assertRefused(Y, "x,".repeat(Limits.COLUMNS) + "y\n" + "1,".repeat(Limits.COLUMNS) + "2\n", "100,000 columns");
        assertRefused(Y, "x,y\n1,2\n3," + "a".repeat(Limits.CELL_CHARACTERS + 1), "line 3", "100,000 characters");
        assertRefused(Y, "x,y\n1,2\n" + ("a".repeat(90_000) + ",").repeat(60), "line 3", "5,000,000 characters");
        String levels = IntStream.range(0, 3003)
                .mapToObj(i -> "k" + i / 3 + "," + i)
                .collect(Collectors.joining("\n", "c,y\n", ""));
        assertRefused(Y, levels, "'c' has more than 1,000");
        assertRefused(Y.withTargets(List.of("c")), levels, "1,000");
        assertRefused(Y.withTask(Task.CLASSIFICATION), levels.replace("k", ""), "limit for classes");
    }

    @Test
    @Tag("process")
    void refusesUnderASmallHeap(@TempDir Path folder) throws IOException, InterruptedException {
        Path rows = Files.writeString(folder.resolve("rows.csv"), "x,y\n" + "1,2\n".repeat(3_000_000));
        Path line = Files.writeString(folder.resolve("line.csv"), "a".repeat(40_000_000));
        Path output = folder.resolve("output.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx32m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Refusals.class.getName(),
                        rows.toString(),
                        line.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readString(output))
                .contains("rows.csv: The table does not fit in memory: its first", "-Xmx", "100,000 characters");
    }

    /** Prints why each file is refused. */
    static final class Refusals {
        private Refusals() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    TableReader.create().read(Path.of(file), "y");
                } catch (BadInputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
