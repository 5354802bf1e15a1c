package org.genresub.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.Assessor;
import org.genresub.core.Dataset;
import org.genresub.data.TableReader;
import org.junit.jupiter.api.Test;

class ReportsTest {
    private static Assessor of(Dataset sample) {
        return Assessor.of(sample).withWarningHandler(warning -> {});
    }

    /** The nearest neighbour gets its own rows right, and left out, only the odd row and its neighbour wrong. */
    @Test
    void rowsAreShownWithTheirHeldOutPredictions() {
        Dataset sample = Dataset.builder()
                .feature("x", 0, 1, 2, 3, 4.9, 5, 20, 21)
                .textFeature("site", Collections.nCopies(8, "north"))
                .classTarget("y", List.of("a", "a", "a", "a", "a", "b", "b", "b"))
                .build();
        String html = Reports.html(
                of(sample).withModel("knn(k=1)").withEstimator("loo").run(), true);
        assertThat(html.replaceAll("<[^>]*>", " ").replaceAll(" +", " "))
                .contains(
                        "held-out predictions of loo",
                        " 5 4.9 north a b 1 50%",
                        " 6 5 north b a 1 50%",
                        " a 63% 80% 20%",
                        " b 38% 33% 67%",
                        "ROC curve",
                        "Calibration",
                        "Error by site",
                        "north (8)");
    }

    @Test
    void theModelIsNotCalledAgain() {
        AtomicBoolean closed = new AtomicBoolean();
        Dataset trees = TableReader.create().read(Path.of("../examples/data/trees.csv"), "Volume");
        Assessment assessment = of(trees)
                .withModelPicture(true)
                .withModel("cone", x -> closed.get() ? Double.NaN : 0.00211 * x[0] * x[0] * x[1])
                .run();
        closed.set(true);
        assertThat(Reports.html(assessment, true))
                .contains(
                        "Observed against predicted",
                        "held-out predictions of stand-in",
                        "(background)",
                        "one standard deviation")
                .doesNotContain("NaN", "cannot be drawn");
    }
}
