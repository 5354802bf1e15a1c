package org.genresub.report.internal.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.Comparisons;
import org.genresub.core.Dataset;
import org.genresub.core.GenresubException;
import org.genresub.core.WeightedRows;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;
import org.genresub.report.Reports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader of a paper needs of the page, and what they must not learn from it. */
class ReportForOthersTest {
    private static final Registry REGISTRY = Registry.load();
    private static final Dataset TREES = TableReader.create().read(Path.of("../examples/data/trees.csv"), "Volume");
    private static final String PAPER = "Marcondes and Braga-Neto";

    private static Assessor quiet(Assessor assessor) {
        return assessor.withRegistry(REGISTRY)
                .withComparisons(Comparisons.BASIC)
                .withWarningHandler(warning -> {});
    }

    private static String words(Assessor assessor) {
        return Reports.html(quiet(assessor).run()).replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ");
    }

    private static String methods(Assessor assessor) {
        return words(assessor).replaceFirst(".*?(We assessed .*? with seed \\d+\\.).*", "$1");
    }

    @Test
    void valuesRareLabelsAndPathsComeOnlyOnRequest(@TempDir Path folder) throws IOException {
        Path file = Files.createDirectory(folder.resolve("clinic-of-doe")).resolve("ward.csv");
        Files.writeString(
                file,
                IntStream.range(0, 30)
                        .mapToObj(row -> "Patient" + (char) ('A' + row) + row + "," + (row == 3 ? 76543 : row) + ","
                                + (row == 3 ? "Atlantis" : row % 2 == 0 ? "north" : "south") + ","
                                + (row == 3 ? 98765 : row % 7))
                        .collect(Collectors.joining("\n", "name,income,home,cost\n", "\n")));
        TableReader reader = TableReader.create().withTargets(List.of("cost")).withWarningHandler(warning -> {});
        for (List<String> by : List.of(List.<String>of(), List.of("home"))) {
            Assessment assessment = quiet(Assessor.of(reader.withSubgroups(by).read(file)))
                    .withName(file.toString())
                    .withModel("knn(k=3)")
                    .withModel("saved(file=\"/clinic-of-doe/my model\")", x -> {
                        throw new GenresubException("No answer for Zebedee.");
                    })
                    .withEstimator("loo")
                    .run();
            String[] secrets = {"PatientA0", "76543", "Atlantis", "98765", "clinic-of-doe", "Zebedee"};
            assertThat(Reports.html(assessment, true)).contains(secrets);
            assertThat(Reports.html(assessment))
                    .doesNotContain(secrets)
                    .doesNotContain("<title>row ")
                    .contains("ward.csv", "north (15)", "column-left-out", "<td class=\"r\">4</td>");
        }
    }

    @Test
    void theModelIsDrawnOverItsRowsOnlyOnRequest() {
        Assessment assessment = quiet(Assessor.of(TREES))
                .withEstimator("loo")
                .withModelPicture(true)
                .run();
        assertThat(Reports.html(assessment, true)).contains("The data (points)", "Observed against predicted");
        assertThat(Reports.html(assessment)).doesNotContain("The data (points)", "Observed against predicted");
    }

    @Test
    void theRecommendedFigureNamesItsPartsAndWhetherItRefitted() {
        assertThat(methods(Assessor.of(TREES).withSeed(7).withLevel(0.95)))
                .containsSubsequence(
                        "polynomial(degree=1), which predicts Volume, on a table of 31 rows with 2 predictors",
                        "cross-validation of the model (weight ",
                        "stand-ins",
                        PAPER,
                        "was refitted in each fold",
                        "with 95% intervals, were: rmse ",
                        "seed 7");
        assertThat(methods(Assessor.of(TREES).withModel("plane", x -> -57.9877 + 4.7082 * x[0] + 0.3393 * x[1])))
                .contains("no refit of the model, because it was supplied already fitted")
                .doesNotContain("cross-validation of the model");
    }

    @Test
    void groupsAreHeldOutWholeAndThePaperIsCitedOnlyWhereItIsUsed() {
        Dataset grouped = Dataset.builder()
                .feature("x", TREES.column(0))
                .target("y", TREES.targets())
                .groups(IntStream.range(0, 31).mapToObj(row -> "g" + row % 12).toList())
                .build();
        assertThat(methods(Assessor.of(grouped)))
                .contains("31 rows in 12 groups", "was 10-fold cross-validation of the model.", "for new groups")
                .doesNotContain(PAPER);
        assertThat(methods(Assessor.of(grouped).withEstimator("bolstered")))
                .contains(PAPER, "treats the rows as independent");
    }

    @Test
    void theParagraphTellsOfTheConfiguredPartsAndClaimsNoCoverageForThem() {
        assertThat(methods(Assessor.of(TREES).withEstimator("recommended")))
                .contains("conditional measure", "calibrated by simulation");
        assertThat(methods(Assessor.of(TREES)
                        .withEstimator("recommended(conditional=bolstered(space=xy), cv=cv(folds=4))")))
                .contains(
                        "conditional=bolstered",
                        PAPER,
                        "4-fold cross-validation",
                        "coverage of the intervals is not known")
                .doesNotContain("conditional measure", "calibrated");
    }

    @Test
    void eachNamedEstimatorIsCalledWhatItIs() {
        Assessor trees = Assessor.of(TREES);
        assertThat(methods(trees.withEstimator("bootstrap(rule=optimism)")))
                .contains("Harrell", "No intervals")
                .doesNotContain(PAPER);
        assertThat(methods(trees.withEstimator("holdout")))
                .contains("by resampling")
                .doesNotContain("external");
        assertThat(methods(trees.withEstimator("resubstitution").withEstimator("loo")))
                .contains("apparent")
                .doesNotContain(PAPER);
        assertThat(words(trees.withEstimator("stand-in")))
                .contains("held-out predictions of stand-in", "The model itself was not refitted")
                .doesNotContain("flatter it");
        assertThat(words(trees.withEstimator("test")))
                .contains("no external validation", "own rows, which flatter it")
                .doesNotContain("never seen.");
    }

    /** The rule misses by 1 in the first four rows and by 3 in the other six. */
    @Test
    void aTestIsAnExternalValidationWithItsFiguresFirst() {
        Dataset sample = Dataset.builder()
                .feature("x", IntStream.range(0, 10).asDoubleStream().toArray())
                .target("y", 1, 0, 3, 2, 7, 2, 9, 4, 11, 6)
                .build();
        List<String> sites = IntStream.range(0, 10)
                .mapToObj(row -> row < 4 ? "small" : "large")
                .toList();
        assertThat(words(Assessor.of(sample)
                        .withModel("rule", x -> x[0])
                        .withEstimator("test")
                        .withSubgroups("site", sites)))
                .containsSubsequence(
                        "The figures of test",
                        "mae 2.2 ",
                        "From rows that the model has never seen",
                        "Not shown: 1 subgroup of fewer than 5 rows",
                        "mae by site",
                        "large 6 rmse 3 ",
                        "ones that the model had never seen",
                        "by site (2 subgroups)")
                .doesNotContain("flatter", "training", "own rows", "held-out");
    }

    /** At 0.2 a false positive costs a quarter. Both ill rows reach it, and one of the three well ones. */
    @Test
    void netBenefitWeighsFalsePositivesByTheOdds() {
        Dataset sample = Dataset.builder()
                .feature("x", 1, 2, 3, 4, 5)
                .classTarget("y", List.of("no", "no", "no", "yes", "yes"))
                .build();
        double[] probabilities = {0.9, 0.1, 0.9, 0.1, 0.7, 0.3, 0.6, 0.4, 0.2, 0.8};
        DecisionCurve curve = new DecisionCurve(
                WeightedRows.atRows(sample, new int[] {0, 1, 2, 3, 4}, new double[5], probabilities), 1);
        assertThat(curve.ofModel(0.2)).isCloseTo((2 - 0.25) / 5, within(1e-12));
        assertThat(curve.ofTreatingAll(0.2)).isCloseTo((2 - 3 * 0.25) / 5, within(1e-12));
        assertThat(words(Assessor.of(sample)
                        .withModel("knn(k=2)")
                        .withEstimator("loo")
                        .withMetric("net-benefit")
                        .withThreshold(0.2)))
                .contains(
                        "treat all",
                        "marks the threshold, 0.2.",
                        ", in net true positives a row, at the threshold 0.2.",
                        "from a predicted probability of 0.2");
    }
}
