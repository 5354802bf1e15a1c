package org.genresub.report.internal.assessment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.genresub.assessment.internal.output.Advice;
import org.genresub.assessment.internal.output.FigureTable;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Estimate;
import org.genresub.core.internal.text.Words;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.HtmlTable;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** An assessment as one HTML page. */
public final class AssessmentReport {
    private final AssessmentResult result;
    private final UnaryOperator<String> spelling;
    private final Page page;

    private AssessmentReport(AssessmentResult result, UnaryOperator<String> spelling) {
        this.result = result;
        this.spelling = spelling;
        page = new Page("Error on new data: " + Words.join(result.targetNames(), "and"));
    }

    /** {@code spelling} rewrites the settings in a sentence for a front end. */
    public static String html(AssessmentResult result, UnaryOperator<String> spelling) {
        return new AssessmentReport(result, spelling).whole();
    }

    private String whole() {
        Map<String, List<String>> facts = new LinkedHashMap<>();
        Advice.heading(result).forEach((name, value) -> facts.put(name, List.of(value)));
        page.facts(facts);
        result.warnings().forEach(warning -> page.warning(spelling.apply(warning.message())));
        result.ranking().ifPresent(this::addRanking);
        for (ModelResult model : result.models()) {
            model.targets().forEach(target -> add(model, target));
            if (model.targets().size() > 1) {
                add(FigureTable.sums(result, model));
            }
        }
        return page.heading("Provenance").facts(Advice.provenance(result)).html();
    }

    private void addRanking(ModelRanking ranking) {
        page.heading("Ranking");
        add(FigureTable.ranking(result, ranking));
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        ranking.order().forEach(place -> estimates.put(place.model().label(), place.estimate()));
        page.figure(
                intervals(estimates, result.best().label(), ranking.quantity().label(), Axis.linear()),
                "All models share their draws and folds.");
        add(Advice.onRanking(result, ranking));
    }

    private void add(ModelResult model, TargetResult target) {
        page.heading(model.label()
                + (model.targets().size() > 1 ? " for " + target.sample().targetName() : ""));
        Optional<EstimatorResult> lead = model.recommended(target);
        lead.ifPresent(recommended -> add(FigureTable.headline(result, target, recommended)));
        add(Advice.essentials(result, model, target));
        target.predictions().value().ifPresent(rows -> {
            PredictionPlots plots =
                    new PredictionPlots(page, rows, lead, result.loss().mean().label());
            // The figures come first, whether or not one of them is recommended.
            lead.ifPresent(recommended -> plots.add());
            addEstimators(model, target, lead.map(EstimatorResult::label).orElse(""));
            if (lead.isEmpty()) {
                plots.add();
            }
        });
        add(Advice.failures(result, target, true));
        target.picture()
                .ifPresent(picture -> picture.value()
                        .ifPresentOrElse(
                                drawn -> FitPicture.addTo(page, target.sample(), drawn),
                                () -> add(List.of("The model cannot be drawn. " + picture.reason()))));
    }

    private void addEstimators(ModelResult model, TargetResult target, String marked) {
        page.subheading("Estimators compared");
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        target.estimators().forEach(one -> one.estimate().ifPresent(loss -> estimates.put(one.label(), loss)));
        if (!estimates.isEmpty()) {
            String quantity = "expected " + result.loss().mean().label() + " loss";
            page.figure(
                    intervals(estimates, marked, quantity, Axis.linear().including(0)),
                    "A bar is an interval for the true error; not every estimator gives one. The integration error in the table is numerical, not statistical.");
        }
        add(FigureTable.estimators(result, model, target, true));
        add(Advice.details(result, model, target));
        add(Advice.cautions(target, true));
    }

    private void add(FigureTable figures) {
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
