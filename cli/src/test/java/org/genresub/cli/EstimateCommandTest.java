package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.genresub.core.RandomStream;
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
    void theDefaultTableLeadsWithOneFigureAndExplainsTheRest() {
        Run run = trees("--model", "polynomial(degree=2)");
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsSubsequence(
                        "Girth and Height",
                        "Expected loss on new data",
                        "90% interval",
                        "in the units of Volume",
                        "conditional",
                        "recommended",
                        "resubstitution",
                        "5.685",
                        "cv",
                        "Provenance",
                        "seed 1");
        assertThat(run.out().replaceAll("\\s+", " "))
                .contains("bolstered and bolstered-posterior lie above", "its own slope");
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
                .contains("On the same folds");
    }

    @Test
    void withGroupsCrossValidationLeadsAndTheOthersSaySo() {
        Run run = Run.of("estimate", Run.IRIS, "--target=Petal.Width", "--group=Species");
        assertThat(run.out()).containsPattern("cv .*recommended").doesNotContain("Species");
        assertThat(run.err()).contains("cannot honour groups", "only 3 groups");
    }

    @Test
    void theRecommendationFollowsTheSample() {
        assertThat(Run.withInput(Tables.csv(Tables.random(1, 201, 1)), "estimate", "-", "--target=y")
                        .out())
                .containsPattern("cv .*recommended")
                .contains("Above 200 rows");
        assertThat(iris().out())
                .containsPattern("kernel=moments.*recommended")
                .contains("cross-validation's 90% interval");
        Run wide = Run.withInput(Tables.csv(Tables.random(1, 20, 15)), "estimate", "-", "--target=y", "--model=knn");
        assertThat(wide.err()).contains("unreliable");
        assertThat(wide.out()).containsPattern("cv .*recommended").contains("because conditional warned");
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
            assertThat(run.err().contains("unreliable")).isEqualTo(d > 10);
        }
    }

    @Test
    void labelsInNewCombinationsMakeCrossValidationLead() {
        RandomStream random = RandomStream.seeded(1);
        StringBuilder table = new StringBuilder("a,b,c,x,y\n");
        for (int i = 0; i < 80; i++) {
            int[] k = {random.nextInt(6), random.nextInt(6), random.nextInt(6)};
            table.append("a" + k[0] + ",b" + k[1] + ",c" + k[2] + "," + random.nextDouble() + ","
                    + (k[0] + k[1] + k[2] + random.nextDouble()) + "\n");
        }
        Run run = Run.withInput(
                table.toString().getBytes(StandardCharsets.UTF_8), "estimate", "-", "--target=y", "--model=tree");
        assertThat(run.err()).contains("combine the text features");
        assertThat(run.out()).containsPattern("cv .*recommended");
    }

    @Test
    void roundingAndTwoRowsAreNoEvidenceOfDisagreement() {
        double[][] exact = Arrays.stream(Tables.random(1, 30, 2))
                .map(row -> new double[] {row[0], row[1], 2 * row[0] - row[1]})
                .toArray(double[][]::new);
        assertThat(Tables.estimate(exact).out()).doesNotContain("conditional lies", "cv lies", "resubstitution lies");
        assertThat(Tables.estimate(Tables.random(1, 2, 1)).out()).doesNotContain("more than chance", "interval_level");
    }

    @Test
    void aTextTargetMeansClasses() {
        Run run = iris();
        assertThat(run.err()).isEmpty();
        // LDA misclassifies 3 of the 150 irises, as in Fisher's analysis.
        assertThat(run.out())
                .contains("3 classes", "zero-one", "wrong class")
                .containsPattern("resubstitution +0.02 ")
                .doesNotContain("cannot run");
        assertThat(
                        Tables.values(iris(
                                "--loss=cost(matrix=[[0,1,1],[1,0,10],[1,1,0]])",
                                "--estimator=resubstitution",
                                "--format=json"))[0])
                .isCloseTo(21.0 / 150, within(1e-12));
        assertThat(
                        Tables.values(iris(
                                "--model=logistic",
                                "--estimator=bolstered-posterior(kernel=mpe, law=model)",
                                "--format=json"))[0])
                .isBetween(0.02, 0.3);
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
                "--threads=0|from 1 to",
                "--sed=1|Did you mean '--seed'?",
                "--contributions|--format json",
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
        assertThat(Run.withInput(input, "estimate", "-", "--target=@y", "--report=" + report)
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
