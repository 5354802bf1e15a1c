package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.simulation.Studies.assertRefused;
import static org.genresub.simulation.Studies.assertSameResults;
import static org.genresub.simulation.Studies.simulate;
import static org.genresub.simulation.Studies.small;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.genresub.core.Estimate;
import org.genresub.core.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    @TempDir
    Path whole;

    @TempDir
    Path folder;

    private final Simulation simulation = simulate(small());

    @Test
    void resumesWhereverTheFileWasTorn() throws IOException {
        StudyResult expected = simulation.run(whole);
        byte[] rows = Files.readAllBytes(whole.resolve("replicates.csv"));
        Studies.stopAfter(0, simulation, folder);
        byte[] unfinished = Files.readAllBytes(folder.resolve("manifest.json"));
        RandomStream random = RandomStream.seeded(1);
        int header = new String(rows, StandardCharsets.UTF_8).indexOf('\n');
        IntStream ends = IntStream.of(0, 5, header, header + 1, rows.length - 1, rows.length);
        for (int length : IntStream.concat(
                        ends,
                        IntStream.generate(() -> random.nextInt(rows.length)).limit(30))
                .toArray()) {
            // A power cut can also leave zeros where the data never arrived.
            int zeros = length % 3 == 0 ? 100 : 0;
            Files.write(folder.resolve("replicates.csv"), Arrays.copyOf(Arrays.copyOf(rows, length), length + zeros));
            Files.write(folder.resolve("manifest.json"), unfinished);
            Files.deleteIfExists(folder.resolve("summary.csv"));
            StudyResult resumed = simulation.run(folder);
            assertSameResults(folder, whole);
            assertThat(resumed.failures()).isEqualTo(expected.failures());
            assertThat(resumed.warnings()).isEqualTo(expected.warnings());
        }
    }

    @Test
    void moreReplicatesExtendAFolderAndOnlyTheyAreComputed() {
        simulation.run(whole);
        simulate(small().replicates(2)).run(folder);
        Studies.stopAfter(7, simulation.withThreads(3), folder);
        assertRefused(() -> StudyResult.read(folder), "not finished");
        List<Long> seen = new ArrayList<>();
        simulation.withProgress((done, all) -> seen.add(done)).run(folder);
        assertThat(seen).containsExactly(7L, 8L, 9L, 10L, 11L, 12L);
        assertSameResults(folder, whole);
    }

    @Test
    void aDifferentStudyIsRefusedAndLeftAlone() {
        simulation.run(whole);
        simulation.run(folder);
        assertRefused(() -> simulate(small().seed(2)).run(folder), "different study", "seed is 1, not 2");
        assertRefused(() -> simulate(small().loss("absolute")).run(folder), "loss is squared, not absolute");
        assertRefused(() -> simulate(small().generator("friedman1(n={n})")).run(folder), "its generator is");
        assertRefused(() -> simulation.withShard(1, 2).run(folder), "shard 1/1, not 1/2");
        assertRefused(() -> simulate(small().replicates(5)).run(folder), "more than 5 replicates", "Ask for 6 or more");
        assertSameResults(folder, whole);
    }

    @Test
    void changedCodeUnderTheSameLabelIsRefused() {
        simulate(small().estimator("mine", (problem, context) -> Estimate.of(1)))
                .run(folder);
        assertRefused(
                () -> simulate(small().estimator("mine", (problem, context) -> Estimate.of(2)))
                        .run(folder),
                "mine now gives another result");
    }

    @Test
    void aFolderThatAnotherRunIsWritingIsRefused() {
        AtomicInteger tries = new AtomicInteger();
        simulation
                .withProgress((done, all) -> {
                    if (done == 1) {
                        tries.incrementAndGet();
                        assertRefused(() -> simulation.run(folder), "Another run is writing");
                    }
                })
                .run(folder);
        assertThat(tries).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"summary.csv", "replicates.csv", "report.html", "manifest.json"})
    void aStrangersFileIsNeverOverwritten(String name) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "{\"mine\": 1}");
        assertRefused(() -> simulation.run(folder), name, "another folder");
        assertRefused(() -> simulation.run(file), "is a file");
        assertThat(file).hasContent("{\"mine\": 1}");
    }

    @Test
    void editedRowsAreRefusedAndDeletedOnesAreComputedAgain() throws IOException {
        simulation.run(whole);
        simulation.run(folder);
        Path rows = folder.resolve("replicates.csv");
        Files.writeString(rows, Files.readString(rows).replaceAll("(\\.\\d{12})\\d+", "$1"));
        assertRefused(() -> simulation.run(folder), "has changed");
        Files.delete(rows);
        Studies.stopAfter(5, simulation, folder);
        Files.writeString(rows, Files.readString(rows).replaceFirst("\n1,1,8,2,chi", "\n1,1,8,3,chi"));
        assertRefused(() -> simulation.run(folder), "damaged in line 10");
        Files.delete(rows);
        simulation.run(folder);
        assertSameResults(folder, whole);
    }
}
