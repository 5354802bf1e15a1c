package org.genresub.report.internal.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.Comparisons;
import org.genresub.core.Dataset;
import org.genresub.core.GenresubException;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;
import org.genresub.report.Reports;
import org.junit.jupiter.api.Test;

class AssessmentReportTest {
    private static final Registry REGISTRY = Registry.load();
    private static final Dataset TREES = TableReader.create().read(Path.of("../examples/data/trees.csv"), "Volume");

    private static Assessor of(Dataset sample) {
        return Assessor.of(sample)
                .withRegistry(REGISTRY)
                .withComparisons(Comparisons.BASIC)
                .withWarningHandler(warning -> {});
    }

    private static String words(Assessor assessor) {
        return Reports.html(assessor.run(), true).replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ");
    }

    /** In R, the plane's mean squared residual is 13.61, and Volume has a variance over n of 261.5. */
    @Test
    void numbersLeadWithTheRecommendedFiguresAndEndWithTheirProvenance() {
        assertThat(words(of(TREES).withSeed(7)))
                .containsSubsequence(
                        "Error on new data: Volume",
                        "31 rows",
                        "Girth and Height",
                        "Expected on new data",
                        "estimate 90% interval a constant",
                        "16.2 root mean squared error",
                        "held-out predictions of cv",
                        "Calibration",
                        "Observed against predicted",
                        "For a methods section",
                        "Estimators compared",
                        "the figures above",
                        "resubstitution 13.61 exact 3.69 the training error",
                        "Provenance",
                        "seed 7",
                        "polynomial(degree=1, ridge=0)");
    }

    /** The rule takes one of the three wells for ill, and finds the one ill row. */
    @Test
    void twoClassesGetOneCurveAndOnlyFromProbabilities() {
        Dataset sample = Dataset.builder()
                .feature("x", 1, 2, 3, 4)
                .classTarget("y", List.of("well", "well", "well", "ill"))
                .build();
        Assessor assessor = of(sample).withEstimator("resubstitution").withPositive("ill");
        int ill = sample.classes().indexOf("ill");
        assertThat(words(assessor.withModel("rule", x -> x[0] > 2 ? ill : 1 - ill)))
                .contains(
                        "the positive one is &#39;ill&#39;",
                        "ill 25% 100% 0%",
                        "well 75% 33% 67%",
                        "own rows, which flatter it")
                .doesNotContain("ROC curve");
        assertThat(Reports.html(assessor.withModel("knn(k=2)").run()))
                .contains("ROC curve", "Calibration", ">ill</text>")
                .doesNotContain(">well</text>");
    }

    /** As in Fisher's analysis, LDA takes two versicolor for virginica, and one virginica for versicolor. */
    @Test
    void manyClassesGetAConfusionTableAndACurveEach() {
        Dataset iris = TableReader.create().read(Path.of("../examples/data/iris.csv"), "Species");
        assertThat(words(of(iris).withEstimator("resubstitution")))
                .contains(
                        "setosa 33% 100% 0% 0% versicolor 33% 0% 96% 4% virginica 33% 0% 2% 98%",
                        "ROC curve setosa versicolor virginica");
    }

    @Test
    void theRankingComesFirstAndAModelThatFailsKeepsItsPlaceBelow() {
        Assessor three = of(TREES)
                .withEstimator("loo")
                .withModel("constant")
                .withModel("knn(k=99)")
                .withModel("polynomial(degree=1)");
        // By boot::cv.glm, the plane's error is 18.158; the mean's is 261.49 × (31/30)².
        assertThat(words(three))
                .containsSubsequence(
                        "Ranking",
                        "ranked by rmse, from loo",
                        "1 polynomial(degree=1) 4.26",
                        "2 constant 16.7",
                        "is -12.4",
                        "more than chance",
                        "knn(k=99) The model cannot be used.",
                        "smaller k");
    }

    @Test
    void anEstimatorThatFailsGetsItsReasonBelowTheTable() {
        assertThat(words(of(TREES)
                        .withModel("knn")
                        .withEstimator("bolstered(integrator=exact)")
                        .withEstimator("loo")))
                .containsSubsequence(
                        "bolstered(integrator=exact) - cannot run; see below",
                        " loo ",
                        "bolstered(integrator=exact) cannot run.",
                        "no exact integral");
    }

    @Test
    void onlyWarningsAboutTheAnswerStandAtTheTop() {
        Dataset grouped = Dataset.builder()
                .feature("x", TREES.column(1))
                .target("y", TREES.targets())
                .groups(IntStream.range(0, 31).mapToObj(i -> "g" + i % 3).toList())
                .build();
        String html =
                Reports.html(of(grouped).withComparisons(Comparisons.USUAL).run());
        assertThat(html.substring(0, html.indexOf("<h2>")))
                .contains("class=\"warning\">There are only 3 groups")
                .doesNotContain("cannot honour");
        assertThat(html)
                .containsSubsequence("Estimators compared", "bolstered-posterior: Smoothing cannot honour groups");
    }

    @Test
    void namesLabelsAndMessagesStayText() {
        Dataset sample = Dataset.builder()
                .feature("<i>x", 1, 2, 3, 4)
                .textFeature("<i>site", List.of("<i>a", "<i>a", "b\"", "b\""))
                .classTarget("<i>y", List.of("<i>no", "<i>yes", "<i>no", "<i>yes"))
                .build();
        String html = Reports.html(
                of(sample)
                        .withName("<i>file")
                        .withModel("<i>rule", x -> 0)
                        .withModel("<i>broken", x -> {
                            throw new GenresubException("<i>why");
                        })
                        .withEstimator("resubstitution")
                        .run(),
                true);
        assertThat(html).doesNotContain("<i>");
        assertThat(List.of("x", "site", "a", "y", "no", "file", "rule", "broken", "why"))
                .allSatisfy(name -> assertThat(html).contains("&lt;i&gt;" + name));
    }
}
