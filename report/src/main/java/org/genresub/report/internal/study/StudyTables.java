package org.genresub.report.internal.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.genresub.core.internal.text.Numbers;
import org.genresub.report.internal.draw.HtmlTable;
import org.genresub.simulation.Rank;
import org.genresub.simulation.RmseRatio;
import org.genresub.simulation.Scenario;
import org.genresub.simulation.StudyResult;
import org.genresub.simulation.Summary;

/** The tables of a study's report. */
final class StudyTables {
    /** Beyond this a browser is slow, and summary.csv is the better way in. */
    static final int MOST_ROWS = 2000;

    private StudyTables() {}

    static HtmlTable ranking(List<Rank> ranks) {
        HtmlTable table =
                new HtmlTable("rlrrr", List.of("rank", "estimator", "relative RMSE", "Monte Carlo error", "best in"));
        for (int i = 0; i < ranks.size(); i++) {
            Rank rank = ranks.get(i);
            table.row(
                    Integer.toString(i + 1),
                    rank.estimator(),
                    String.format(Locale.ROOT, "%.3f", rank.relativeRmse()),
                    rank.mcse() > 0 ? String.format(Locale.ROOT, "%.3f", rank.mcse()) : "–",
                    rank.wins() + " of " + rank.scenarios());
        }
        return table;
    }

    static HtmlTable overallRatios(List<RmseRatio> ratios) {
        HtmlTable table =
                new HtmlTable("lrlrr", List.of("estimator", "overall ratio", "verdict", "scenarios", "pairs"));
        for (RmseRatio ratio : ratios) {
            String verdict = ratio.interval()
                    .map(range -> range.upper() < 1 ? "better" : range.lower() > 1 ? "worse" : "may be chance")
                    .orElse("–");
            table.row(List.of(
                    HtmlTable.Cell.of(ratio.estimator()),
                    cell(ratio),
                    HtmlTable.Cell.of(verdict),
                    HtmlTable.Cell.of(Integer.toString(ratio.scenarios())),
                    HtmlTable.Cell.of(Numbers.count((double) ratio.pairs()))));
        }
        return table;
    }

    static HtmlTable ratios(StudyResult result) {
        List<String> others = result.ratios().stream().map(RmseRatio::estimator).toList();
        return byScenario(
                result,
                others,
                scenario -> others.stream()
                        .map(label -> cell(result.ratio(scenario, label)))
                        .toList());
    }

    private static HtmlTable.Cell cell(RmseRatio ratio) {
        return new HtmlTable.Cell(
                ratio.scenarios() == 0 ? "–" : String.format(Locale.ROOT, "%.3f", ratio.value()),
                ratio.interval()
                        .map(range -> String.format(Locale.ROOT, "%.3f to %.3f", range.lower(), range.upper()))
                        .orElse(""),
                ratio.interval().filter(range -> range.upper() < 1).isPresent());
    }

    /** So many significant digits, with the trailing zeros that show them. */
    private static String digits(double value, int count) {
        String text = Numbers.rounded(value, count);
        if (value != 0 && !text.contains("e")) {
            BigDecimal number = new BigDecimal(text);
            text = number.setScale(number.scale() + Math.max(0, count - number.precision()))
                    .toPlainString();
        }
        return text.replace('-', '−');
    }

    /** One row for each scenario and one column for each estimator. The figure nearest to {@code ideal} is marked. */
    static HtmlTable of(
            StudyResult result, ToDoubleFunction<Summary> figure, ToDoubleFunction<Summary> error, double ideal) {
        return byScenario(result, result.estimators(), scenario -> {
            List<HtmlTable.Cell> cells = new ArrayList<>();
            List<Summary> rows = new ArrayList<>();
            double best = Double.POSITIVE_INFINITY;
            for (String label : result.estimators()) {
                Summary row = result.summary(scenario, label);
                rows.add(row);
                double distance = Math.abs(figure.applyAsDouble(row) - ideal);
                best = distance < best ? distance : best;
            }
            for (Summary row : rows) {
                double value = figure.applyAsDouble(row);
                double mcse = error.applyAsDouble(row);
                String aside = (Double.isFinite(mcse) ? "± " + digits(mcse, 2) : "")
                        + (row.failures() > 0 ? " (" + row.failures() + " failed)" : "");
                String text = Double.isFinite(value) ? digits(value, 3) : "–";
                cells.add(new HtmlTable.Cell(text, aside.strip(), Math.abs(value - ideal) == best));
            }
            return cells;
        });
    }

    /** One row for each scenario: its number, its settings, and a cell for each of the labels. */
    private static HtmlTable byScenario(
            StudyResult result, List<String> labels, IntFunction<List<HtmlTable.Cell>> figures) {
        List<Scenario> scenarios = result.scenarios();
        List<String> headings = new ArrayList<>(List.of("#"));
        headings.addAll(scenarios.get(0).settings().keySet());
        String alignments = "l".repeat(headings.size()) + "r".repeat(labels.size());
        headings.addAll(labels);
        HtmlTable table = new HtmlTable(alignments, headings);
        for (Scenario scenario : scenarios.subList(0, Math.min(MOST_ROWS, scenarios.size()))) {
            List<HtmlTable.Cell> cells =
                    new ArrayList<>(List.of(HtmlTable.Cell.of(Integer.toString(scenario.number()))));
            scenario.settings().values().forEach(value -> cells.add(HtmlTable.Cell.of(value)));
            cells.addAll(figures.apply(scenario.number()));
            table.row(cells);
        }
        return table;
    }
}
