package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.Comparisons;
import org.genresub.core.BadInputException;
import org.genresub.core.Learner;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Differences, grids, and the rows behind the figures. */
class ComparingTest {
    private static final Registry REGISTRY = Registry.load();

    @TempDir
    Path folder;

    private static Run trees(String... options) {
        return Run.of(Stream.concat(Stream.of("estimate", Run.TREES, "--target", "Volume"), Stream.of(options))
                .toArray(String[]::new));
    }

    private static Run on(String table, String... args) {
        return Run.withInput(table.getBytes(StandardCharsets.UTF_8), args);
    }

    private static List<JsonObject> list(JsonObject json, String field) {
        return json.getAsJsonArray(field).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static List<String> expand(String spec) {
        return REGISTRY.expand(Kind.MODEL, spec, Task.CLASSIFICATION);
    }

    @Test
    void listsMultiplyOutAtAnyDepth() {
        assertThat(expand("best-columns(k=[2,5], model=[lda, tree(depth=[2,4,2])])"))
                .containsExactly(
                        "best-columns(k=2, model=lda)",
                        "best-columns(k=2, model=tree(depth=2))",
                        "best-columns(k=2, model=tree(depth=4))",
                        "best-columns(k=5, model=lda)",
                        "best-columns(k=5, model=tree(depth=2))",
                        "best-columns(k=5, model=tree(depth=4))");
        assertThat(expand("select(candidates=[lda,knn( k=3 )])"))
                .containsExactly("select(candidates=[lda,knn( k=3 )])");
        assertThat(expand("select(candidates=[lda, knn(k=[1,3])])"))
                .containsExactly("select(candidates=[lda, knn(k=1), knn(k=3)])");
        assertThatThrownBy(() -> REGISTRY.resolve(Kind.MODEL, "knn(k=[1,3])", Task.REGRESSION))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("must be a whole number");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            knn(k=[])|is an empty list
            knn(k=[[1,2],3])|a list inside a list
            knn(k=[1,0])|not 0
            knn(kk=[1,2])|no parameter 'kk'
            knn(k=[40,50])|needs at least k = 40
            forest(trees=[1,2,3,4,5,6,7,8], min-leaf=[1,2,3,4,5,6,7,8], features=[1,2,3,4,5,6,7,8])|512 candidates
            """)
    void aGridThatCannotBeUsedIsAnError(String grid, String message) {
        Run run = trees("--model", grid);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    /** By hand: with one neighbour the training errors are 0, and with all four they are -3, -1, 1, 3 about the mean. */
    @Test
    void differencesAreTheModelsFiguresLessTheReferences() {
        String table = "x,side,y\n1,a,0\n2,a,2\n4,b,4\n8,b,6\n";
        String[] args = {
            "estimate",
            "-",
            "--target",
            "y",
            "--features",
            "x",
            "--model",
            "knn(k=[1,4])",
            "--reference",
            "knn( k = 4 )",
            "--metric",
            "mae",
            "--estimator",
            "resubstitution",
            "--format",
            "json"
        };
        List<JsonObject> differences = list(on(table, args).json(), "differences");
        assertThat(differences).extracting(one -> one.get("metric").toString()).containsExactly("null", "\"mae\"");
        assertThat(differences)
                .extracting(one -> one.get("value").getAsDouble())
                .containsExactly(-5.0, -2.0);
        assertThat(differences.get(0).keySet()).containsExactly("model", "reference", "metric", "value", "interval");
        assertThat(differences.get(0).get("model").getAsString()).startsWith("knn(k=1");
        assertThat(differences.get(0).get("reference").getAsString()).startsWith("knn(k=4");

        args[args.length - 1] = "csv";
        List<String> lines = on(table, args).out().lines().toList();
        assertThat(lines.get(0))
                .endsWith(
                        "mae_upper,reference,behind,difference,difference_lower,difference_upper,mae_difference,mae_difference_lower,mae_difference_upper");
        assertThat(lines.get(1)).matches(".*,false,-5,[^,]*,[^,]*,-2,[^,]*,[^,]*");
        assertThat(lines.get(2)).endsWith(",,,,,,");
    }

    @Test
    void subgroupsHaveTheirOwnDifferencesInEveryOutput() throws IOException {
        Path report = folder.resolve("two.html");
        String[] args = {
            "estimate",
            Run.IRIS,
            "--target",
            "1",
            "--model",
            "knn(k=9)",
            "--model",
            "polynomial(degree=1)",
            "--by",
            "Species",
            "--estimator",
            "cv",
            "--report",
            report.toString(),
            "--format",
            "json"
        };
        JsonObject json = Run.of(args).json();
        assertThat(list(json, "differences")).hasSize(4);
        assertThat(list(json, "subgroup_differences"))
                .hasSize(12)
                .filteredOn(one -> one.get("metric").isJsonNull())
                .hasSize(3)
                .allSatisfy(one -> {
                    double expected = list(json, "subgroups").stream()
                            .filter(group -> group.get("label").equals(one.get("label")))
                            .mapToDouble(group -> (group.get("model").equals(one.get("model")) ? 1 : -1)
                                    * group.get("value").getAsDouble())
                            .sum();
                    assertThat(one.get("value").getAsDouble()).isCloseTo(expected, within(1e-12));
                });
        assertThat(Files.readString(report))
                .contains("Where Species is setosa (50 rows)", "r2 (right is better)", "mae (left is better)");
        args[args.length - 1] = "table";
        assertThat(Run.of(args).out())
                .contains("Each figure less that of", "The differences where Species is virginica (50 rows):");
    }

    @Test
    void thirtyModelsAreOneTableAndFailuresAreToldOnce() throws IOException {
        Path report = folder.resolve("many.html");
        Run run = trees(
                "--model",
                "knn(k=[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,40,50])",
                "--model",
                "best-columns(k=[1,2], model=forest(trees=5, features=1, min-leaf=[1,2,3,4]))",
                "--report",
                report.toString());
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out().lines())
                .allMatch(line -> line.length() <= 100)
                .filteredOn(line -> line.matches(" +\\d+  .*"))
                .hasSize(30);
        assertThat(run.out())
                .containsOnlyOnce("Model: ")
                .contains(
                        "best-columns(k=2, forest(min-leaf=3))",
                        "Each forest in best-columns has trees=5, features=1.",
                        "with no refit")
                .doesNotContain("flattered", "  cv ");
        assertThat(run.err()).containsOnlyOnce("needs at least").contains("knn(k=40) and knn(k=50)");

        assertThat(Files.readString(report)).containsOnlyOnce("For a methods section");
    }

    @Test
    void aSearchFitsEachModelOnceAndComparesOnlyTheWinner() {
        AtomicInteger fits = new AtomicInteger();
        Learner counted = (sample, context) -> {
            fits.incrementAndGet();
            return x -> 30;
        };
        Assessment result = Assessor.of(TableReader.create().read(Path.of(Run.TREES), "Volume"))
                .withRegistry(REGISTRY)
                .withWarningHandler(warning -> {})
                .withComparisons(Comparisons.ALL)
                .withModel("knn(k=[2,20])")
                .withModel("thirty", counted)
                .run();
        assertThat(fits).hasValue(1);
        assertThat(result.ranking()).startsWith("knn(k=2)").hasSize(3);
        assertThat(result.estimates()).containsKey("bolstered").doesNotContainKeys("cv", "bootstrap");
        assertThat(result.model("knn(k=20)").estimates()).containsOnlyKeys("recommended", "resubstitution", "stand-in");
        assertThat(result.toVerboseString()).contains("Model:     thirty");
    }

    @Test
    void warningsThatDifferInTheirNumbersStandOnce() {
        String table = IntStream.range(0, 20)
                .mapToObj(i -> i + "," + 2 * i + "," + i * 7 % 5)
                .collect(Collectors.joining("\n", "a,b,y\n", "\n"));
        Run run = on(
                table,
                "estimate",
                "-",
                "--target",
                "y",
                "--model",
                "polynomial(degree=1)",
                "--model",
                "polynomial(degree=2)",
                "--model",
                "knn",
                "--estimator",
                "resubstitution",
                "--verbose");
        assertThat(run.err())
                .containsOnlyOnce("deficient rank")
                .contains("polynomial(degree=1) and polynomial(degree=2) (as said of");
        assertThat(run.out()).containsOnlyOnce("deficient rank");
        assertThat(run.err() + run.out()).contains("2 for 3 coefficients", "3 for 6 coefficients");
    }

    @ParameterizedTest
    @CsvSource({"cv", "resubstitution"})
    void realRowsAreNotHandedOutAsArtificialOnes(String estimator) {
        Run run = Run.of("draw", Run.TREES, "--target", "Volume", "--estimator", estimator);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("makes no artificial ones");
    }

    @Test
    void aReferenceThatFailsIsAnError() {
        Run run = trees("--model", "knn(k=[1,3,40])", "--reference", "knn(k=40)");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--reference has no figure", "error: The model knn(k=40)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Volume|--group|Height|the rows come in groups
            Volume,Height|--loss|euclidean|no figure can be made here without refits
            """)
    void whereArtificialRowsCannotServeAllAreCrossValidated(String target, String flag, String value, String reason) {
        Run grid = Run.of("estimate", Run.TREES, "--target", target, flag, value, "--model", "knn(k=[1,3])");
        Run plain = Run.of(
                "estimate", Run.TREES, "--target", target, flag, value, "--model", "knn(k=1)", "--model", "knn(k=3)");
        assertThat(grid.out()).contains("because " + reason);
        assertThat(grid.out().lines().filter(line -> line.matches(" +\\d  knn.*")))
                .hasSize(2)
                .isSubsetOf(plain.out().lines().toList());
    }

    @Test
    void onALargeSharpTableOnlyTheFinalistsAreRanked() {
        Run run = Tables.estimate(
                Tables.random(1, 500, 1), "--model", "polynomial(degree=[1,2,3,5,7,9])", "--metric", "rmse");
        JsonObject json = run.json();
        List<JsonElement> ranked = json.getAsJsonArray("ranking").asList();
        List<JsonElement> screened = json.getAsJsonArray("screened_out").asList();
        assertThat(screened).isNotEmpty().hasSize(6 - ranked.size()).doesNotContainAnyElementsOf(ranked);
        assertThat(Tables.entries(run).stream()
                        .filter(entry -> entry.get("estimator").getAsString().startsWith("cv("))
                        .map(entry -> entry.get("model")))
                .containsExactlyInAnyOrderElementsOf(ranked);
        assertThat(json.get("notes").toString()).contains("also got", "flattered");
    }

    /** Left out, each row is predicted by its nearest neighbour. */
    @Test
    void heldOutPredictionsAreWrittenRowByRow() throws IOException {
        Path file = folder.resolve("held.csv");
        Run run = on(
                "x,y\n1,a\n2,a\n3,\n4,b\n8,b\n",
                "estimate",
                "-",
                "--target",
                "y",
                "--missing",
                "drop",
                "--model",
                "knn(k=1)",
                "--estimator",
                "loo",
                "--held-out",
                file.toString());
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readAllLines(file))
                .containsExactly(
                        "row,model,target,observed,prediction,probability_a,probability_b,estimator",
                        "1,knn(k=1),y,a,a,1,0,loo",
                        "2,knn(k=1),y,a,a,1,0,loo",
                        "4,knn(k=1),y,b,a,1,0,loo",
                        "5,knn(k=1),y,b,b,0,1,loo");
    }

    @Test
    void rowsThatCannotBeWrittenAreAnError() {
        Path file = folder.resolve("held.csv");
        assertThat(trees("--estimator", "resubstitution", "--held-out", file.toString())
                        .err())
                .contains("No estimator held rows out");
        assertThat(file).doesNotExist();
        for (String place : List.of(
                Run.TREES, folder.toString(), folder.resolve("no/held.csv").toString())) {
            for (Run run : List.of(
                    trees("--held-out", place), Run.of("draw", Run.TREES, "--target", "Volume", "--out", place))) {
                assertThat(run.status()).isEqualTo(2);
                assertThat(run.out()).isEmpty();
                assertThat(run.err()).contains(place);
            }
        }
    }

    @Test
    void drawnRowsHaveTheTablesOwnColumnsLabelsAndGaps() throws IOException {
        String table = IntStream.range(0, 40)
                .mapToObj(i ->
                        (i % 5 == 0 ? "" : i * 1.5) + (i % 2 == 0 ? ",Ünder," : ",over,") + (i % 7 < 3 ? "yes" : "no"))
                .collect(Collectors.joining("\n", "weight,kind,y\n", "\n"));
        Path file = folder.resolve("drawn.csv");
        Run run = on(table, "draw", "-", "--target", "y", "--missing", "keep", "--out", file.toString());
        assertThat(run.err()).contains("not anonymous", "not for training on", "column row_weight");
        List<String> lines = Files.readAllLines(file);
        assertThat(lines.get(0)).isEqualTo("weight,kind,y,row_weight");
        List<List<String>> rows = lines.stream()
                .skip(1)
                .map(line -> Arrays.asList(line.split(",", -1)))
                .toList();
        assertThat(rows).hasSizeGreaterThan(40).anyMatch(row -> row.get(0).isEmpty());
        assertThat(rows.stream().map(row -> row.get(1) + " " + row.get(2)))
                .containsOnly("Ünder yes", "Ünder no", "over yes", "over no");
        assertThat(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row.get(3)))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(1e-9));
        assertThat(on(table, "draw", "-", "--target", "y", "--missing", "keep").out())
                .isEqualTo(Files.readString(file));
        assertThat(on(table, "draw", "-", "--target", "y", "--missing", "keep", "--seed", "2")
                        .out())
                .isNotEqualTo(Files.readString(file));
    }
}
