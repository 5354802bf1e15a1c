package org.genresub.report.internal.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.loss.RocCurve;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.HtmlTable;
import org.genresub.report.internal.draw.HtmlTable.Cell;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** A classifier's confusion table, and its ROC and calibration curves if it gives probabilities. */
final class ClassPlots {
    private static final int MOST_TABULATED = 20;
    private static final int MOST_CURVES = 8;
    private static final int MOST_CORNERS = 400;
    private static final int MOST_BINS = 10;
    private static final int ROWS_FOR_A_BIN = 20;

    private ClassPlots() {}

    /** {@code source} says in a few words which rows these are. */
    static void addTo(Page page, WeightedRows rows, String source) {
        Dataset sample = rows.sample();
        int[] counts = Stats.classCounts(sample);
        List<Integer> commonest = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingInt(c -> -counts[c]))
                .toList();
        page.paragraph("Each line is a true class, and shows how its rows are predicted. From " + source + "."
                        + (counts.length > MOST_TABULATED ? " These are the commonest classes." : ""))
                .table(confusion(
                        rows, commonest.stream().limit(MOST_TABULATED).sorted().toList()));
        if (!rows.hasProbabilities()) {
            return;
        }
        List<Integer> curves = counts.length == 2
                ? List.of(sample.positiveClass().orElseThrow())
                : commonest.stream().limit(MOST_CURVES).sorted().toList();
        Panel roc = square();
        Panel calibration = square();
        Figure left = new Figure("ROC curve")
                .axes("share of the other rows taken for the class", "share of the class found")
                .size(480, 380)
                .add(roc);
        Figure right = new Figure("Calibration")
                .axes("predicted probability", "observed share")
                .size(480, 380)
                .add(calibration);
        for (int k = 0; k < curves.size(); k++) {
            int c = curves.get(k);
            RocCurve curve = RocCurve.of(rows, c);
            roc.line(
                    thinned(curve.falseShares()),
                    thinned(curve.trueShares()),
                    Style.series(k).withSize(4));
            addCalibration(calibration, rows, c, Style.series(k).withSize(4));
            left.legend(sample.classes().get(c), Style.series(k));
            right.legend(sample.classes().get(c), Style.series(k));
        }
        page.sideBySide(
                () -> page.figure(left, "Each point is one threshold on the probability. Guessing lies on the line.")
                        .figure(right, "Rows are grouped by their probability. Honest probabilities lie on the line."));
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

    /** Bins of about equal weight, which keep rows of one probability together. */
    private static void addCalibration(Panel panel, WeightedRows rows, int c, Style style) {
        TreeMap<Double, double[]> byProbability = new TreeMap<>();
        double total = 0;
        for (int row = 0; row < rows.size(); row++) {
            double p = rows.probability(row, c);
            VectorMath.addScaled(
                    byProbability.computeIfAbsent(p, key -> new double[3]),
                    rows.weight(row),
                    new double[] {1, p, rows.target(row) == c ? 1 : 0});
            total += rows.weight(row);
        }
        double[][] bins =
                new double[Math.max(3, Math.min(MOST_BINS, rows.sample().rows() / ROWS_FOR_A_BIN))][3];
        double below = 0;
        for (double[] sums : byProbability.values()) {
            VectorMath.addScaled(
                    bins[Math.min(bins.length - 1, (int) (bins.length * (below + sums[0] / 2) / total))], 1, sums);
            below += sums[0];
        }
        double[] xs = Arrays.stream(bins)
                .filter(bin -> bin[0] > 0)
                .mapToDouble(bin -> bin[1] / bin[0])
                .toArray();
        double[] ys = Arrays.stream(bins)
                .filter(bin -> bin[0] > 0)
                .mapToDouble(bin -> bin[2] / bin[0])
                .toArray();
        panel.line(xs, ys, style);
        IntStream.range(0, xs.length).forEach(k -> panel.point(xs[k], ys[k], style));
    }

    private static Panel square() {
        return new Panel("", Axis.linear(), Axis.linear()).segment(0, 0, 1, 1, Style.GREY.withSize(2));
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
