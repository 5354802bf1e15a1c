package org.genresub.report.internal.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.text.Numbers;
import org.genresub.report.internal.assessment.SmoothCurve.Point;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** What was observed against what was predicted, as a curve with a band, above the distribution of the predictions. */
final class CalibrationPlot {
    private static final int BINS = 25;

    /** The histogram's strip, as a share of the curve's height. */
    private static final double STRIP = 0.17;

    /** So few distinct predictions get a mark each, since nothing is known between them. */
    private static final int MOST_MARKED = 12;

    private final ShownRows shown;
    private final Level level;

    CalibrationPlot(ShownRows shown, Level level) {
        this.shown = shown;
        this.level = level;
    }

    /** One class against the rest. */
    Figure ofClass(int c, String title) {
        WeightedRows rows = shown.rows();
        SmoothCurve curve =
                new SmoothCurve(rows, row -> rows.probability(row, c), row -> rows.target(row) == c ? 1 : 0, true);
        return draw(curve, curve.points(level, shown.widening()), 0, 1, title)
                .legend("observed", Style.series(0))
                .legend("ideal", Style.GREY)
                .axes("predicted probability", "observed share");
    }

    /** One entry of a numeric target: the curve, and its distance from the ideal, which shows more of a good model. */
    void addNumbers(Page page, int entry, String name) {
        WeightedRows rows = shown.rows();
        SmoothCurve curve =
                new SmoothCurve(rows, row -> rows.prediction(row, entry), row -> rows.target(row, entry), false);
        List<Point> points = curve.points(level, shown.widening());
        double from = points.get(0).x();
        double to = points.get(points.size() - 1).x();
        double margin = to > from ? (to - from) / BINS : from == 0 ? 1 : Math.abs(from) / 10;
        page.figure(
                draw(curve, points, from - margin, to + margin, "Calibration")
                        .axes("predicted " + name, "mean observed"),
                caption());
        Panel gap = new Panel("", Axis.linear().from(from - margin, to + margin), Axis.linear()).horizontalRule(0);
        addCurve(
                gap,
                points.stream()
                        .map(at -> new Point(at.x(), at.y() - at.x(), at.lower() - at.x(), at.upper() - at.x()))
                        .toList());
        page.figure(
                Figure.small("Bias")
                        .axes("predicted " + name, "mean observed less predicted")
                        .add(gap),
                "The same curve less the prediction. Above 0, the model predicts too little.");
    }

    String caption() {
        return "A calibrated model follows the grey line. The band is a "
                + Numbers.rounded(100 * level.coverage(), 3)
                + "% interval at each prediction, and the bars show how the predictions are distributed.";
    }

    private static Figure draw(SmoothCurve curve, List<Point> points, double from, double to, String title) {
        double[] all = DoubleStream.concat(
                        DoubleStream.of(from, to),
                        points.stream().flatMapToDouble(at -> DoubleStream.of(at.lower(), at.y(), at.upper())))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double height = all[all.length - 1] - all[0];
        double floor = all[0] - STRIP * height;
        double edge = (to - from) / 50;
        Panel panel = new Panel(
                "",
                Axis.linear().from(from - edge, to + edge),
                Axis.linear().from(floor, all[all.length - 1] + height / 50));
        double[] bars = curve.histogram(from, to, BINS);
        double tallest = Arrays.stream(bars).max().orElseThrow();
        double width = (to - from) / BINS;
        for (int k = 0; k < BINS; k++) {
            if (bars[k] > 0) {
                double top = floor + height * Math.max(0.005, 0.8 * STRIP * bars[k] / tallest);
                panel.cell(from + (k + 0.1) * width, floor, from + (k + 0.9) * width, top, Style.GREY);
            }
        }
        panel.segment(from, from, to, to, Style.GREY.withSize(2));
        addCurve(panel, points);
        return Figure.small(title).add(panel);
    }

    private static void addCurve(Panel panel, List<Point> points) {
        Style style = Style.series(0).withSize(4);
        double[] xs = values(points, Point::x);
        panel.band(xs, values(points, Point::lower), values(points, Point::upper), style)
                .line(xs, values(points, Point::y), style);
        if (points.size() <= MOST_MARKED) {
            points.forEach(at -> panel.segment(at.x(), at.lower(), at.x(), at.upper(), style.withSize(2))
                    .point(at.x(), at.y(), style.withSize(3)));
        }
    }

    private static double[] values(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }
}
