package org.genresub.report.internal.draw;

import org.genresub.core.internal.text.Escape;

/** SVG elements in pixels. All values are escaped. */
final class Svg {
    static final String INK = "#24292f";
    static final String FAINT_INK = "#57606a";
    /** A generous width of one character at the usual size, since no font is at hand to measure. */
    static final double CHARACTER = 6.8;

    private static final double FARTHEST = 1e6;

    private final StringBuilder text = new StringBuilder();

    /** Adds a line of markup with a value for each {}. Its apostrophes become quotes, and numbers are rounded to a tenth. */
    void add(String template, Object... values) {
        String markup = template.replace('\'', '"');
        int from = 0;
        for (Object value : values) {
            int gap = markup.indexOf("{}", from);
            text.append(markup, from, gap);
            from = gap + 2;
            if (value instanceof Number size) {
                number(text, size.doubleValue());
            } else {
                text.append(Escape.markup(value.toString()));
            }
        }
        text.append(markup, from, markup.length()).append('\n');
    }

    void line(double x1, double y1, double x2, double y2, String colour) {
        add("<line x1='{}' y1='{}' x2='{}' y2='{}' stroke='{}' stroke-width='1'/>", x1, y1, x2, y2, colour);
    }

    void label(double x, double y, String label, String anchor, String colour) {
        add("<text x='{}' y='{}' text-anchor='{}' fill='{}'>{}</text>", x, y, anchor, colour, label);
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

    private static StringBuilder number(StringBuilder to, double value) {
        long tenths = Math.round(10 * Math.max(-FARTHEST, Math.min(FARTHEST, value)));
        to.append(tenths < 0 ? "-" : "").append(Math.abs(tenths) / 10);
        return tenths % 10 == 0 ? to : to.append('.').append(Math.abs(tenths) % 10);
    }
}
