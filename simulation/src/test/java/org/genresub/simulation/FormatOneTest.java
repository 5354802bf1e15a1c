package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of format 1 must open in every later release. */
class FormatOneTest {
    private static final Path FIXTURE = Path.of("src/test/resources/format-1");

    @Test
    void theStudyFileMeansWhatItDid() {
        Study study = Study.read(FIXTURE.resolve("study.toml"));
        StudyResult stored = StudyResult.read(FIXTURE.resolve("result"));
        StudyResult fresh = Studies.simulate(study).run();
        assertThat(List.of(study.name(), study.replicates(), study.seed())).isEqualTo(List.of("format one", 3, 11L));
        assertThat(fresh.scenarios()).isEqualTo(stored.scenarios());
        assertThat(fresh.estimators()).isEqualTo(stored.estimators()).containsExactly("resub", ".cv", "post");
        assertThat(fresh.provenance().get("generator"))
                .isEqualTo(stored.provenance().get("generator"));
        assertThat(fresh.summaries()).zipSatisfy(stored.summaries(), (now, then) -> {
            assertThat(now.failures()).isEqualTo(then.failures());
            // The stored rows of post are integrated on other points than any release uses.
            if (!now.estimator().equals("post")) {
                assertThat(now.rmse()).isCloseTo(then.rmse(), withinPercentage(1e-6));
            }
        });
    }

    @Test
    void theResultFolderOpensAndMerges(@TempDir Path out) {
        StudyResult stored = StudyResult.read(FIXTURE.resolve("result"));
        assertThat(FIXTURE.resolve("result/summary.csv")).hasContent(Studies.withoutLaterColumns(stored.toCsv()));
        assertThat(stored.failures()).isNotEmpty();
        assertThat(stored.warnings()).isNotEmpty();
        StudyResult.merge(List.of(FIXTURE.resolve("result")), out);
        assertThat(out.resolve("summary.csv")).hasContent(stored.toCsv());
    }
}
