package org.genresub.report.internal.draw;

import org.genresub.core.internal.text.Escape;

/** SVG elements in pixels. All text and attribute values are escaped. */
final class Svg {
    static final String INK = "#24292f";
    static final String FAINT_INK = "#57606a";
    /** A generous width of one character at the usual size, since no font is at hand to measure. */
    static final double CHARACTER = 6.8;

    private static final double FARTHEST = 1e6;

    private final StringBuilder text = new StringBuilder();

    /** Starts an element. Attributes come as name, value, name, value; numbers are rounded to a tenth. */
    void open(String tag, Object... attributes) {
        start(tag, attributes).append('>');
    }

    void close(String tag) {
        text.append("</").append(tag).append(">\n");
    }

    void element(String tag, Object... attributes) {
        start(tag, attributes).append("/>\n");
    }

    /** An element whose content is text. */
    void content(String tag, String content, Object... attributes) {
        open(tag, attributes);
        text.append(Escape.markup(content));
        close(tag);
    }

    void line(double x1, double y1, double x2, double y2, String colour, double width) {
        element("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour, "stroke-width", width);
    }

    void label(double x, double y, String label, String anchor, String colour) {
        content("text", label, "x", x, "y", y, "text-anchor", anchor, "fill", colour);
    }

    /** A label cut to a width. */
    static String fit(String label, double pixels) {
        int room = Math.max(2, (int) (pixels / CHARACTER));
        return label.codePointCount(0, label.length()) <= room
                ? label
                : label.substring(0, label.offsetByCodePoints(0, room - 1)) + "…";
    }

    /** The value of a {@code points} attribute. */
    static String points(double[] x, double[] y) {
        StringBuilder points = new StringBuilder();
        for (int i = 0; i < x.length; i++) {
            number(number(points.append(i == 0 ? "" : " "), x[i]).append(','), y[i]);
        }
        return points.toString();
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private StringBuilder start(String tag, Object... attributes) {
        text.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            text.append(' ').append(attributes[i]).append("=\"");
            if (attributes[i + 1] instanceof Number value) {
                number(text, value.doubleValue());
            } else {
                text.append(Escape.markup(attributes[i + 1].toString()));
            }
            text.append('"');
        }
        return text;
    }

    private static StringBuilder number(StringBuilder to, double value) {
        long tenths = Math.round(10 * Math.max(-FARTHEST, Math.min(FARTHEST, value)));
        to.append(tenths < 0 ? "-" : "").append(Math.abs(tenths) / 10);
        return tenths % 10 == 0 ? to : to.append('.').append(Math.abs(tenths) % 10);
    }
}
