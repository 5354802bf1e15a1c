package org.genresub.assessment.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.genresub.assessment.internal.output.AssessmentText;
import org.genresub.assessment.internal.plan.Planner;
import org.genresub.assessment.internal.plan.Request;
import org.genresub.assessment.internal.plan.Request.PartRequest;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.core.Interval;
import org.genresub.data.TableReader;
import org.junit.jupiter.api.Test;

class PlanRunnerTest {
    private static AssessmentResult twoModelsAt(double level) {
        Request request =
                new Request(List.of(TableReader.create().read(Path.of("../examples/data/trees.csv"), "Volume")), null);
        request.models = List.of(new PartRequest<>("polynomial(degree=1)", null), new PartRequest<>("constant", null));
        request.estimators = List.of(new PartRequest<>("cv", null));
        request.warnings = warning -> {};
        request.level = level;
        try (ResolvedRequest resolved = new ResolvedRequest(request)) {
            return PlanRunner.run(resolved, Planner.plan(resolved));
        }
    }

    private static double widthOfDifference(AssessmentResult result) {
        Interval interval =
                result.ranking().orElseThrow().difference().interval().orElseThrow();
        return interval.upper() - interval.lower();
    }

    /** In R, qt(0.975, 30) / qt(0.95, 30) is 2.042272 / 1.697261. */
    @Test
    void theLevelReachesTheHeadingsAndTheDifference() {
        AssessmentResult wide = twoModelsAt(0.95);
        assertThat(widthOfDifference(wide) / widthOfDifference(twoModelsAt(0.9)))
                .isCloseTo(2.042272 / 1.697261, within(1e-5));
        assertThat(AssessmentText.of(wide, true, UnaryOperator.identity()))
                .containsPattern("rmse +95% interval")
                .containsPattern("loss +95% interval")
                .contains("with a 95% interval of")
                .doesNotContain("90%", "(95%)");
    }
}
