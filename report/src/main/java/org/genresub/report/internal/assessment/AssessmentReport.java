package org.genresub.report.internal.assessment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.genresub.assessment.internal.agenda.Choice;
import org.genresub.assessment.internal.findings.Finding;
import org.genresub.assessment.internal.findings.Findings;
import org.genresub.assessment.internal.findings.Fit;
import org.genresub.assessment.internal.findings.ModelRanking;
import org.genresub.assessment.internal.output.Advice;
import org.genresub.assessment.internal.output.Figures;
import org.genresub.assessment.internal.output.Provenance;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.internal.text.Words;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.HtmlTable;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** An assessment as one HTML page. */
public final class AssessmentReport {
    private final Findings findings;
    private final UnaryOperator<String> spelling;
    private final Page page;

    private AssessmentReport(Findings findings, UnaryOperator<String> spelling) {
        this.findings = findings;
        this.spelling = spelling;
        page = new Page("Error on new data: " + Words.join(findings.agenda.targetNames(), "and"));
    }

    /** {@code spelling} rewrites the {@linkplain Setting settings} in a sentence for a front end. */
    public static String html(Findings findings, UnaryOperator<String> spelling) {
        return new AssessmentReport(findings, spelling).whole();
    }

    private String whole() {
        Map<String, List<String>> facts = new LinkedHashMap<>();
        Advice.heading(findings).forEach((name, value) -> facts.put(name, List.of(value)));
        page.facts(facts);
        findings.warnings.forEach(warning -> page.warning(spelling.apply(warning.message())));
        findings.ranking.ifPresent(this::addRanking);
        for (Choice<Learner> model : findings.models) {
            findings.fits(model).forEach(this::add);
            if (findings.agenda.samples.size() > 1) {
                add(Figures.sums(findings, model));
            }
        }
        Map<String, List<String>> provenance = new LinkedHashMap<>();
        provenance.put("Run", Provenance.of(findings.agenda.request).lines());
        provenance.put("Models", findings.models.stream().map(Choice::spec).toList());
        provenance.put("Loss", List.of(findings.agenda.loss.spec()));
        provenance.put(
                "Estimators",
                findings.totals().stream()
                        .map(total -> total.contender().choice().spec())
                        .distinct()
                        .toList());
        return page.heading("Provenance").facts(provenance).html();
    }

    private void addRanking(ModelRanking ranking) {
        page.heading("Ranking");
        add(Figures.ranking(ranking));
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        ranking.order()
                .forEach(total -> estimates.put(
                        total.model().label(),
                        total.estimate(ranking.quantity()).orElseThrow()));
        page.figure(
                intervals(
                        estimates,
                        ranking.order().get(0).model().label(),
                        ranking.quantity().label(),
                        Axis.linear()),
                "All models share their draws and folds.");
        add(Advice.onRanking(ranking));
    }

    private void add(Fit fit) {
        page.heading(fit.model().label()
                + (findings.agenda.samples.size() > 1 ? " for " + fit.sample().targetName() : ""));
        Optional<Finding> lead = findings.recommended(fit);
        lead.ifPresent(finding -> add(Figures.headline(findings, fit, finding)));
        add(Advice.essentials(findings, fit));
        if (fit.problem().value().isPresent()) {
            PredictionPlots plots = new PredictionPlots(page, fit, lead, findings.agenda.loss.label());
            // The figures come first, whether or not one of them is recommended.
            lead.ifPresent(finding -> plots.add());
            page.subheading("Estimators compared");
            Map<String, Estimate> estimates = new LinkedHashMap<>();
            fit.findings()
                    .forEach(finding -> finding.estimate()
                            .ifPresent(estimate ->
                                    estimates.put(finding.contender().label(), estimate)));
            if (!estimates.isEmpty()) {
                page.figure(
                        intervals(
                                estimates,
                                lead.map(finding -> finding.contender().label()).orElse(""),
                                "expected " + findings.agenda.loss.label() + " loss",
                                Axis.linear().including(0)),
                        "A bar is an interval for the true error; not every estimator gives one. The integration error in the table is numerical, not statistical.");
            }
            add(Figures.estimators(findings, fit, true));
            add(Advice.details(findings, fit));
            if (lead.isEmpty()) {
                plots.add();
            }
        }
        add(Advice.failures(fit, fit.findings(), true));
        fit.picture()
                .ifPresent(picture -> picture.value()
                        .ifPresentOrElse(
                                drawn -> FitPicture.addTo(page, fit.sample(), drawn),
                                () -> add(List.of("The model cannot be drawn. " + picture.reason()))));
    }

    private void add(Figures figures) {
        HtmlTable table = new HtmlTable(figures.alignments(), figures.rows().get(0));
        figures.rows().stream().skip(1).forEach(row -> table.row(row.toArray(String[]::new)));
        page.lead(figures.title()).table(table);
    }

    private void add(List<String> sentences) {
        sentences.stream().map(spelling).forEach(page::paragraph);
    }

    private static Figure intervals(Map<String, Estimate> estimates, String marked, String quantity, Axis axis) {
        List<String> labels = List.copyOf(estimates.keySet());
        Panel panel = new Panel("", axis, Axis.categories(labels));
        estimates.forEach((label, estimate) -> {
            int k = labels.indexOf(label);
            Style style = (label.equals(marked) ? Style.series(0) : Style.GREY).withSize(4.5);
            estimate.interval().ifPresent(interval -> panel.segment(interval.lower(), k, interval.upper(), k, style));
            panel.point(estimate.value(), k, style, label + ": " + estimate);
        });
        return new Figure("")
                .axes(quantity, "")
                .size(760, 30 + 24.0 * labels.size())
                .add(panel);
    }
}
