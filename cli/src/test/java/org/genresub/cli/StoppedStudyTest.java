package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, run out of disk, or have little memory. */
@DisabledOnOs(OS.WINDOWS)
@Tag("process")
@Timeout(600)
class StoppedStudyTest {
    private static final String REPLICATES = "20000";

    @TempDir
    Path folder;

    @Test
    void nothingIsLostToAFullDiskOrASignal() throws Exception {
        String study = study();
        Path out = folder.resolve("out");
        Path rows = out.resolve("replicates.csv");

        Process full = start("ulimit -f 101", "-Xmx64m", study, "--replicates", REPLICATES);
        assertThat(full.waitFor()).isEqualTo(1);
        assertThat(folder.resolve("log")).content().contains("error: Cannot write to", "the same command then resumes");

        for (boolean forcibly : new boolean[] {true, false}) {
            long before = Files.size(rows);
            // So many replicates cannot end before the signal comes.
            Process process = start(":", "-Xmx64m", study, "--replicates", "100000000");
            try {
                while (process.isAlive() && Files.size(rows) < before + 100_000) {
                    Thread.sleep(5);
                }
                assertThat(Run.of("simulate", study, "--out", out.toString()).err())
                        .contains("Another run is writing");
            } finally {
                ProcessHandle handle = process.toHandle();
                assertThat(forcibly ? handle.destroyForcibly() : handle.destroy())
                        .isTrue();
            }
            assertThat(process.waitFor()).isEqualTo(forcibly ? 128 + 9 : 128 + 15);
        }
        assertThat(folder.resolve("log")).content().contains("Resuming", "Interrupted. The same command resumes.");

        String enough = Long.toString(Files.size(rows) / 100);
        assertThat(Run.of("simulate", study, "--out", out.toString(), "--replicates", enough)
                        .err())
                .startsWith("Resuming");
        Run.of("simulate", study, "--out", folder.resolve("whole").toString(), "--replicates", enough);
        assertThat(out.resolve("summary.csv")).hasSameBinaryContentAs(folder.resolve("whole/summary.csv"));
        assertThat(Files.mismatch(rows, folder.resolve("whole/replicates.csv"))).isEqualTo(-1);
    }

    @Test
    void memoryDoesNotGrowWithTheReplicates() throws Exception {
        // Kept in memory, these 600,000 outcomes would need more than twice the heap.
        assertThat(start(":", "-Xmx16m", study(), "--replicates", "200000").waitFor())
                .isZero();
        assertThat(start(":", "-Xmx16m", study(), "--replicates", "200001").waitFor())
                .isZero();
        assertThat(folder.resolve("out/summary.csv")).content().contains("c,200001,0,");
    }

    private String study() throws IOException {
        return Files.writeString(folder.resolve("study.toml"), """
                        format = 1
                        generator = "polynomial(n=5)"
                        model = "polynomial"
                        estimators = {a = "resubstitution", b = "resubstitution", c = "resubstitution"}
                        """).toString();
    }

    private Process start(String limit, String heap, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                limit + "; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "simulate",
                "--threads",
                "2",
                "--out",
                folder.resolve("out").toString()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }
}
