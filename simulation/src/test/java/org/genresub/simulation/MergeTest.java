package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.simulation.Studies.assertRefused;
import static org.genresub.simulation.Studies.simulate;
import static org.genresub.simulation.Studies.small;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 7})
    void shardsInAnyOrderMakeTheFolderOfOneRun(int count) {
        StudyResult whole = simulate(small()).run(folder.resolve("whole"));
        List<Path> shards = new ArrayList<>();
        for (int index = count; index >= 1; index--) {
            shards.add(shard("s" + index, small(), index, count));
        }
        StudyResult merged = StudyResult.merge(shards, folder.resolve("out"));
        Studies.assertSameResults(folder.resolve("out"), folder.resolve("whole"));
        assertThat(merged.ranking()).isEqualTo(whole.ranking());

        assertThat(simulate(small().replicates(9)).run(folder.resolve("out")).toCsv())
                .isEqualTo(simulate(small().replicates(9)).run().toCsv());
        assertRefused(() -> StudyResult.merge(shards, folder.resolve("out")), "already holds more");
    }

    @Test
    void refusesShardsThatDoNotMakeOneStudy() {
        Path first = shard("first", small(), 1, 2);
        Path second = shard("second", small(), 2, 2);
        Path stopped = folder.resolve("stopped");
        Studies.stopAfter(1, simulate(small()).withShard(2, 2), stopped);

        refuses(List.of(first), "Shard 2/2 is missing");
        refuses(List.of(first, second, shard("copy", small(), 2, 2)), "overlap");
        refuses(List.of(first, shard("seed", small().seed(5), 2, 2)), "seed is 5, not 1");
        refuses(List.of(first, shard("loss", small().loss("absolute"), 2, 2)), "loss is absolute");
        refuses(List.of(first, shard("longer", small().replicates(8), 2, 2)), "replicates number 8, not 6");
        refuses(List.of(first, shard("thirds", small(), 2, 3)), "shards number 3, not 2");
        refuses(List.of(first, stopped), "not finished");
        refuses(List.of(first, folder), "has no manifest.json");
        assertRefused(() -> StudyResult.merge(List.of(first, second), second), "is one of the shards");
        assertRefused(() -> simulate(small()).withShard(0, 2), "count from 1");
    }

    private void refuses(List<Path> shards, String words) {
        assertRefused(() -> StudyResult.merge(shards, folder.resolve("out")), words);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private Path shard(String name, StudyBuilder study, int index, int count) {
        simulate(study).withShard(index, count).run(folder.resolve(name));
        return folder.resolve(name);
    }
}
