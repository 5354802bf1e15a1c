package org.genresub.report.internal.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.genresub.core.internal.math.Stats;

/** One picture: a title, a legend, and panels in a grid, as SVG that stands alone or inside a page. */
public final class Figure {
    /** A width that fits a telephone's screen, and three times across a page. */
    public static final double SMALL = 330;

    private static final double EDGE = 12;
    private static final double LINE = 22;

    private final String title;
    private final List<Panel> panels = new ArrayList<>();
    private final List<Map.Entry<String, Style>> legend = new ArrayList<>();
    private String xTitle = "";
    private String yTitle = "";
    private int columns = 1;
    private double width = 760;
    private double panelHeight = 340;

    public Figure(String title) {
        this.title = title;
    }

    /** A figure of the {@link #SMALL} width with one nearly square panel. */
    public static Figure small(String title) {
        return new Figure(title).size(SMALL, 250);
    }

    /** Sets the axes' titles, which all panels share. Either may be empty. */
    public Figure axes(String x, String y) {
        xTitle = x;
        yTitle = y;
        return this;
    }

    /** Sets the whole width and each panel's height, in pixels. */
    public Figure size(double wholeWidth, double heightOfPanel) {
        width = wholeWidth;
        panelHeight = heightOfPanel;
        return this;
    }

    /** Sets how many panels stand in a row. */
    public Figure columns(int count) {
        columns = count;
        return this;
    }

    public Figure add(Panel panel) {
        panels.add(panel);
        return this;
    }

    public Figure legend(String label, Style style) {
        legend.add(Map.entry(label, style));
        return this;
    }

    /** Whether its text would be too small to read if it shrank to a narrow screen. */
    boolean isBroad() {
        return width > 1.5 * SMALL;
    }

    public String svg() {
        Svg body = new Svg();
        body.add(
                "<text x='{}' y='24' fill='{}' font-size='15' font-weight='600'>{}</text>",
                EDGE,
                Svg.INK,
                Svg.fit(title, width * 0.8));
        double top = drawLegend(body, title.isEmpty() ? EDGE : 36);
        double bottom = drawPanels(body, top);
        if (!yTitle.isEmpty()) {
            body.add(
                    "<text transform='rotate(-90)' x='{}' y='{}' text-anchor='middle' fill='{}'>{}</text>",
                    -(top + bottom) / 2,
                    EDGE + 8,
                    Svg.INK,
                    Svg.fit(yTitle, bottom - top + LINE));
        }
        body.label(width / 2 + EDGE, bottom + 10, Svg.fit(xTitle, width), "middle", Svg.INK);
        long height = Math.round(bottom + (xTitle.isEmpty() ? 0 : LINE));

        Svg head = new Svg();
        head.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' viewBox='0 0 {} {}' role='img'"
                        + " aria-label='{}' font-family='system-ui, Helvetica, Arial, sans-serif' font-size='12'>",
                width,
                height,
                Math.round(width),
                height,
                title);
        head.add("<rect width='{}' height='{}' fill='#fff'/>", width, height);
        return head + body.toString() + "</svg>\n";
    }

    private double drawLegend(Svg svg, double top) {
        double x = EDGE;
        double y = top;
        for (Map.Entry<String, Style> entry : legend) {
            String label = Svg.fit(entry.getKey(), width / 2);
            double needed = 32 + label.length() * Svg.CHARACTER;
            if (x + needed > width) {
                x = EDGE;
                y += LINE;
            }
            entry.getValue().withSize(4.5).withOpacity(1).drawMarker(svg, x + 6, y + 9);
            svg.label(x + 16, y + 13, label, "start", Svg.INK);
            x += needed;
        }
        return legend.isEmpty() ? top : y + LINE + 4;
    }

    private double drawPanels(Svg svg, double top) {
        double left = EDGE + (yTitle.isEmpty() ? 0 : 16);
        double slot = (width - left) / columns;
        double labels = panels.stream()
                .mapToDouble(panel -> Frame.labelWidth(panel, panelHeight))
                .max()
                .orElse(0);
        double heading = panels.stream().allMatch(panel -> panel.title.isEmpty()) ? 6 : LINE;
        double rowHeight = heading + panelHeight + 28;
        for (int i = 0; i < panels.size(); i++) {
            int row = i / columns;
            long x = Math.round(left + (i % columns) * slot + labels);
            svg.add("<g transform='translate({} {})'>", x, Math.round(top + row * rowHeight + heading));
            new Frame(panels.get(i), Math.floor(Math.max(20, slot - labels - EDGE)), panelHeight).draw(svg);
            svg.add("</g>");
        }
        return top + Stats.blocks(panels.size(), columns) * rowHeight;
    }
}
