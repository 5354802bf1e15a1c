package org.genresub.report.internal.draw;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * How a series looks. Neighbouring series differ in marker as well as in colour, for readers who confuse colours.
 *
 * @param colour an SVG colour
 * @param marker the shape of its points
 * @param size a point's radius in pixels; lines are half as wide
 * @param opacity from 0 to 1
 */
public record Style(String colour, Marker marker, double size, double opacity) {
    /** Okabe and Ito's colours, less the yellow that is too pale for a line, and then three more. */
    private static final List<String> COLOURS = List.of(
            "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#333333", "#56b4e9", "#882255", "#999933",
            "#7b61c9");

    public static final Style INK = of(Svg.INK);
    public static final Style GREY = of("#8c959f");

    /** The shape of a point. */
    public enum Marker {
        CIRCLE,
        SQUARE,
        DIAMOND,
        TRIANGLE
    }

    public static Style of(String colour) {
        return new Style(colour, Marker.CIRCLE, 3, 1);
    }

    /** The style of the series with this index, from 0. */
    public static Style series(int index) {
        return new Style(COLOURS.get(index % COLOURS.size()), Marker.values()[index % Marker.values().length], 3, 1);
    }

    /** A colour from pale yellow at 0 through green to dark blue at 1. */
    public static Style ramp(double fraction) {
        int[][] stops = {{255, 255, 217}, {161, 218, 180}, {65, 182, 196}, {44, 127, 184}, {37, 52, 148}};
        double place = (fraction > 0 ? Math.min(1, fraction) : 0) * (stops.length - 1);
        int below = Math.min(stops.length - 2, (int) place);
        StringBuilder colour = new StringBuilder("#");
        for (int c = 0; c < 3; c++) {
            double level = stops[below][c] + (place - below) * (stops[below + 1][c] - stops[below][c]);
            colour.append(HexFormat.of().toHexDigits((byte) Math.round(level)));
        }
        return of(colour.toString());
    }

    public Style withSize(double pixels) {
        return new Style(colour, marker, pixels, opacity);
    }

    public Style withOpacity(double fraction) {
        return new Style(colour, marker, size, fraction);
    }

    /** The opacity as an attribute, which needs more digits than a coordinate. */
    String alpha() {
        return opacity == 1 ? "1" : Double.toString(Math.round(opacity * 100) / 100.0);
    }

    void drawMarker(Svg svg, double x, double y) {

        switch (marker) {
            case CIRCLE ->
                svg.add("<circle cx='{}' cy='{}' r='{}' fill='{}' opacity='{}'/>", x, y, size, colour, alpha());
            case SQUARE -> fill(svg, x, y, new double[] {-.9, .9, .9, -.9}, new double[] {-.9, -.9, .9, .9});
            case DIAMOND -> fill(svg, x, y, new double[] {0, 1.25, 0, -1.25}, new double[] {-1.25, 0, 1.25, 0});
            case TRIANGLE -> fill(svg, x, y, new double[] {0, 1.2, -1.2}, new double[] {-1.3, .8, .8});
        }
    }

    /** A polygon whose corners are given in radii from its centre. */
    private void fill(Svg svg, double x, double y, double[] across, double[] down) {
        Arrays.setAll(across, k -> x + across[k] * size);
        Arrays.setAll(down, k -> y + down[k] * size);
        svg.add("<polygon points='{}' fill='{}' opacity='{}'/>", Svg.points(across, down), colour, alpha());
    }
}
