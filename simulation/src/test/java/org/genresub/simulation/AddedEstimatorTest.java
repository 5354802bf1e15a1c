package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.simulation.Studies.assertRefused;
import static org.genresub.simulation.Studies.assertSameResults;
import static org.genresub.simulation.Studies.simulate;
import static org.genresub.simulation.Studies.stopAfter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddedEstimatorTest {
    /** Six replicates of two samples, each of which serves two scenarios. */
    private static final int ESTIMATES = 24;

    private static final int ON_THE_FIRST_SAMPLE = 2;

    @TempDir
    Path fresh;

    @TempDir
    Path folder;

    private final AtomicInteger oldRuns = new AtomicInteger();
    private final AtomicInteger newRuns = new AtomicInteger();

    private static ErrorEstimator counted(AtomicInteger runs) {
        return (problem, context) -> {
            runs.incrementAndGet();
            return Estimate.of(problem.sample().y(0));
        };
    }

    private StudyBuilder smaller() {
        return Studies.small().estimator("old", counted(oldRuns));
    }

    /** It has two more, one of which shares its kernel with a stored one, in another order. */
    private StudyBuilder larger() {
        return Study.builder()
                .setting("p", 1, 2)
                .setting("n", 8, 12)
                .generator("polynomial(n={n}, degree=2, sigma=0.5)")
                .model("polynomial(degree={p})")
                .estimator("new", counted(newRuns))
                .estimator("old", counted(oldRuns))
                .estimator("chi", "bolstered(kernel=chi)")
                .estimator("both", "bolstered-posterior(kernel=chi)")
                .estimator("möody, \"x\"", Studies.MOODY)
                .baseline("old")
                .replicates(6);
    }

    @BeforeEach
    void runBoth() {
        simulate(larger()).run(fresh);
        simulate(smaller()).run(folder);
        oldRuns.set(0);
        newRuns.set(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void onlyTheNewOnesRunAndTheFolderIsThatOfAFreshRun(int threads) {
        StudyResult result = simulate(larger()).withThreads(threads).run(folder);

        assertSameResults(folder, fresh);
        assertThat(result.toString()).isEqualTo(StudyResult.read(fresh).toString());
        assertThat(oldRuns).hasValue(ON_THE_FIRST_SAMPLE);
        assertThat(newRuns).hasValue(ESTIMATES);
        assertThat(folder.resolve(".adding")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 12})
    void aStoppedRunLeavesTheFolderWholeAndResumes(int samples) throws IOException {
        String before = StudyResult.read(folder).toCsv();

        stopAfter(samples, simulate(larger()), folder);
        Files.writeString(folder.resolve(".adding/replicates.csv"), "2,1,12,3,ne", StandardOpenOption.APPEND);
        assertThat(StudyResult.read(folder).toCsv()).isEqualTo(before);
        assertRefused(
                () -> simulate(smaller().estimator("third", "loo")).run(folder),
                "Finish that run, or delete",
                ".adding");
        simulate(larger()).run(folder);

        assertSameResults(folder, fresh);
        assertThat(newRuns).hasValue(ESTIMATES + ON_THE_FIRST_SAMPLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aKillWhileTheFilesAreMovedIsMadeGood(int moved) throws IOException {
        Path draft = Files.createDirectory(folder.resolve(".adding"));
        List<String> files = List.of("replicates.csv", "summary.csv", "manifest.json");
        for (int i = 0; i < files.size(); i++) {
            Files.copy(
                    fresh.resolve(files.get(i)),
                    (i < moved ? folder : draft).resolve(files.get(i)),
                    StandardCopyOption.REPLACE_EXISTING);
        }

        assertRefused(() -> StudyResult.read(folder), "run its command again");
        simulate(larger()).run(folder);

        assertSameResults(folder, fresh);
        assertThat(newRuns).hasValue(ON_THE_FIRST_SAMPLE);
    }

    @Test
    void aClusterIsAskedForAllOnlyWhereTheStoredRowsEnd(@TempDir Path unfinished) {
        stopAfter(5, simulate(smaller()), unfinished);
        Simulation simulation = simulate(larger());
        List<Integer> asked = new ArrayList<>();

        simulation
                .withCluster(new Cluster() {
                    @Override
                    public List<Outcome> compute(int[] replicates) {
                        throw new AssertionError("The estimators were not named.");
                    }

                    @Override
                    public List<Outcome> compute(int[] replicates, List<String> estimators) {
                        asked.addAll(List.of(replicates[0], estimators.size()));
                        return simulation.compute(replicates, estimators);
                    }

                    @Override
                    public int batchSize() {
                        return 10;
                    }
                })
                .run(unfinished);

        assertThat(asked).containsExactly(1, 2, 3, 5);
        assertSameResults(unfinished, fresh);
    }

    @Test
    void shardsGainItOneByOneAndMergeOverTheEarlierResult(@TempDir Path first, @TempDir Path second) {
        List<Path> shards = List.of(first, second);
        for (int index = 1; index <= 2; index++) {
            simulate(smaller()).withShard(index, 2).run(shards.get(index - 1));
            simulate(larger()).withShard(index, 2).run(shards.get(index - 1));
        }
        StudyResult.merge(shards, folder);

        assertSameResults(folder, fresh);
    }

    @Test
    void deletedRowsAreComputedAgain() throws IOException {
        Files.delete(folder.resolve("replicates.csv"));
        simulate(larger()).run(folder);

        assertSameResults(folder, fresh);
    }

    @Test
    void nothingElseMayChangeAndNothingMayBeLost(@TempDir Path before) {
        simulate(smaller()).run(before);
        ErrorEstimator one = (problem, context) -> Estimate.of(1);

        assertRefused(() -> simulate(larger().seed(2)).run(folder), "seed is 1, not 2");
        assertRefused(() -> simulate(larger().replicates(5)).run(folder), "more than 5 replicates");
        assertRefused(() -> simulate(Studies.small().estimator("new", one)).run(folder), "its estimators are");
        assertRefused(
                () -> simulate(Studies.small().estimator("old", "loo").estimator("new", one))
                        .run(folder),
                "its old is");
        assertRefused(
                () -> simulate(Studies.small().estimator("old", one).estimator("new", one))
                        .run(folder),
                "old now gives another result");
        assertSameResults(folder, before);
        assertThat(folder.resolve(".adding")).doesNotExist();
    }

    @Test
    void aModelThatDiffersOnALaterSampleIsCaughtByItsTrueError(@TempDir Path out) {
        AtomicInteger fits = new AtomicInteger();
        StudyBuilder study = Study.builder()
                .generator("polynomial(n=10)")
                .model((sample, context) -> {
                    // Three fits make the folder, and the fourth is the check of its first sample.
                    double level = fits.incrementAndGet() == 7 ? 1 : 0;
                    return x -> level;
                })
                .estimator("resub", "resubstitution")
                .replicates(3);
        String before = simulate(study).run(out).toCsv();

        assertRefused(
                () -> simulate(study.estimator("new", counted(newRuns))).run(out),
                "the true error now gives another result in replicate 3");
        assertThat(StudyResult.read(out).toCsv()).isEqualTo(before);
    }
}
