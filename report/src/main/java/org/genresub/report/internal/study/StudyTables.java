package org.genresub.report.internal.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.genresub.core.internal.text.Numbers;
import org.genresub.report.internal.draw.HtmlTable;
import org.genresub.simulation.Rank;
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
        List<Scenario> scenarios = result.scenarios();
        List<String> headings = new ArrayList<>(List.of("#"));
        headings.addAll(scenarios.get(0).settings().keySet());
        String alignments =
                "l".repeat(headings.size()) + "r".repeat(result.estimators().size());
        headings.addAll(result.estimators());
        HtmlTable table = new HtmlTable(alignments, headings);
        for (Scenario scenario : scenarios.subList(0, Math.min(MOST_ROWS, scenarios.size()))) {
            List<HtmlTable.Cell> cells =
                    new ArrayList<>(List.of(HtmlTable.Cell.of(Integer.toString(scenario.number()))));
            scenario.settings().values().forEach(value -> cells.add(HtmlTable.Cell.of(value)));
            List<Summary> rows = new ArrayList<>();
            double best = Double.POSITIVE_INFINITY;
            for (String label : result.estimators()) {
                Summary row = result.summary(scenario.number(), label);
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
            table.row(cells);
        }
        return table;
    }
}
