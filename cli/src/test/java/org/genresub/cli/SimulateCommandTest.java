package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    static final String STUDY = "../examples/studies/friedman.toml";

    @TempDir
    Path folder;

    private String at(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void shardsMergeToTheFilesOfOneRun() {
        Run whole = Run.of("simulate", STUDY, "--out", at("whole"), "--replicates", "5", "--seed", "3");
        assertThat(whole.status()).isZero();
        assertThat(whole.out()).contains("friedman: 4 scenarios, 5 replicates", "relative RMSE", "report.html");
        assertThat(whole.err()).startsWith("Drawing 10 samples.\n");
        for (String shard : List.of("1", "2")) {
            Run.of("simulate", STUDY, "--out", at(shard), "--replicates", "5", "--seed", "3", "--shard", shard + "/2");
        }
        assertThat(folder.resolve("1/report.html")).content().contains("shard 1/2 alone");
        assertThat(Run.of("merge", at("2"), "--out", at("merged")).status()).isEqualTo(2);
        assertThat(Run.of("merge", at("2"), at("1"), "--out", at("merged")).status())
                .isZero();
        for (String file :
                List.of("summary.csv", "replicates.csv", "manifest.json", "report.html", "plots/bias-1.svg")) {
            assertThat(folder.resolve("merged/" + file)).hasSameBinaryContentAs(folder.resolve("whole/" + file));
        }
    }

    @Test
    void oneReplicateRunAlonePrintsItsStoredRows() throws IOException {
        Run.of("simulate", STUDY, "--out", at("out"), "--replicates", "3");
        List<String> stored = Files.readAllLines(folder.resolve("out/replicates.csv"));
        assertThat(Run.of("simulate", STUDY, "--rerun", "3").out().lines())
                .hasSize(13)
                .isSubsetOf(stored);
        assertThat(Run.of("simulate", STUDY, "--rerun", "2", "--scenario", "4")
                        .out()
                        .lines()
                        .skip(1))
                .hasSize(3)
                .isSubsetOf(stored)
                .allMatch(line -> line.startsWith("4,80,2,2,"));
    }

    @Test
    void aPrintedStudyRunsAsTheBundledOneDoesOnOtherData() throws IOException {
        assertThat(Run.of("study").out()).contains("paper (108 scenarios, 100 replicates)", "arena");
        Files.writeString(folder.resolve("copy.toml"), Run.of("study", "arena").out());
        Files.write(
                folder.resolve("mine.csv"),
                Stream.concat(Stream.of("a,y"), IntStream.range(0, 150).mapToObj(i -> i * 7 % 31 + "," + i * i % 17))
                        .toList());
        Function<String, Run> run =
                study -> Run.of("simulate", study, "--data", at("mine.csv"), "--rerun", "1", "--scenario", "1");
        assertThat(run.apply(at("copy.toml")).out())
                .contains("\n1,mine,20,linear,1,cv10,")
                .isEqualTo(run.apply("arena").out());
    }

    @Test
    void failuresAreToldAndOnlyTotalFailureIsAnError() throws IOException {
        String text = Files.readString(Path.of(STUDY))
                .replace("bayes-polynomial(degree={degree})", "bayes-polynomial(degree=3)");
        Files.writeString(folder.resolve("some.toml"), text);
        Run some = Run.of("simulate", at("some.toml"), "--out", at("some"), "--replicates", "2");
        assertThat(some.status()).isZero();
        assertThat(some.err()).contains("Failed: 4 estimates of post, first in replicate 1 of scenario 1", "4 of 24");

        Files.writeString(
                folder.resolve("all.toml"), text.replace("degree=3", "degree=4").replaceAll("(cv10|xy-mpe) =.*", ""));
        Run all = Run.of("simulate", at("all.toml"), "--out", at("all"), "--replicates", "2");
        assertThat(all.status()).isEqualTo(1);
        assertThat(all.err()).contains("Every estimate failed");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aStudyFileStartsAProgramOnlyWithLeave() throws IOException {
        Files.writeString(folder.resolve("s.toml"), """
                format = 1
                replicates = 2
                generator = "polynomial(n=10, sigma=0, test=50)"
                model = '''command(run="awk 'NR > 1 { print 3 + $1 }'")'''
                estimators.resub = "resubstitution"
                """);
        Run refused = Run.of("simulate", at("s.toml"), "--out", at("out"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--allow-commands");
        assertThat(folder.resolve("out")).doesNotExist();
        Run allowed = Run.of("simulate", at("s.toml"), "--rerun", "1", "--allow-commands");
        String[] cells = allowed.out().lines().toList().get(1).split(",", -1);
        assertThat(Double.parseDouble(cells[3])).isCloseTo(4, within(1e-4));
        assertThat(Double.parseDouble(cells[4])).isCloseTo(4, within(1e-4));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aProgramBesideTheStudyRunsInItsFolder() throws IOException {
        Path program = Files.writeString(folder.resolve("predict.sh"), "#!/bin/sh\nexec awk -f model.awk\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();
        Files.writeString(folder.resolve("model.awk"), "NR > 1 { print 4 + $1 }");
        for (String command : List.of("./predict.sh", "sh predict.sh")) {
            Files.writeString(folder.resolve("s.toml"), """
                format = 1
                generator = "polynomial(n=10, sigma=0, test=50)"
                model = 'command(run="COMMAND")'
                estimators.resub = "resubstitution"
                """.replace("COMMAND", command));

            Run run = Run.of("simulate", at("s.toml"), "--rerun", "1", "--allow-commands");

            String[] cells = run.out().lines().toList().get(1).split(",", -1);
            assertThat(Double.parseDouble(cells[3])).as(run.out()).isCloseTo(9, within(1e-3));
        }
    }

    @Test
    void aPluginMayMoveBetweenRunsButNotChange() throws IOException {
        PluginJars jars = new PluginJars(folder);
        // The edit leaves the first sample's results as they were, so only the hash can tell.
        String body =
                "register(Kind.LOSS, \"mine\", \"Any\").factory(args -> (y, p) -> Math.min(Math.abs(y - p), LIMIT));";
        Path jar = jars.jar("mine.jar", "Mine", body.replace("LIMIT", "1e6"));
        Files.writeString(folder.resolve("s.toml"), """
            format = 1
            generator = "polynomial(n=10, test=50)"
            model = "polynomial"
            loss = "mine"
            estimators.resub = "resubstitution"
            """);
        BiFunction<Path, String, Run> run = (plugin, replicates) -> Run.of(
                "simulate",
                at("s.toml"),
                "--out",
                at("out"),
                "--plugin-path",
                plugin.toString(),
                "--replicates",
                replicates);

        assertThat(run.apply(jar, "2").status()).isZero();
        assertThat(folder.resolve("out/manifest.json"))
                .content()
                .contains(
                        "mine.jar",
                        Hashing.sha256().hashBytes(Files.readAllBytes(jar)).toString());
        assertThat(run.apply(Files.move(jar, folder.resolve("moved.jar")), "3").status())
                .isZero();
        Run refused = run.apply(jars.jar("moved.jar", "Mine", body.replace("LIMIT", "1e7")), "4");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("the plugin moved.jar", "has changed");
    }

    @Test
    void anEstimatorIsAddedFromANewOrRebuiltPluginUnlessStoredFiguresChange() throws IOException {
        PluginJars jars = new PluginJars(folder);
        String part = "register(Kind.ESTIMATOR, \"NAME\", \"Any\").factory(args -> (p, c) -> Estimate.of(VALUE));";
        String first = part.replace("NAME", "first").replace("VALUE", "p.sample().rows()");
        String second = part.replace("NAME", "second").replace("VALUE", "p.sample().y(0)");
        BiFunction<Path, String, Run> run = (jar, out) -> Run.of(
                "simulate", at("s.toml"), "--out", at(out), "--replicates", "3", "--plugin-path", jar.toString());
        Path file = Files.copy(Path.of(STUDY), folder.resolve("s.toml"));
        Run.of("simulate", at("s.toml"), "--out", at("out"), "--replicates", "3");

        Files.writeString(file, "first = 'first'\n", StandardOpenOption.APPEND);
        assertThat(run.apply(jars.jar("mine.jar", "Mine", first), "out").status())
                .isZero();

        // The edit leaves the first sample's results as they were.
        Files.writeString(file, "second = 'second'\n", StandardOpenOption.APPEND);
        Run refused =
                run.apply(jars.jar("edited.jar", "Mine", first.replace("p.sample().rows()", "40") + second), "out");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("first now gives another result", "n=80", "the plugin mine.jar");

        Path rebuilt = jars.jar("rebuilt.jar", "Mine", first + second);
        assertThat(run.apply(rebuilt, "out").status()).isZero();
        assertThat(run.apply(rebuilt, "fresh").status()).isZero();
        for (String name : List.of("summary.csv", "replicates.csv", "manifest.json", "report.html")) {
            assertThat(folder.resolve("out/" + name)).hasSameBinaryContentAs(folder.resolve("fresh/" + name));
        }
    }

    @Test
    void aFinishedFolderGetsABaselineFromEitherCommand() {
        Run.of("simulate", STUDY, "--out", at("out"), "--replicates", "4");
        Run merged = Run.of("merge", at("out"), "--out", at("copy"), "--baseline", "cv10");
        Run again = Run.of("simulate", STUDY, "--out", at("out"), "--replicates", "4", "--baseline", "cv10");

        assertThat(again.err()).contains("8 of 8 samples are done");
        assertThat(List.of(merged.out(), again.out()))
                .allSatisfy(out -> assertThat(out)
                        .contains("RMSE over cv10's [90% interval]")
                        .containsPattern("post +4 scenarios +[\\d.]+ \\[[\\d.]+, [\\d.]+]\n +scenario 1 "));
        assertThat(folder.resolve("copy/summary.csv")).hasSameBinaryContentAs(folder.resolve("out/summary.csv"));
        assertThat(Run.of("simulate", STUDY, "--rerun", "1", "--details", "xy-mpe")
                        .out())
                .contains(",warnings,details\n")
                .containsPattern(",xy-mpe,.*,\"\\{\"\"\\w");
    }

    @Test
    void withOneEstimatorTheModelsTrueErrorsAreCompared() throws IOException {
        // For y = 1 + x + e with the variance 1/12 in both, the best constant has twice the error of the best line.
        Files.writeString(folder.resolve("s.toml"), """
            format = 1
            replicates = 2
            generator = "polynomial(n={n}, sigma=0.288675)"
            settings.n = [20000, 30000]
            models = {flat = "polynomial(degree=0)", line = "polynomial(degree=1)"}
            estimators.resub = "resubstitution"
            """);

        assertThat(Run.of("simulate", at("s.toml"), "--out", at("out")).out()).containsPattern("line +0\\.500 +2 of 2");
        assertThat(folder.resolve("out/report.html")).content().contains("True error", "0.167", "0.0833");
    }

    @Test
    void foldersOfTheFirstReleaseMergeAndGetTheirReport() {
        String fixtures = "../simulation/src/test/resources/release-1.0.0/";

        assertThat(Run.of("merge", fixtures + "shard-1", fixtures + "shard-2", "--out", at("joined"))
                        .out())
                .contains("steady: 2 scenarios, 4 replicates");
        assertThat(Run.of("merge", fixtures + "conditional-finished", "--out", at("one"))
                        .status())
                .isZero();
        assertThat(folder.resolve("joined/report.html")).content().contains("1.0.0", "<svg");
        assertThat(folder.resolve("one/report.html")).content().contains("law=knn(k=3)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            simulate papr --out OUT                 | Did you mean
            simulate paper                          | --out DIR
            simulate paper --out OUT --shard 3      | takes I/N
            simulate paper --out OUT --shard 3/2    | no shard 3/2
            simulate paper --out OUT --replicates 0 | at least 1
            simulate paper --out OUT --data x.csv   | no setting
            simulate arena --out OUT --data x.csv   | x.csv
            simulate paper --out OUT --rerun 1      | writes nothing
            simulate paper --out OUT --scenario 1   | goes with --rerun
            simulate paper --rerun 1 --scenario 109 | from 1 to 108
            simulate paper --out OUT --baseline x   | to be the baseline
            simulate paper --out OUT --details x    | whose details to keep
            simulate paper --rerun 1 --baseline x   | writes nothing
            merge nowhere --out OUT                 | does not exist
            study aren                              | Did you mean
            """)
    void badUsageIsExplainedAndWritesNothing(String line, String message) {
        Run run = Run.of(Arrays.stream(line.split(" ", -1))
                .map(word -> word.equals("OUT") ? at("out") : word)
                .toArray(String[]::new));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}
