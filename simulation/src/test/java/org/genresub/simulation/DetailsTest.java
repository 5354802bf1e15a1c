package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.genresub.simulation.Studies.assertRefused;
import static org.genresub.simulation.Studies.assertSameResults;
import static org.genresub.simulation.Studies.simulate;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.genresub.core.ErrorEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DetailsTest {
    private static final String AWKWARD = "a \"b\",\n=\u202e\\ö";

    @TempDir
    Path folder;

    /** It fails now and then, and otherwise tells twice its value and some constants. */
    private static ErrorEstimator telling(int constant) {
        return (problem, context) -> {
            var estimate = Studies.MOODY.estimate(problem, context);
            return estimate.withDetails(Map.of(
                    "twice",
                    2 * estimate.value(),
                    "kernel",
                    Map.of("steps", List.of(constant, 0.1), "name", "chi", "exact", true),
                    AWKWARD,
                    Double.NEGATIVE_INFINITY));
        };
    }

    private static StudyBuilder study() {
        return Studies.small().estimator("mine", telling(3));
    }

    @Test
    void numbersAreKeptByNameInMemoryAndInTheFolder() {
        Simulation simulation = simulate(study().details("mine").replicates(30));
        List<Outcome> outcomes = simulation.run().details(3, "mine");

        assertThat(outcomes).hasSize(30).anyMatch(Outcome::failed).allMatch(outcome -> outcome.scenario() == 3);
        assertThat(outcomes)
                .filteredOn(Outcome::failed)
                .allMatch(outcome -> outcome.details().isEmpty());
        assertThat(outcomes)
                .filteredOn(outcome -> !outcome.failed())
                .isNotEmpty()
                .allSatisfy(outcome -> assertThat(outcome.details())
                        .containsExactly(
                                entry(AWKWARD, Double.NEGATIVE_INFINITY),
                                entry("kernel.steps.1", 3.0),
                                entry("kernel.steps.2", 0.1),
                                entry("twice", 2 * outcome.estimate())));
        assertThat(simulation.run(folder).details(3, "mine")).isEqualTo(outcomes);
        assertThat(StudyResult.read(folder).details(3, "mine")).isEqualTo(outcomes);
        assertThat(folder.resolve("manifest.json")).content().contains("\"format\": 3");
        assertRefused(() -> StudyResult.read(folder).details(3, "chi"), "does not keep the details of chi");
    }

    @Test
    void theySurviveResumingShardingAndAdding() {
        Simulation all = simulate(study().estimator("last", "loo").details("mine", "chi"));
        Path whole = folder.resolve("whole");
        all.run(whole);

        Path resumed = folder.resolve("resumed");
        Studies.stopAfter(5, all, resumed);
        all.run(resumed);
        assertSameResults(resumed, whole);

        List<Path> shards = List.of(folder.resolve("1"), folder.resolve("2"));
        all.withShard(1, 2).run(shards.get(0));
        all.withShard(2, 2).run(shards.get(1));
        StudyResult.merge(shards, folder.resolve("merged"));
        assertSameResults(folder.resolve("merged"), whole);

        Path grown = folder.resolve("grown");
        simulate(Studies.small()).run(grown);
        StudyResult earlier = simulate(study().details("mine")).run(grown);
        all.run(grown);
        assertSameResults(grown, whole);
        assertRefused(() -> earlier.details(1, "mine"), "has changed since");
    }

    @Test
    void aStudyOfAMetricKeepsThemToo() {
        simulate(Studies.small().metric("rmse").details("chi")).run(folder);

        assertThat(StudyResult.read(folder).provenance()).containsEntry("metric", List.of("rmse"));
        assertThat(StudyResult.read(folder).details(1, "chi"))
                .noneMatch(outcome -> outcome.details().isEmpty());
    }

    @Test
    void theyAreNeitherDroppedNorMixed() {
        simulate(study().details("mine")).run(folder);

        assertRefused(() -> simulate(study()).run(folder), "keeps the details of mine", "Ask for them again");
        assertRefused(
                () -> simulate(Studies.small().estimator("mine", telling(4)).details("mine"))
                        .run(folder),
                "mine now gives another result");
    }

    @Test
    void aStudyFileNamesThemAndItsBaseline() {
        String text = "format = 1\ngenerator = 'polynomial(n=9)'\nmodel = 'tree'\nestimators = {a = 'loo', b = 'cv'}\n";
        Study study = Study.parse(text + "baseline = 'a'\ndetails = ['b']", folder);

        assertThat(study.baseline()).contains("a");
        assertThat(study.withDetails(List.of("a", "b")).details()).containsExactly("b", "a");
        assertRefused(() -> Study.parse(text + "details = true", folder), "line 5", "by their labels");
        assertRefused(() -> Study.parse(text + "details = ['c']", folder), "no estimator 'c' whose details", "a or b");
        assertRefused(() -> study().setting("details", 1).details("mine").build(), "name of a column");
    }
}
