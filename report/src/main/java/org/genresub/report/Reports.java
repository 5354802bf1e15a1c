package org.genresub.report;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.internal.output.ResultAssessment;
import org.genresub.report.internal.assessment.AssessmentReport;
import org.genresub.report.internal.study.StudyReport;
import org.genresub.simulation.StudyResult;

/**
 * Reports as HTML pages that stand alone.
 *
 * @since 1.1.0
 */
public final class Reports {
    private Reports() {}

    /**
     * Returns the page of an assessment, with plots of its predictions. It names rows by number and shows none of their values.
     * No model is called again.
     */
    public static String html(Assessment assessment) {
        return html(assessment, false);
    }

    /**
     * Returns the page of an assessment. With {@code values} it also shows single rows with their values, rare labels, paths,
     * the full text of every message, and any picture of the model.
     *
     * @since 1.2.0
     */
    public static String html(Assessment assessment, boolean values) {
        return AssessmentReport.html(ResultAssessment.resultOf(assessment), values, UnaryOperator.identity());
    }

    /** Writes a study's {@code report.html} into a folder, and its figures into {@code plots}. Returns the page's path. */
    public static Path write(StudyResult result, Path folder) {
        return StudyReport.write(result, folder);
    }
}
