package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.genresub.simulation.Studies.assertRefused;
import static org.genresub.simulation.Studies.simulate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Result folders that genresub 1.0.0 wrote. */
class FirstReleaseTest {
    private static final Path FIXTURES = Path.of("src/test/resources/release-1.0.0");
    private static final int UNFINISHED_REPLICATES = 60;

    private final Study steady = Study.read(FIXTURES.resolve("steady.toml"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"finished", "shard-2", "conditional-finished"})
    void aFinishedFolderOpensWithItsOwnFigures(String name) throws IOException {
        StudyResult result = StudyResult.read(FIXTURES.resolve(name));

        assertThat(Studies.withoutLaterColumns(result.toCsv()))
                .isEqualTo(Files.readString(FIXTURES.resolve(name).resolve("summary.csv")));
        assertThat(result.provenance())
                .containsEntry("genresub", List.of("1.0.0"))
                .doesNotContainKey("plugins");
    }

    @Test
    void shardsMergeToTheFolderOfOneRun() {
        StudyResult.merge(List.of(FIXTURES.resolve("shard-2"), FIXTURES.resolve("shard-1")), folder);

        for (String file : List.of("replicates.csv", "manifest.json")) {
            assertThat(folder.resolve(file))
                    .hasSameBinaryContentAs(FIXTURES.resolve("finished").resolve(file));
        }
        assertThat(folder.resolve("summary.csv"))
                .content()
                .startsWith("n,width,estimator,")
                .contains(",coverage,truth,mean_width\n");
    }

    @Test
    void anOlderShardJoinsNewerOnesOnceItIsTakenOver() throws IOException {
        Path old = copy("shard-1");
        simulate(steady).withShard(2, 2).run(folder.resolve("new"));
        List<Path> shards = List.of(old, folder.resolve("new"));

        assertRefused(() -> StudyResult.merge(shards, folder.resolve("out")), "by 1.0.0", "older shard again");
        simulate(steady).withShard(1, 2).run(old);
        assertSameFigures(
                StudyResult.merge(shards, folder.resolve("out")), StudyResult.read(FIXTURES.resolve("finished")));
    }

    @Test
    void anUnfinishedFolderResumesThoughItsSpecsHaveFewerParameters() throws IOException {
        Path out = copy("unfinished");
        edit(out.resolve("manifest.json"), "cv(folds=4, repeats=1)", "cv(folds=4)");
        Simulation simulation = simulate(steady.withReplicates(UNFINISHED_REPLICATES));
        List<Long> progress = new ArrayList<>();

        StudyResult resumed =
                simulation.withProgress((done, all) -> progress.add(done)).run(out);

        assertThat(progress.get(0)).as("the samples of seven stored replicates").isEqualTo(14);
        assertSameFigures(resumed, simulation.run());
        assertThat(resumed.provenance().get("genresub")).doesNotContain("1.0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"finished", "unfinished"})
    void aFolderGainsAnEstimatorABaselineAndReplicates(String name) throws IOException {
        Path out = copy(name);
        Simulation larger = simulate(Study.parse(steady.toml().orElseThrow() + "resub = 'resubstitution'", FIXTURES)
                .withBaseline("cv")
                .withReplicates(9));

        assertSameFigures(larger.run(out), larger.run());
        assertThat(StudyResult.read(out).ratios())
                .extracting(RmseRatio::estimator)
                .containsExactly("mpe", "fixed", "resub");
    }

    @Test
    void rowsThatComputeOtherwiseAreRefusedWithTheWayOut() throws IOException {
        Path out = copy("unfinished");
        edit(out.resolve("replicates.csv"), "\n2,20,0.1,4,mpe,", "\n2,20,0.1,4,mpe,1");
        String rows = Files.readString(out.resolve("replicates.csv"));

        assertRefused(
                () -> simulate(steady.withReplicates(UNFINISHED_REPLICATES)).run(out),
                "mpe in replicate 4 of scenario 2",
                "Continue it with genresub 1.0.0",
                "a new folder");
        assertThat(out.resolve("replicates.csv")).content().isEqualTo(rows);
        assertThat(out.resolve("manifest.json")).hasSameBinaryContentAs(FIXTURES.resolve("unfinished/manifest.json"));
    }

    @Test
    void anUnfinishedStudyOfAnEstimatorWithNewDefaultsIsRefused() throws IOException {
        Path out = copy("conditional-unfinished");
        Study study = Study.read(FIXTURES.resolve("conditional.toml")).withReplicates(UNFINISHED_REPLICATES);

        assertRefused(
                () -> simulate(study).run(out),
                "another result for conditional",
                "law=knn(k=3)",
                "Continue it with genresub 1.0.0");
    }

    @Test
    void whereASpecHasChangedEveryRowIsChecked() throws IOException {
        Path out = copy("unfinished");
        edit(out.resolve("manifest.json"), "cv(folds=4", "cv(folds=5");
        edit(out.resolve("replicates.csv"), "\n1,12,0.1,7,cv,", "\n1,12,0.1,7,cv,1");

        assertRefused(
                () -> simulate(steady.withReplicates(UNFINISHED_REPLICATES)).run(out),
                "cv in replicate 7",
                "its cv is cv(folds=5");
    }

    private static void assertSameFigures(StudyResult actual, StudyResult expected) {
        assertThat(actual.summaries()).zipSatisfy(expected.summaries(), (a, b) -> {
            assertThat(a.replicates()).isEqualTo(b.replicates());
            assertThat(a.rmse()).isCloseTo(b.rmse(), within(1e-9));
        });
    }

    private static void edit(Path file, String text, String replacement) throws IOException {
        assertThat(file).content().contains(text);
        Files.writeString(file, Files.readString(file).replace(text, replacement));
    }

    private Path copy(String name) throws IOException {
        Path copy = Files.createDirectory(folder.resolve(name));
        for (String file : List.of("manifest.json", "replicates.csv")) {
            Files.copy(FIXTURES.resolve(name).resolve(file), copy.resolve(file));
        }
        return copy;
    }
}
