package org.genresub.report.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.genresub.core.Estimate;

/** One pair of axes and the marks on it, which are drawn in the order given. A mark at NaN or infinity is left out. */
public final class Panel {
    private static final int ELLIPSE_CORNERS = 40;

    final String title;
    final Axis x;
    final Axis y;
    private final List<BiConsumer<Svg, Frame>> marks = new ArrayList<>();

    /** A panel with a title above it, which may be empty. Panels that share an {@link Axis} share its range. */
    public Panel(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    public Panel point(double atX, double atY, Style style) {
        return point(atX, atY, style, "");
    }

    /** A point with a text that shows when the pointer rests on it. */
    public Panel point(double atX, double atY, Style style, String tooltip) {
        if (include(atX, atY)) {
            marks.add((svg, frame) -> {
                if (!tooltip.isEmpty()) {
                    svg.add("<g><title>{}</title>", tooltip);
                }
                style.drawMarker(svg, frame.x(atX), frame.y(atY));
                if (!tooltip.isEmpty()) {
                    svg.add("</g>");
                }
            });
        }
        return this;
    }

    /** A straight line, such as an error bar in either direction. */
    public Panel segment(double x1, double y1, double x2, double y2, Style style) {
        return line(new double[] {x1, x2}, new double[] {y1, y2}, style);
    }

    /** A line through points, with a gap at each that cannot be shown. */
    public Panel line(double[] xs, double[] ys, Style style) {
        int start = 0;
        for (int i = 0; i <= xs.length; i++) {
            if (i == xs.length || !include(xs[i], ys[i])) {
                if (i - start > 1) {
                    shape(
                            "polyline",
                            Arrays.copyOfRange(xs, start, i),
                            Arrays.copyOfRange(ys, start, i),
                            style,
                            "none");
                }
                start = i + 1;
            }
        }
        return this;
    }

    /** An estimate across a row of categories: its interval as a bar, and its value as a point. */
    public Panel estimate(Estimate estimate, double atY, Style given, String name) {
        Style style = given.withSize(4.5);
        estimate.interval().ifPresent(interval -> segment(interval.lower(), atY, interval.upper(), atY, style));
        return point(estimate.value(), atY, style, name + ": " + estimate);
    }

    /** The faintly filled area between two lines, with a gap wherever one cannot be shown. */
    public Panel band(double[] xs, double[] lower, double[] upper, Style style) {
        int start = 0;
        for (int i = 0; i <= xs.length; i++) {
            if (i == xs.length || !include(xs[i], lower[i]) || !include(xs[i], upper[i])) {
                if (i - start > 1) {
                    shape(
                            "polygon",
                            around(xs, xs, start, i),
                            around(lower, upper, start, i),
                            style.withSize(0.6),
                            style.colour());
                }
                start = i + 1;
            }
        }
        return this;
    }

    /** A stretch of the first array, and then the same stretch of the second backwards. */
    private static double[] around(double[] out, double[] back, int from, int to) {
        int count = to - from;
        return IntStream.range(0, 2 * count)
                .mapToDouble(k -> k < count ? out[from + k] : back[to - 1 - (k - count)])
                .toArray();
    }

    /** The faintly filled curve one standard deviation from a centre, for the covariance [[varX, cov], [cov, varY]]. */
    public Panel ellipse(double atX, double atY, double varX, double cov, double varY, Style style) {
        double across = Math.sqrt(varX);
        double shear = across > 0 ? cov / across : 0;
        double up = Math.sqrt(Math.max(0, varY - shear * shear));
        double[] xs = new double[ELLIPSE_CORNERS];
        double[] ys = new double[ELLIPSE_CORNERS];
        for (int k = 0; k < ELLIPSE_CORNERS; k++) {
            double angle = 2 * Math.PI * k / ELLIPSE_CORNERS;
            xs[k] = atX + across * Math.cos(angle);
            ys[k] = atY + shear * Math.cos(angle) + up * Math.sin(angle);
        }
        if (IntStream.range(0, xs.length).allMatch(i -> include(xs[i], ys[i]))) {
            shape("polygon", xs, ys, style, style.colour());
        }
        return this;
    }

    /** A filled rectangle between two corners: a bar, or one cell of a map. */
    public Panel cell(double x1, double y1, double x2, double y2, Style style) {
        if (include(x1, y1) && include(x2, y2)) {
            marks.add((svg, frame) -> {
                // Whole pixels leave no seams between neighbours.
                double left = Math.rint(Math.min(frame.x(x1), frame.x(x2)));
                double top = Math.rint(Math.min(frame.y(y1), frame.y(y2)));
                double width = Math.rint(Math.max(frame.x(x1), frame.x(x2))) - left;
                double height = Math.rint(Math.max(frame.y(y1), frame.y(y2))) - top;
                svg.add(
                        "<rect x='{}' y='{}' width='{}' height='{}' fill='{}' opacity='{}' shape-rendering='crispEdges'/>",
                        left,
                        top,
                        width,
                        height,
                        style.colour(),
                        style.alpha());
            });
        }
        return this;
    }

    /** A reference line across the panel at a value of y. */
    public Panel horizontalRule(double atY) {
        y.including(atY);
        marks.add((svg, frame) -> svg.line(0, frame.y(atY), frame.width(), frame.y(atY), Svg.FAINT_INK));
        return this;
    }

    /** A reference line up the panel at a value of x. */
    public Panel verticalRule(double atX) {
        x.including(atX);
        marks.add((svg, frame) -> svg.line(frame.x(atX), 0, frame.x(atX), frame.height(), Svg.FAINT_INK));
        return this;
    }

    void drawMarks(Svg svg, Frame frame) {
        marks.forEach(mark -> mark.accept(svg, frame));
    }

    private void shape(String tag, double[] xs, double[] ys, Style style, String fill) {
        marks.add((svg, frame) -> {
            String points = Svg.points(
                    Arrays.stream(xs).map(frame::x).toArray(),
                    Arrays.stream(ys).map(frame::y).toArray());
            svg.add(
                    "<{} points='{}' stroke='{}' stroke-width='{}' fill='{}' fill-opacity='0.1' opacity='{}'/>",
                    tag,
                    points,
                    style.colour(),
                    style.size() / 2,
                    fill,
                    style.alpha());
        });
    }

    private boolean include(double atX, double atY) {
        if (!x.canShow(atX) || !y.canShow(atY)) {
            return false;
        }
        x.including(atX);
        y.including(atY);
        return true;
    }
}
