package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.FittedLaw;
import org.genresub.core.RandomStream;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateCommandTest {
    private static Run trees(String... options) {
        return Run.of(Stream.concat(Stream.of("estimate", Run.TREES, "--target", "Volume"), Stream.of(options))
                .toArray(String[]::new));
    }

    private static Run iris(String... options) {
        return Run.of(Stream.concat(Stream.of("estimate", Run.IRIS, "--target", "Species"), Stream.of(options))
                .toArray(String[]::new));
    }

    @Test
    void theDefaultTextLeadsWithMetricsAndFitsOneScreen() {
        Run run = trees("--model", "polynomial(degree=2)");
        assertThat(run.status()).isZero();
        assertThat(run.err()).isEmpty();
        // By R, the training error is 5.685 and the targets' variance, over n, is 261.5.
        assertThat(run.out())
                .containsSubsequence(
                        "Girth and Height",
                        "Expected on new data",
                        "90% interval",
                        "a constant",
                        "rmse",
                        "16.2",
                        "in units of Volume",
                        "mae",
                        "r2",
                        "resubstitution",
                        "2.38",
                        "cv",
                        "bolstered")
                .doesNotContain("Provenance", "integration", "perhaps because");
        assertThat(run.out().lines()).hasSizeLessThanOrEqualTo(24).allMatch(line -> line.length() <= 100);
    }

    @Test
    void verboseExplainsTheRest() {
        String out = trees("--model", "polynomial(degree=2)", "--verbose").out();
        assertThat(out)
                .containsSubsequence(
                        "Expected on new data",
                        "integration",
                        "5.685",
                        "conditional",
                        "bootstrap",
                        "Provenance",
                        "seed 1");
        // On a plane with little noise, bolstering's charge for the slope is many times the error.
        double[][] plane = Arrays.stream(Tables.random(1, 40, 3))
                .map(row -> new double[] {row[0], row[1], row[0] + row[1] + 0.05 * row[2]})
                .toArray(double[][]::new);
        assertThat(Run.withInput(Tables.csv(plane), "estimate", "-", "--target=y", "--verbose")
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("bolstered and bolstered-posterior lie above", "its own slope");
    }

    @Test
    void jsonKeepsEveryReleasedEntryAndAddsMetrics() {
        assertThat(Tables.entries(trees("--format=json")))
                .extracting(e -> e.get("estimator").getAsString().replaceFirst("\\(.*", ""))
                .containsExactly(
                        "recommended",
                        "resubstitution",
                        "cv",
                        "conditional",
                        "bootstrap",
                        "posterior",
                        "bolstered",
                        "bolstered",
                        "bolstered-posterior",
                        "stand-in");
        assertThat(Tables.entries(trees("--format=json"))).allSatisfy(entry -> {
            assertThat(entry.keySet())
                    .contains("model", "recommended", "value", "integration_error", "interval", "root", "details");
            assertThat(entry.getAsJsonObject("metrics").keySet()).containsExactly("rmse", "mae", "r2");
            assertThat(entry.getAsJsonObject("metrics")
                            .getAsJsonObject("rmse")
                            .get("value")
                            .getAsDouble())
                    .isCloseTo(entry.get("root").getAsDouble(), within(1e-12));
        });
        assertThat(Tables.entries(iris("--format=json")))
                .extracting(e -> e.get("estimator").getAsString())
                .anyMatch(spec -> spec.startsWith("bolstered(kernel=moments"))
                .anyMatch(spec -> spec.contains("semi=true"));
    }

    /** Of the 50 virginica, LDA misses one, and it takes two of the 100 others for virginica. */
    @Test
    void thePositiveClassIsNamed() {
        String[] options = {
            "--positive=virginica", "--metric=sensitivity", "--metric=specificity", "--estimator=resubstitution"
        };
        assertThat(iris(options).out()).contains("the positive one is 'virginica'");
        JsonObject metrics = Tables.entries(iris(options[0], options[1], options[2], options[3], "--format=json"))
                .get(0)
                .getAsJsonObject("metrics");
        assertThat(metrics.asMap().values())
                .extracting(metric -> metric.getAsJsonObject().get("value").getAsDouble())
                .containsExactly(49 / 50.0, 98 / 100.0);
    }

    @Test
    void eachTargetsNotesAreItsOwn() {
        double[][] rows = Tables.random(1, 40, 3);
        Run both =
                Run.withInput(Tables.csv(rows), "estimate", "-", "--target=x3,y", "--model=knn(k=1)", "--format=json");
        Run alone = Run.withInput(
                Tables.csv(rows), "estimate", "-", "--target=y", "--exclude=x3", "--model=knn(k=1)", "--format=json");
        assertThat(notes(both).filter(note -> note.startsWith("y: ")).map(note -> note.substring(3)))
                .isNotEmpty()
                .containsExactlyElementsOf(notes(alone).toList());
        assertThat(notes(both)).noneMatch(note -> note.contains("because ."));
    }

    private static Stream<String> notes(Run run) {
        return run.json().getAsJsonArray("notes").asList().stream().map(JsonElement::getAsString);
    }

    private static double value(Run run, String estimator) {
        return Tables.entries(run).stream()
                .filter(e -> e.get("estimator").getAsString().startsWith(estimator))
                .findFirst()
                .orElseThrow()
                .get("value")
                .getAsDouble();
    }

    @Test
    void jsonHasOneEntryForEachModelAndEstimatorInOrder() {
        Run run = trees(
                "--model=knn",
                "--model=polynomial(degree=2)",
                "--estimator=loo",
                "--estimator=bolstered(kernel=chi)",
                "--format=json",
                "--contributions");
        JsonObject json = run.json();
        assertThat(json.get("format").getAsInt()).isEqualTo(1);
        assertThat(json.get("rows").getAsInt()).isEqualTo(31);
        // By sha256sum.
        assertThat(json.getAsJsonObject("provenance").get("data_sha256").getAsString())
                .isEqualTo("07d02f124e798c97d979079c3a8e61f6879c4486cd6953d272e17d8c733e4286");
        List<JsonObject> entries = Tables.entries(run);
        assertThat(entries)
                .extracting(e -> e.get("model").getAsString())
                .containsExactly(
                        "knn(k=3)", "knn(k=3)", "polynomial(degree=2, ridge=0)", "polynomial(degree=2, ridge=0)");
        assertThat(entries.get(1).get("estimator").getAsString())
                .startsWith("bolstered(kernel=chi(scale=standard,")
                .contains("space=x,");
        assertThat(entries.get(1).get("integration_error").getAsDouble()).isPositive();
        assertThat(entries.get(3).get("integration_error").getAsDouble()).isZero();
        assertThat(entries.get(3).get("interval").isJsonNull()).isTrue();
        assertThat(entries.get(3).getAsJsonArray("contributions")).hasSize(31);
        assertThat(json.getAsJsonArray("ranking").get(0).getAsString()).startsWith("polynomial");
    }

    @Test
    void anEstimatorThatCannotRunHidesNoOther() {
        Run run = trees("--model=knn", "--estimator=bolstered(integrator=exact)", "--estimator=resubstitution");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains("cannot run").containsPattern("resubstitution +\\d");
        assertThat(run.err())
                .startsWith("error: bolstered(integrator=exact) on the model knn")
                .contains("no exact integral");
    }

    @Test
    void theIntegratorFlagFillsInOrSaysThatItCannot() {
        Run run = trees(
                "--integrator=monte-carlo",
                "--estimator=bolstered",
                "--estimator=bolstered(integrator=exact)",
                "--format=json");
        assertThat(Tables.entries(run))
                .extracting(e -> e.getAsJsonObject("details").get("integration").getAsString())
                .containsExactly("monte-carlo", "exact");
        assertThat(trees("--integrator=sobol", "--estimator=cv").err()).contains("--integrator has no effect");
    }

    @Test
    void severalTargetsGiveEachErrorAndTheSum() {
        String[] common = {"--features=Girth", "--estimator=loo", "--format=json"};
        double volume = Tables.values(trees(common))[0];
        double height =
                Tables.values(Run.of("estimate", Run.TREES, "--target=Height", common[0], common[1], common[2]))[0];
        assertThat(Tables.values(Run.of("estimate", Run.TREES, "--target=Volume,Height", common[1], common[2]))[0])
                .isCloseTo(volume + height, within(1e-10));
        assertThat(Run.of("estimate", Run.TREES, "--target=Volume,Height").out())
                .contains("for Volume", "for Height", "summed over the targets");
        assertThat(Run.of("estimate", Run.TREES, "--target=Volume,Height", common[1], "--format=csv")
                        .out()
                        .lines())
                .hasSize(4)
                .last()
                .asString()
                .contains("(sum)");
    }

    @Test
    void severalModelsAreRanked() {
        assertThat(trees("--model=tree", "--model=polynomial(degree=2)").out())
                .containsPattern("1 +polynomial\\(degree=2\\).*\n +2 +tree")
                .containsPattern("less the second's is -[\\d.]+, with a 90% interval of -");
    }

    @Test
    void withGroupsCrossValidationLeadsAndTheOthersSaySo() {
        Run run = Run.of("estimate", Run.IRIS, "--target=Petal.Width", "--group=Species");
        assertThat(run.out())
                .contains("from new groups", "come from cross-validation")
                .doesNotContain("Species");
        assertThat(run.out().replaceAll("\\s+", " ")).contains("cannot honour groups");
        assertThat(run.err()).contains("only 3 groups").doesNotContain("cannot honour groups");
    }

    @Test
    void thePapersEstimatorsAreShownUpTo200Rows() {
        assertThat(Run.withInput(Tables.csv(Tables.random(1, 200, 1)), "estimate", "-", "--target=y")
                        .out())
                .contains("bolstered");
        byte[] larger = Tables.csv(Tables.random(1, 201, 1));
        assertThat(Run.withInput(larger, "estimate", "-", "--target=y").out())
                .contains("cv")
                .doesNotContain("bolstered");
        assertThat(Run.withInput(larger, "estimate", "-", "--target=y", "--verbose")
                        .out())
                .contains("bolstered");
    }

    @Test
    void aClassifierThatMemorisesNoiseIsNotCalledGood() {
        for (int d : new int[] {8, 40}) {
            double[][] rows = Tables.random(d, 60, d);
            IntStream.range(0, 60).forEach(i -> rows[i][d] = i % 2);
            Run run = Tables.estimate(rows, "--task=classification", "--model=knn(k=1)");
            // The labels are independent of the features, so the true error is 0.5.
            assertThat(Tables.entries(run))
                    .filteredOn(e -> e.get("recommended").getAsBoolean())
                    .singleElement()
                    .satisfies(e -> assertThat(e.get("value").getAsDouble()).isBetween(0.3, 0.7));
            assertThat(notes(run).anyMatch(note -> note.contains("bolstering can then be far too low")))
                    .isEqualTo(d > 10);
        }
    }

    @Test
    void labelsInNewCombinationsDoNotFlatterATree() {
        RandomStream random = RandomStream.seeded(1);
        StringBuilder table = new StringBuilder("a,b,c,x,y\n");
        for (int i = 0; i < 80; i++) {
            int[] k = {random.nextInt(6), random.nextInt(6), random.nextInt(6)};
            table.append("a" + k[0] + ",b" + k[1] + ",c" + k[2] + "," + random.nextDouble() + ","
                    + (k[0] + k[1] + k[2] + random.nextDouble()) + "\n");
        }
        Run run = Run.withInput(
                table.toString().getBytes(StandardCharsets.UTF_8),
                "estimate",
                "-",
                "--target=y",
                "--model=tree",
                "--format=json");
        assertThat(notes(run)).anyMatch(note -> note.contains("combine the text features"));
        assertThat(value(run, "recommended") / value(run, "cv")).isBetween(0.5, 2.0);
    }

    @Test
    void roundingAndTwoRowsAreNoEvidenceOfDisagreement() {
        double[][] exact = Arrays.stream(Tables.random(1, 30, 2))
                .map(row -> new double[] {row[0], row[1], 2 * row[0] - row[1]})
                .toArray(double[][]::new);
        Run rounding = Tables.estimate(exact);
        assertThat(value(rounding, "cv")).isLessThan(1e-20);
        assertThat(value(rounding, "recommended")).isLessThan(1e-20);
        assertThat(Tables.entries(rounding)
                        .get(0)
                        .getAsJsonArray("interval")
                        .get(1)
                        .getAsDouble())
                .isGreaterThanOrEqualTo(value(rounding, "recommended"))
                .isPositive();
        assertThat(notes(rounding))
                .isNotEmpty()
                .noneMatch(note -> note.matches(".*(cv|bootstrap|resubstitution) (and .* )?lies? .*"));
        Run two = Tables.estimate(Tables.random(1, 2, 1));
        assertThat(value(two, "cv")).isPositive();
        assertThat(two.out()).doesNotContain("more than chance", "interval_level");
    }

    @Test
    void aTextTargetMeansClasses() {
        Run run = iris();
        assertThat(run.err()).isEmpty();
        // LDA misclassifies 3 of the 150 irises, as in Fisher's analysis.
        assertThat(run.out())
                .contains("50 'setosa'", "accuracy", "right class", "auc", "brier")
                .containsPattern("resubstitution +0.98  ")
                .doesNotContain("cannot run");
        assertThat(
                        Tables.values(iris(
                                "--loss=cost(matrix=[[0,1,1],[1,0,10],[1,1,0]])",
                                "--estimator=resubstitution",
                                "--format=json"))[0])
                .isCloseTo(21.0 / 150, within(1e-12));
        // With its own probabilities as the law, a model's error is the mean of 1 less the largest of them.
        Dataset flowers = TableReader.create().read(Path.of(Run.IRIS), "Species");
        FittedLaw law = Registry.load()
                .create(Kind.MODEL, "logistic", flowers.task())
                .fit(flowers, Context.seeded(1))
                .law()
                .orElseThrow();
        double doubt = IntStream.range(0, 150)
                        .mapToDouble(i -> 1
                                - Doubles.max(law.at(flowers.x(i))
                                        .classProbabilities()
                                        .orElseThrow()))
                        .sum()
                / 150;
        assertThat(
                        Tables.values(iris(
                                "--model=logistic",
                                "--estimator=bolstered-posterior(kernel=fixed(sigma=1e-9), law=model)",
                                "--format=json"))[0])
                .isCloseTo(doubt, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--loss=squared|is for numeric targets",
                "--estimator=bolstered(space=xy)|Use space=x",
                "--model=polynomial|Choose from",
                "--estimator=bolsterd|Did you mean 'bolstered'?",
                "--estimator=bolstered(kernel=mpe(lamda=1))|Did you mean 'lambda'?",
                "--estimator=bolstered(space=yx)|x or xy",
                "--model=knn(k=0)|at least 1",
                "--model=knn(k=200)|smaller k",
                "--estimator=bolstered(kernel=chi(df=4))|family=student-t",
                "--metric=rmse|is for numeric targets",
                "--metric=sensitivity|Name one with --positive",
                "--positive=virginca|Did you mean 'virginica'?",
                "--threads=0|from 1 to",
                "--sed=1|Did you mean '--seed'?",
                "--contributions|--format json",
                "--task=survival|An outcome at a fixed time works",
                "--metric=c-index|A survival target",
                "--metric=concordance|the metric auc",
                "--model=cox|A survival target",
                "--report-values|Add --report FILE.html",
                "--report=notes.txt|.html"
            })
    void badUsageNamesTheMendAndExitsWith2(String option, String message) {
        Run run = iris(option);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).doesNotContain("Exception", "\tat ");
    }

    @Test
    void namesFromTheFileStayTextEverywhere(@TempDir Path folder) throws IOException {
        String escape = String.valueOf((char) 27);
        String table = Files.readString(Path.of(Run.TREES))
                .replace("Girth,Height,Volume", "=1+1,<script>" + escape + "[2J</script>,@y");
        byte[] input = table.getBytes(StandardCharsets.UTF_8);
        Path report = folder.resolve("report.html");
        assertThat(Run.withInput(input, "estimate", "-", "--target=@y", "--report=" + report, "--report-values")
                        .out())
                .contains("<script>")
                .doesNotContain(escape);
        assertThat(Files.readString(report))
                .contains("&lt;script&gt;", "contribute most", "<svg", "one standard deviation")
                .doesNotContain("<script", escape);
        assertThat(Run.withInput(input, "estimate", "-", "--target=@y", "--estimator=loo", "--format=csv")
                        .out())
                .contains(",'@y,", "\"'=1+1");
        Run json = Run.withInput(input, "estimate", "-", "--target=@y", "--estimator=loo", "--format=json");
        assertThat(json.out()).doesNotContain(escape);
        assertThat(json.json().getAsJsonArray("features").get(0).getAsString()).isEqualTo("=1+1");
    }

    @Test
    void aReportNeverOverwritesTheInput(@TempDir Path folder) throws IOException {
        Path data = Files.copy(Path.of(Run.TREES), folder.resolve("data.html"));
        assertThat(Run.of(
                                "estimate",
                                data.toString(),
                                "--target=Volume",
                                "--report=" + folder.resolve(".").resolve("data.html"))
                        .err())
                .contains("overwrite the input");
        assertThat(data).hasSameBinaryContentAs(Path.of(Run.TREES));
    }

    @Test
    void outputIsTheSameInAnyLocale() {
        String expected = trees().out();
        assertThat(expected).contains("16.2");
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(trees().out()).isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(before);
        }
    }
}
