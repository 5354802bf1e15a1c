package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.genresub.simulation.Studies.assertRefused;
import static org.genresub.simulation.Studies.assertSameResults;
import static org.genresub.simulation.Studies.simulate;
import static org.genresub.simulation.Studies.small;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
    @TempDir
    Path folder;

    /** A sample is three normal numbers, and the truth is 0, so an estimate is its own error. */
    private static StudyBuilder normals() {
        return Study.builder()
                .generator(random -> new DataGenerator.Draw(threeNormals(random), (model, loss) -> 0))
                .model((sample, context) -> x -> 0);
    }

    private static Dataset threeNormals(RandomStream random) {
        return Dataset.of(
                new double[3][1], new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()});
    }

    /** Two scenarios whose errors are given: mine fails in every seventh replicate of the first, and base in the third. */
    private static StudyResult given(int replicates) {
        Study study = normals()
                .setting("s", 1, 2)
                .estimatorFor("mine", scenario -> (problem, context) -> Estimate.of(0))
                .estimator("base", "resubstitution")
                .baseline("base")
                .replicates(replicates)
                .build();
        return simulate(study)
                .withCluster(new Cluster() {
                    @Override
                    public List<Outcome> compute(int[] chosen) {
                        int r = chosen[0];
                        List<Outcome> outcomes = new ArrayList<>();
                        for (int s = 1; s <= 2; s++) {
                            outcomes.add(outcome(
                                    s, r, "mine", s == 1 && r % 7 == 0, Math.sin(r * s) + 0.3 * Math.cos(3 * r)));
                            outcomes.add(outcome(s, r, "base", r == 3, s * Math.sin(r * s) + 0.5));
                        }
                        return outcomes;
                    }

                    @Override
                    public int batchSize() {
                        return 1;
                    }
                })
                .run();
    }

    private static Outcome outcome(int scenario, int replicate, String label, boolean failed, double error) {
        return new Outcome(
                scenario,
                replicate,
                label,
                failed ? Double.NaN : 5 + error,
                5,
                Double.NaN,
                Double.NaN,
                failed ? "No." : "",
                List.of());
    }

    /** The expected figures are those of ratios.R, in the resources. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            8, 0, 13, 0.6058362152, 0.4312988931, 0.8510050120
            8, 1, 6, 0.8567583220, 0.5704542034, 1.2867550416
            8, 2, 7, 0.4284026315, 0.3070256768, 0.5977637329
            50, 0, 91, 0.6503763133, 0.5794868198, 0.7299378251
            50, 1, 42, 0.8648169566, 0.7432034215, 1.0063306313
            50, 2, 49, 0.4891085283, 0.4419048782, 0.5413544050
            """)
    void agreesWithR(int replicates, int scenario, long pairs, double value, double lower, double upper) {
        StudyResult result = given(replicates);
        RmseRatio ratio = scenario == 0 ? result.ratios().get(0) : result.ratio(scenario, "mine");

        assertThat(ratio.pairs()).isEqualTo(pairs);
        assertThat(ratio.value()).isCloseTo(value, within(1e-8));
        assertThat(ratio.interval().orElseThrow().lower()).isCloseTo(lower, within(1e-8));
        assertThat(ratio.interval().orElseThrow().upper()).isCloseTo(upper, within(1e-8));
    }

    /**
     * The errors have the correlation 0.6 and the true ratio 0.8. The four scenarios share the baseline's error and most of
     * the other's, so an interval that took them as independent would be little more than half as wide.
     */
    @ParameterizedTest
    @CsvSource({"15", "100"})
    void theIntervalsCoverTheTrueRatio(int replicates) {
        int studies = 1000;
        Study study = normals()
                .setting("angle", 0.0, 0.2, 0.4, 0.6)
                .estimator(
                        "base",
                        (problem, context) -> Estimate.of(problem.sample().y(0)))
                .estimatorFor("mine", scenario -> {
                    double angle = scenario.value("angle");
                    return (problem, context) -> {
                        double[] z = problem.sample().targets();
                        return Estimate.of(
                                0.8 * (0.6 * z[0] + 0.8 * (Math.cos(angle) * z[1] + Math.sin(angle) * z[2])));
                    };
                })
                .baseline("base")
                .replicates(replicates)
                .build();
        double overall = 0;
        double single = 0;
        for (int seed = 1; seed <= studies; seed++) {
            StudyResult result = simulate(study.withSeed(seed)).run();
            overall += result.ratios().get(0).interval().orElseThrow().contains(0.8) ? 1 : 0;
            single += result.ratio(1, "mine").interval().orElseThrow().contains(0.8) ? 1 : 0;
        }
        double threeErrors = 3 * Math.sqrt(0.9 * 0.1 / studies);
        assertThat(overall / studies).isCloseTo(0.9, within(threeErrors));
        assertThat(single / studies).isCloseTo(0.9, within(threeErrors));
    }

    @Test
    void whatIsUndefinedIsLeftOutAndCounted() {
        StudyBuilder study = normals()
                .setting("ratio", 0, 3)
                .estimator("base", (problem, context) -> Estimate.of(2))
                .estimatorFor("mine", s -> (problem, context) -> Estimate.of(2 * s.value("ratio")))
                .estimator("broken", (problem, context) -> Estimate.of(Double.NaN))
                .baseline("base");

        StudyResult one = simulate(study.replicates(1)).run();
        assertThat(one.ratios()).extracting(Object::toString).containsExactly("3.000", "-");
        assertThat(one.ratios()).extracting(RmseRatio::scenarios).containsExactly(1, 0);
        assertThat(one.toString()).contains("over base's 3.000", "RMSE of mine over base's, overall: 3.000");
        assertThat(simulate(study.replicates(4)).run().toCsv().lines())
                .satisfies(
                        lines -> assertThat(lines.get(0))
                                .endsWith(
                                        ",width,baseline,pairs,mean_ratio,ratio_lower,ratio_upper,overall_ratio,overall_lower,overall_upper"))
                .anyMatch(line -> line.matches("0,mine,.*,base,0,,,,3,3,3"))
                .anyMatch(line -> line.matches("3,mine,.*,base,4,3,3,3,3,3,3"))
                .anyMatch(line -> line.matches("3,broken,.*,base,0,,,,,,"));
    }

    @Test
    void aBaselineIsNamedChangedOrDroppedWithoutNewRows() {
        Path out = folder.resolve("out");
        simulate(small()).run(folder.resolve("plain"));
        StudyResult expected = simulate(small().baseline("chi")).run(folder.resolve("named"));
        simulate(small().baseline("möody, \"x\"")).run(out);

        List<Long> progress = new ArrayList<>();
        simulate(small().baseline("chi"))
                .withProgress((done, all) -> progress.add(done))
                .run(out);
        assertThat(progress).containsExactly(12L);
        assertSameResults(out, folder.resolve("named"));
        assertThat(StudyResult.read(out).ratios()).isEqualTo(expected.ratios()).hasSize(1);
        assertThat(StudyResult.read(folder.resolve("plain"), "chi").toCsv()).isEqualTo(expected.toCsv());
        simulate(small()).run(out);
        assertSameResults(out, folder.resolve("plain"));
    }

    @Test
    void shardsThatDifferInTheirBaselineMergeOnceOneIsChosen() {
        simulate(small().baseline("chi")).run(folder.resolve("whole"));
        List<Path> shards = List.of(folder.resolve("1"), folder.resolve("2"));
        simulate(small()).withShard(1, 2).run(shards.get(0));
        simulate(small().baseline("chi")).withShard(2, 2).run(shards.get(1));
        Path out = folder.resolve("out");

        assertRefused(() -> StudyResult.merge(shards, out), "differ in their baseline");
        assertRefused(() -> StudyResult.merge(shards, out, "cho"), "no estimator 'cho' to be the baseline", "chi");
        assertThat(out).doesNotExist();
        StudyResult.merge(shards, out, "chi");
        assertSameResults(out, folder.resolve("whole"));
    }

    @Test
    void anUnknownOrMissingBaselineIsRefused() {
        assertRefused(
                () -> small().baseline("cv").build(), "no estimator 'cv' to be the baseline", "by its label: chi or");
        StudyResult plain = simulate(small()).run();
        assertThat(plain.ratios()).isEmpty();
        assertRefused(() -> plain.ratio(1, "chi"), "no baseline");
    }
}
