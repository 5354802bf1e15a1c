package org.genresub.report.internal.assessment;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.genresub.assessment.internal.output.Advice;
import org.genresub.assessment.internal.output.FigureTable;
import org.genresub.assessment.internal.output.RankingTables;
import org.genresub.assessment.internal.output.ShortLabels;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelDifference;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Estimate;
import org.genresub.core.Warning;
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
    private final Discretion discretion;
    private final Page page;

    private AssessmentReport(AssessmentResult result, boolean values, UnaryOperator<String> spelling) {
        this.result = result;
        this.spelling = spelling;
        discretion = new Discretion(result, values);
        page = new Page("Error on new data: " + Words.join(result.targetNames(), "and"));
    }

    /** Only with {@code values} does it show those of single rows. {@code spelling} rewrites the settings in a sentence for a front end. */
    public static String html(AssessmentResult result, boolean values, UnaryOperator<String> spelling) {
        return new AssessmentReport(result, values, spelling).whole();
    }

    private String whole() {
        addFacts(Maps.transformValues(Advice.heading(result), List::of));
        addWarnings();
        result.ranking().ifPresentOrElse(this::addRanking, () -> add(Advice.onComparison(result)));
        for (ModelResult model : result.featured()) {
            model.targets().forEach(target -> add(model, target));
            if (model.targets().size() > 1) {
                add(FigureTable.sums(result, model));
            }
        }
        page.heading("Provenance");
        addFacts(Advice.provenance(result));
        add(discretion.note());
        return page.html();
    }

    private void addFacts(Map<String, List<String>> facts) {
        page.facts(Maps.transformValues(
                facts, lines -> lines.stream().map(discretion::of).toList()));
    }

    private void addWarnings() {
        result.warnings().stream().filter(discretion::shows).forEach(warning -> page.warning(shown(warning.message())));
        List<String> codes = result.warnings().stream()
                .filter(warning -> !discretion.shows(warning))
                .map(Warning::code)
                // The heading tells of dropped rows.
                .filter(code -> !code.equals("rows-dropped"))
                .distinct()
                .toList();
        if (!codes.isEmpty()) {
            page.warning("The run gave warnings with these codes: " + String.join(", ", codes)
                    + ". Their wording may quote the table, so it is only in the output of the run.");
        }
    }

    private void addRanking(ModelRanking ranking) {
        RankingTables tables = new RankingTables(result, ranking, ShortLabels.of(result, discretion::of));
        page.heading("Ranking");
        add(tables.places());
        if (!result.screenedOut().isEmpty()) {
            add(tables.screenedOut());
        }
        add(tables.labels().notes());
        add(Advice.onComparison(result));
        page.heading("Differences");
        add(List.of("Each point is a model's figure less that of "
                + ranking.reference().label() + ", on the same draws and folds. A bar is a "
                + FigureTable.intervalName(result) + " for that one difference, and is coloured if it leaves out 0."));
        Map<String, List<ModelDifference>> shown =
                tables.differences(subgroup -> discretion.showsLabelOf(subgroup.rows()));
        List<ModelDifference> inScale =
                result.hasManyModels() || result.samples().size() > 1
                        ? List.of()
                        : shown.values().stream().flatMap(List::stream).toList();
        shown.forEach((where, some) -> {
            List<Quantity> quantities = tables.quantities();
            // Of many models only the figure that ranks them is in view, and for all rows.
            int open = !result.hasManyModels() ? quantities.size() : where.isEmpty() ? 1 : 0;
            if (!where.isEmpty()) {
                page.subheading("Where " + where);
            }
            DifferencePlots.addTo(page, tables, quantities.subList(0, open), some, inScale, discretion);
            page.folded(open < quantities.size() ? "All figures, drawn and as a table" : "As a table", inside -> {
                DifferencePlots.addTo(
                        inside, tables, quantities.subList(open, quantities.size()), some, inScale, discretion);
                add(tables.table(where, some));
            });
        });
    }

    private void add(ModelResult model, TargetResult whole) {
        TargetResult target = discretion.of(whole);
        page.heading(discretion.of(model.label())
                + (model.targets().size() > 1 ? " for " + target.sample().targetName() : ""));
        Optional<EstimatorResult> lead = target.estimators().stream()
                .filter(one -> result.recommends()
                        ? model.recommends(one)
                        : one.estimate().isPresent())
                .findFirst();
        boolean alone = target.estimators().size() == 1;
        boolean led = lead.isPresent() && (result.recommends() || alone);
        if (led) {
            addHeadline(target, lead.get());
        }
        add(Advice.essentials(result, model, target));
        if (target.predictions().value().isPresent()) {
            PredictionPlots plots = new PredictionPlots(page, result, target, lead, discretion);
            // The figures come first, whether or not one of them leads.
            if (!led) {
                addEstimators(model, target, "");
            }
            plots.addCurves();
            lead.ifPresent(one -> {
                addSubgroups(
                        model,
                        target,
                        one,
                        whole.subgroups().size() - target.subgroups().size());
                page.subheading("For a methods section")
                        .quote(discretion.of(new MethodsParagraph(result, model, whole, one).text()));
            });
            plots.addLosses();
            if (led) {
                addEstimators(model, target, lead.get().label());
            }
        }
        add(Advice.failures(result, target, true));
        target.picture()
                .ifPresent(picture -> picture.value()
                        .ifPresentOrElse(
                                drawn -> FitPicture.addTo(page, target.sample(), drawn),
                                () -> add(List.of("The model cannot be drawn. " + picture.reason()))));
    }

    private void addHeadline(TargetResult target, EstimatorResult lead) {
        FigureTable figures = FigureTable.headline(result, target, lead);
        String title = result.recommends() ? figures.title() : "The figures of " + lead.label() + ":";
        add(new FigureTable(title, figures.alignments(), figures.rows()));
    }

    private void addSubgroups(ModelResult model, TargetResult target, EstimatorResult lead, int hidden) {
        if (target.subgroups().isEmpty() && hidden == 0) {
            return;
        }
        page.subheading("Subgroups");
        List<String> columns =
                target.subgroups().stream().map(Subgroup::column).distinct().toList();
        if (!columns.isEmpty()) {
            add(List.of("The figures of " + lead.label() + " for each subgroup, with its rows in brackets. A bar is a "
                    + FigureTable.intervalName(result) + ", and the upright line is the whole table's figure."));
        }
        add(Advice.onSubgroups(model, target));
        if (hidden > 0) {
            page.paragraph("Not shown: " + Words.count(hidden, "subgroup") + " of fewer than " + Discretion.FEWEST_ROWS
                    + " rows.");
        }
        List<FigureTable> tables = FigureTable.subgroups(result, target);
        for (String column : columns) {
            SubgroupPlots.addTo(
                    page,
                    target.subgroups().stream()
                            .filter(one -> one.column().equals(column))
                            .toList(),
                    result.quantities(),
                    lead);
            add(tables.get(columns.indexOf(column)));
        }
    }

    private void addEstimators(ModelResult model, TargetResult target, String marked) {
        page.subheading(target.estimators().size() > 1 ? "Estimators compared" : "The estimator");
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        target.estimators().forEach(one -> one.estimate().ifPresent(loss -> estimates.put(one.label(), loss)));
        if (estimates.size() > 1) {
            String quantity = "expected " + discretion.of(result.loss().mean().label()) + " loss";
            page.figure(
                    intervals(estimates, marked, quantity, Axis.linear().including(0)),
                    "A bar is an interval for the true error; not every estimator gives one. The integration error in the table is numerical, not statistical.");
        }
        add(FigureTable.estimators(result, model, target, true));
        add(Advice.details(result, model, target));
        add(Advice.cautions(target, true));
    }

    private void add(FigureTable figures) {
        HtmlTable table = new HtmlTable(
                figures.alignments(),
                figures.rows().get(0).stream().map(discretion::of).toList());
        figures.rows().stream()
                .skip(1)
                .forEach(row -> table.row(row.stream().map(discretion::of).toArray(String[]::new)));
        page.lead(discretion.of(figures.title())).table(table);
    }

    private void add(List<String> sentences) {
        sentences.stream().map(this::shown).forEach(page::paragraph);
    }

    private String shown(String sentence) {
        return spelling.apply(discretion.of(sentence));
    }

    private Figure intervals(Map<String, Estimate> estimates, String marked, String quantity, Axis axis) {
        List<String> labels = List.copyOf(estimates.keySet());
        Panel panel = new Panel(
                "", axis, Axis.categories(labels.stream().map(discretion::of).toList()));
        estimates.forEach((label, estimate) -> panel.estimate(
                estimate,
                labels.indexOf(label),
                label.equals(marked) ? Style.series(0) : Style.GREY,
                discretion.of(label)));
        return new Figure("")
                .axes(quantity, "")
                .size(760, 30 + 24.0 * labels.size())
                .add(panel);
    }
}
