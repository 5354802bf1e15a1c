package org.genresub.report.internal.draw;

import java.util.List;

/** A panel's drawing area in pixels, with the origin at its top left. */
record Frame(Panel panel, double width, double height) {
    private static final String GRID = "#e6e9ed";
    private static final double LONGEST_CATEGORY = 320;

    double x(double value) {
        return width * panel.x.fraction(value);
    }

    double y(double value) {
        double fraction = panel.y.fraction(value);
        return height * (panel.y.hasCategories() ? fraction : 1 - fraction);
    }

    /** The room that the y axis's labels need on the left. */
    static double labelWidth(Panel panel, double height) {
        int longest = yTicks(panel, height).stream()
                .mapToInt(tick -> tick.label().length())
                .max()
                .orElse(1);
        return Math.min(LONGEST_CATEGORY, longest * Svg.CHARACTER) + 10;
    }

    void draw(Svg svg) {
        if (!panel.title.isEmpty()) {
            svg.add("<text y='-7' fill='{}' font-weight='600'>{}</text>", Svg.INK, Svg.fit(panel.title, width));
        }
        for (Axis.Tick tick : yTicks(panel, height)) {
            svg.line(0, y(tick.value()), width, y(tick.value()), GRID);
            svg.label(-6, y(tick.value()) + 4, Svg.fit(tick.label(), LONGEST_CATEGORY), "end", Svg.FAINT_INK);
        }
        double wanted = panel.x.hasCategories() ? width / 30 : Math.max(width / 90, Math.min(4, width / 50));
        List<Axis.Tick> ticks = panel.x.ticks(Math.max(2, (int) wanted));
        for (Axis.Tick tick : ticks) {
            double at = x(tick.value());
            svg.line(at, panel.x.hasCategories() ? height : 0, at, height + 4, GRID);
            String label = panel.x.hasCategories() ? Svg.fit(tick.label(), width / ticks.size()) : tick.label();
            svg.label(at, height + 16, label, "middle", Svg.FAINT_INK);
        }
        // An inner svg cuts marks off at its edges, and needs no id that could clash within a page.
        svg.add("<svg width='{}' height='{}'>", width, height);
        panel.drawMarks(svg, this);
        svg.add("</svg>");
        svg.add("<rect width='{}' height='{}' fill='none' stroke='#c9d0d7'/>", width, height);
    }

    private static List<Axis.Tick> yTicks(Panel panel, double height) {
        return panel.y.ticks(Math.max(2, (int) (height / (panel.y.hasCategories() ? 13 : 32))));
    }
}
