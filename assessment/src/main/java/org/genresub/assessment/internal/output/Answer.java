package org.genresub.assessment.internal.output;

import java.io.StringWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.internal.agenda.Choice;
import org.genresub.assessment.internal.findings.Findings;
import org.genresub.assessment.internal.findings.Total;
import org.genresub.core.BadInputException;
import org.genresub.core.Estimate;
import org.genresub.core.GenresubException;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Words;

/** The findings as a Java caller sees them. */
public final class Answer implements Assessment {
    private final Findings findings;

    public Answer(Findings findings) {
        this.findings = findings;
    }

    /** The findings behind an assessment, for the other modules of genresub. */
    public static Findings findings(Assessment assessment) {
        if (assessment instanceof Answer answer) {
            return answer.findings;
        }
        throw new BadInputException("This assessment was not made by an Assessor.");
    }

    @Override
    public double value() {
        return lead().estimate().orElseThrow().value();
    }

    @Override
    public Optional<Interval> interval() {
        return lead().estimate().flatMap(Estimate::interval);
    }

    @Override
    public Map<String, Estimate> metrics() {
        Map<String, Estimate> metrics = new LinkedHashMap<>();
        findings.agenda.quantities.stream()
                .filter(quantity -> !quantity.isLoss())
                .forEach(quantity ->
                        lead().estimate(quantity).ifPresent(estimate -> metrics.put(quantity.label(), estimate)));
        return metrics;
    }

    @Override
    public Map<String, Estimate> estimates() {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        findings.totals(best())
                .forEach(total -> total.estimate()
                        .ifPresent(estimate -> estimates.put(total.contender().label(), estimate)));
        return estimates;
    }

    @Override
    public List<String> ranking() {
        return findings.ranking.stream()
                .flatMap(ranking -> ranking.order().stream())
                .map(total -> total.model().label())
                .toList();
    }

    @Override
    public Assessment model(String label) {
        List<String> labels = findings.models.stream().map(Choice::label).toList();
        if (!labels.contains(label)) {
            throw new BadInputException(
                    "There is no model '" + Words.clip(label) + "'. The models are " + Words.join(labels, "and") + ".");
        }
        return new Answer(findings.only(findings.models.get(labels.indexOf(label))));
    }

    @Override
    public List<Warning> warnings() {
        return findings.warnings;
    }

    @Override
    public List<GenresubException> failures() {
        return findings.failures();
    }

    @Override
    public String toString() {
        return AssessmentText.of(findings, false, UnaryOperator.identity());
    }

    @Override
    public String toVerboseString() {
        return AssessmentText.of(findings, true, UnaryOperator.identity());
    }

    @Override
    public String toJson() {
        StringWriter text = new StringWriter();
        JsonOutput.print(text, AssessmentJson.of(findings, false, UnaryOperator.identity()));
        return text.toString();
    }

    private Choice<Learner> best() {
        return findings.ranking
                .map(ranking -> ranking.order().get(0).model())
                .orElseGet(() -> findings.models.stream()
                        .min(Comparator.comparing(model -> findings.lead(model).isEmpty()))
                        .orElseThrow());
    }

    /** The model and estimator whose figures this answer gives. */
    public Total lead() {
        return findings.lead(best()).orElseThrow(findings::noAnswer);
    }
}
