package org.genresub.report.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.report.internal.draw.FigureTest;
import org.genresub.simulation.Simulation;
import org.genresub.simulation.Study;
import org.genresub.simulation.StudyBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyReportTest {
    private static final String HOSTILE = "<script>\"&'\u0007";

    @TempDir
    Path folder;

    /** A study in which the error of each estimator is the same in every replicate. */
    private static StudyBuilder study() {
        Dataset sample = Dataset.of(new double[][] {{0}}, new double[] {0});
        return Study.builder()
                .generator(random -> new DataGenerator.Draw(sample, (model, loss) -> 10))
                .model((data, context) -> x -> 0)
                .replicates(2)
                .estimator("two", (problem, context) -> Estimate.of(12));
    }

    private String report(StudyBuilder study) throws Exception {
        String html =
                Files.readString(StudyReport.write(Simulation.of(study.build()).run(), folder));
        try (Stream<Path> plots = Files.list(folder.resolve("plots"))) {
            for (Path plot : plots.toList()) {
                String svg = Files.readString(plot);
                assertThat(FigureTest.parse(svg).getDocumentElement().getTagName())
                        .isEqualTo("svg");
                assertThat(html).contains(svg);
            }
        }
        assertThat(html.replace("xmlns=\"http://www.w3.org/2000/svg\"", ""))
                .doesNotContain("http:", "https:", "src=", "href=", "url(", "<script", "NaN", "Infinity");
        return html;
    }

    @Test
    void eachRowsBestIsMarked() throws Exception {
        String html = report(study().setting("n", 1, 3)
                .estimatorFor("minus n", s -> (problem, context) -> Estimate.of(10 - s.value("n"))));
        assertThat(Pattern.compile("<mark>(.*?)</mark>").matcher(html).results().map(found -> found.group(1)))
                .containsExactly("1.00", "2.00", "−1.00", "2.00");
        assertThat(html).contains("over that of minus n", ">1.155<", "<dt>seed</dt>");
    }

    @Test
    void aBaselineGetsItsRatiosOverallAndInEachScenario() throws Exception {
        String html = report(study().setting("n", 1, 3)
                .estimatorFor("minus n", s -> (problem, context) -> Estimate.of(10 - s.value("n")))
                .baseline("two"));
        assertThat(html)
                .containsSubsequence(
                        "Against two",
                        "<mark>0.866</mark> <small>0.866 to 0.866</small>",
                        "better",
                        "<mark>0.500</mark>",
                        ">1.500 <small>",
                        "Ranking");
    }

    @Test
    void namesStayTextAndFailuresAreShown() throws Exception {
        String html = report(study().name(HOSTILE)
                .description(HOSTILE)
                .setting("s", HOSTILE, "b")
                .setting("t", HOSTILE, "b")
                .estimator(HOSTILE, (problem, context) -> Estimate.of(1))
                .baseline(HOSTILE)
                .estimatorFor("broken", s -> (problem, context) -> {
                    throw new BadInputException(HOSTILE);
                }));
        assertThat(html)
                .contains("&lt;script&gt;", "8 estimates failed", "(2 failed)")
                .doesNotContain("\u0007");
    }

    @Test
    void aStudyWithNoSettingsHasOneFigure() throws Exception {
        assertThat(report(study())).containsOnlyOnce("<figure>");
    }

    @Test
    void thePapersGridMakesAFigureForEachDimension() {
        Facets facets = new Facets(Study.bundled("paper").scenarios());
        assertThat(facets.positions).containsExactly("20", "50", "100");
        assertThat(facets.figures).containsOnlyKeys("d = 1", "d = 2", "d = 3");
        assertThat(facets.figures.get("d = 2")).hasSize(12);
        assertThat(facets.figures.get("d = 2").get("sigma = 0.5, pf = 1, pg = 3"))
                .extracting(s -> String.join(" ", s.settings().values()))
                .containsExactly("2 0.5 20 3 1", "2 0.5 50 3 1", "2 0.5 100 3 1");
    }
}
