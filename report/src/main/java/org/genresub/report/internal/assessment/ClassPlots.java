package org.genresub.report.internal.assessment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.loss.RocCurve;
import org.genresub.core.internal.math.Stats;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.HtmlTable;
import org.genresub.report.internal.draw.HtmlTable.Cell;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** A classifier's calibration, decision and ROC curves if it gives probabilities, and its confusion table. */
final class ClassPlots {
    private static final int MOST_TABULATED = 20;
    private static final int MOST_CURVES = 8;
    private static final int MOST_CORNERS = 400;

    private ClassPlots() {}

    static void addTo(Page page, WeightedRows rows, CalibrationPlot calibration, Optional<Double> threshold) {
        int[] counts = Stats.classCounts(rows.sample());
        List<Integer> commonest = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingInt(c -> -counts[c]))
                .toList();
        OptionalInt positive = rows.sample().positiveClass();
        if (rows.hasProbabilities()) {
            List<Integer> curves = counts.length == 2
                    ? List.of(positive.orElseThrow())
                    : Stream.concat(positive.stream().boxed(), commonest.stream())
                            .distinct()
                            .limit(MOST_CURVES)
                            .sorted()
                            .toList();
            if (curves.size() > 1) {
                page.paragraph("The calibration of "
                        + (curves.size() < counts.length ? "the commonest classes, each" : "each class")
                        + " against the rest. " + calibration.caption());
            }
            page.sideBySide(() -> {
                curves.forEach(c -> page.figure(
                        calibration.ofClass(
                                c, "Calibration: " + rows.sample().classes().get(c)),
                        curves.size() > 1 ? "" : calibration.caption()));
                positive.ifPresent(c -> new DecisionCurve(rows, c).addTo(page, threshold));
                page.figure(
                        roc(rows, curves),
                        "Each point is one threshold on the probability. Guessing lies on the line.");
            });
        }
        page.paragraph("Each line is a true class, and shows how its rows are predicted."
                        + (counts.length > MOST_TABULATED ? " These are the commonest classes." : ""))
                .table(confusion(
                        rows, commonest.stream().limit(MOST_TABULATED).sorted().toList()));
    }

    private static Figure roc(WeightedRows rows, List<Integer> classes) {
        Panel panel = new Panel("", Axis.linear(), Axis.linear()).segment(0, 0, 1, 1, Style.GREY.withSize(2));
        Figure figure =
                Figure.small("ROC curve").axes("1 − specificity", "sensitivity").add(panel);
        for (int k = 0; k < classes.size(); k++) {
            RocCurve curve = RocCurve.of(rows, classes.get(k));
            panel.line(
                    thinned(curve.falseShares()),
                    thinned(curve.trueShares()),
                    Style.series(k).withSize(4));
            figure.legend(rows.sample().classes().get(classes.get(k)), Style.series(k));
        }
        return figure;
    }

    private static HtmlTable confusion(WeightedRows rows, List<Integer> shown) {
        List<String> labels = rows.sample().classes();
        List<String> headings = new ArrayList<>(List.of("true class", "of all rows"));
        shown.forEach(c -> headings.add("predicted " + labels.get(c)));
        HtmlTable table = new HtmlTable("l" + "r".repeat(shown.size() + 1), headings);
        for (int truth : shown) {
            double share = rows.mean(row -> rows.target(row) == truth ? 1 : 0);
            List<Cell> cells = new ArrayList<>(List.of(Cell.of(labels.get(truth)), Cell.of(percent(share))));
            shown.forEach(predicted -> cells.add(new Cell(
                    share == 0
                            ? ""
                            : percent(rows.mean(row ->
                                            rows.target(row) == truth && rows.prediction(row) == predicted ? 1 : 0)
                                    / share),
                    "",
                    share > 0 && predicted == truth)));
            table.row(cells);
        }
        return table;
    }

    private static double[] thinned(double[] values) {
        int count = Math.min(MOST_CORNERS, values.length);
        return IntStream.range(0, count)
                .mapToDouble(k -> values[(int) ((long) k * (values.length - 1) / (count - 1))])
                .toArray();
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
