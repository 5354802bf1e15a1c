package org.genresub.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.cli.Assessment.Total;
import org.genresub.cli.internal.report.Axis;
import org.genresub.cli.internal.report.Figure;
import org.genresub.cli.internal.report.HtmlTable;
import org.genresub.cli.internal.report.HtmlTable.Cell;
import org.genresub.cli.internal.report.Page;
import org.genresub.cli.internal.report.Panel;
import org.genresub.cli.internal.report.Style;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Feature;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.core.plugin.Registry;

/** An assessment as one HTML page. */
final class EstimateReport {
    private static final int TOP_ROWS = 10;
    private static final int SHOWN_FEATURES = 8;

    private final Assessment assessment;
    private final Plan plan;
    private final Page page;

    EstimateReport(Assessment assessment, Registry registry, Context context, List<String> warnings) {
        this.assessment = assessment;
        plan = assessment.plan();
        page = new Page("Error on new data: "
                + Words.join(plan.samples().stream().map(Dataset::targetName).toList(), "and"));
        page.facts(facts(Advice.heading(assessment)));
        warnings.forEach(page::warning);
        addRanking();
        for (Choice<Learner> model : plan.models()) {
            for (Dataset sample : plan.samples()) {
                List<Outcome> outcomes = assessment.outcomes(model, sample);
                page.heading(model.label() + (plan.samples().size() > 1 ? " for " + sample.targetName() : ""));
                Optional<Outcome> lead = Advice.lead(assessment, model, sample);
                lead.ifPresent(outcome -> Advice.headline(assessment, outcome).forEach(page::lead));
                addEstimates(outcomes, lead);
                Advice.notes(assessment, model, sample).forEach(page::paragraph);
                Stream.concat(lead.stream(), outcomes.stream())
                        .filter(outcome -> outcome.estimate()
                                .filter(e -> e.contributions().length == sample.rows())
                                .isPresent())
                        .findFirst()
                        .ifPresent(this::addTopRows);
                FitPicture.addTo(page, outcomes, registry, context);
            }
            addSums(model);
        }
        Map<String, List<String>> provenance = new LinkedHashMap<>();
        provenance.put("Run", assessment.provenance().lines());
        provenance.put("Models", plan.models().stream().map(Choice::spec).toList());
        provenance.put(
                "Estimators",
                assessment.outcomes().stream()
                        .map(outcome -> outcome.choice().spec())
                        .distinct()
                        .toList());
        page.heading("Provenance").facts(provenance);
    }

    String html() {
        return page.html();
    }

    private static Map<String, List<String>> facts(Map<String, String> heading) {
        Map<String, List<String>> facts = new LinkedHashMap<>();
        heading.forEach((name, value) -> facts.put(name, List.of(value)));
        return facts;
    }

    private void addRanking() {
        List<Total> ranking = assessment.ranking();
        if (ranking.isEmpty()) {
            return;
        }
        page.heading("Models ranked by " + ranking.get(0).choice().label());
        page.figure(
                intervals(
                        "Expected loss by model",
                        ranking.stream().map(total -> total.model().label()).toList(),
                        ranking.stream()
                                .map(total -> total.estimate().orElseThrow())
                                .toList(),
                        0),
                "All models share their draws and folds.");
        Advice.onRanking(assessment).ifPresent(page::paragraph);
    }

    private void addEstimates(List<Outcome> outcomes, Optional<Outcome> lead) {
        List<Outcome> done = outcomes.stream()
                .filter(outcome -> outcome.estimate().isPresent())
                .toList();
        if (!done.isEmpty()) {
            page.figure(
                    intervals(
                            "Estimates",
                            done.stream()
                                    .map(outcome -> outcome.choice().label())
                                    .toList(),
                            done.stream().map(Outcome::result).toList(),
                            lead.map(done::indexOf).orElse(-1)),
                    "A bar is an interval for the true error; not every estimator gives one. The integration error in the table is numerical, not statistical.");
        }
        HtmlTable table = new HtmlTable("lrlll", List.of("estimator", "estimate", "90% interval", "integration", ""));
        for (Outcome outcome : outcomes) {
            boolean leads = lead.equals(Optional.of(outcome));
            table.row(List.of(
                    Cell.of(outcome.choice().label()),
                    new Cell(
                            outcome.estimate()
                                    .map(e -> Advice.number(e.value()))
                                    .orElse("-"),
                            "",
                            leads),
                    Cell.of(outcome.estimate().map(Advice::interval).orElse("")),
                    Cell.of(outcome.estimate().map(Advice::integration).orElse("")),
                    Cell.of(
                            outcome.failure().isPresent()
                                    ? "Cannot run. " + outcome.reason()
                                    : Advice.gloss(plan, outcome, leads))));
        }
        page.table(table);
    }

    private Figure intervals(String title, List<String> labels, List<Estimate> estimates, int marked) {
        Panel panel = new Panel("", Axis.linear().including(0), Axis.categories(labels));
        for (int k = 0; k < estimates.size(); k++) {
            Style style = (k == marked ? Style.series(0) : Style.GREY).withSize(4.5);
            Interval interval = estimates.get(k).interval().orElse(null);
            if (interval != null) {
                panel.segment(interval.lower(), k, interval.upper(), k, style);
            }
            panel.point(estimates.get(k).value(), k, style, labels.get(k) + ": " + estimates.get(k));
        }
        return new Figure(title)
                .axes("expected " + plan.loss().spec() + " loss", "")
                .size(760, 40 + 24.0 * labels.size())
                .add(panel);
    }

    private void addTopRows(Outcome outcome) {
        Dataset sample = outcome.sample();
        double[] contributions = outcome.result().contributions();
        double[] predictions = outcome.problem().orElseThrow().predictions();
        double total = Arrays.stream(contributions).sum();
        List<Feature> features =
                sample.features().stream().limit(SHOWN_FEATURES).toList();
        List<String> headings = new ArrayList<>(List.of("row"));
        features.forEach(feature -> headings.add(feature.name()));
        headings.addAll(List.of(sample.targetName(), "predicted", "contribution", "share"));
        HtmlTable table = new HtmlTable("r".repeat(headings.size()), headings);
        DoubleFunction<String> target = y -> sample.classes().isEmpty()
                ? Numbers.rounded(y, 6)
                : sample.classes().get((int) y);
        IntStream.range(0, sample.rows())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -contributions[row]))
                .limit(TOP_ROWS)
                .forEach(row -> {
                    List<String> cells = new ArrayList<>(List.of(String.valueOf(sample.rowNumber(row))));
                    double[] x = sample.x(row);
                    int column = 0;
                    for (Feature feature : features) {
                        cells.add(
                                feature.isNumeric()
                                        ? Numbers.rounded(x[column], 6)
                                        : feature.levels()
                                                .get(Stats.argMax(
                                                        Arrays.copyOfRange(x, column, column + feature.width()))));
                        column += feature.width();
                    }
                    cells.addAll(List.of(
                            target.apply(sample.y(row)),
                            target.apply(predictions[row]),
                            Advice.number(contributions[row]),
                            total > 0 ? Numbers.rounded(100 * contributions[row] / total, 2) + "%" : ""));
                    table.row(cells.toArray(String[]::new));
                });
        page.paragraph("The rows that contribute most to " + outcome.choice().label()
                        + ", whose value is the mean of all rows' contributions:")
                .table(table);
    }

    private void addSums(Choice<Learner> model) {
        if (plan.samples().size() > 1) {
            HtmlTable table = new HtmlTable("lr", List.of("estimator", "sum"));
            assessment
                    .totals(model)
                    .forEach(total -> table.row(
                            total.choice().label(),
                            total.estimate()
                                    .map(sum -> Advice.number(sum.value()))
                                    .orElse("-")));
            page.heading(model.label() + ", summed over the targets").table(table);
        }
    }
}
