package org.genresub.predictors.command.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genresub.core.BadInputException;
import org.genresub.core.Feature;
import org.genresub.core.internal.text.Words;

/** Writes points as the table that they came from. A program reads it, so names and labels are kept exactly. */
public final class FeatureCsv {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]|\\A[\\s#]|\\s\\z|\\A\\z");

    private final List<Feature> features;
    private final List<List<String>> cells;
    private final int width;

    public FeatureCsv(List<Feature> features) {
        this.features = features;
        cells = features.stream()
                .map(feature -> feature.levels().stream().map(FeatureCsv::cell).toList())
                .toList();
        width = features.stream().mapToInt(Feature::width).sum();
    }

    /** Refuses points that cannot be written, before a program is started for them, and returns their number. */
    public int check(double[] points, int dimension) {
        if (dimension != width || points.length % width != 0) {
            throw new BadInputException("The command was attached to " + Words.count(width, "column")
                    + " but was given " + Words.count(points.length, "number") + " as points of " + dimension + ".");
        }
        for (int at = 0; at < points.length; ) {
            for (Feature feature : features) {
                if (!feature.isNumeric() && level(feature, points, at) < 0) {
                    throw new BadInputException("A point lies between the labels of the text feature " + feature.name()
                            + ", so it cannot be sent to the program. Kernels must leave indicator columns alone.");
                }
                at += feature.width();
            }
        }
        return points.length / width;
    }

    public void write(double[] points, Writer out) throws IOException {
        out.write(features.stream().map(feature -> cell(feature.name())).collect(Collectors.joining(",", "", "\n")));
        for (int at = 0; at < points.length; ) {
            for (int f = 0; f < features.size(); f++) {
                Feature feature = features.get(f);
                out.write(
                        feature.isNumeric()
                                ? Double.toString(points[at])
                                : cells.get(f).get(level(feature, points, at)));
                out.write(f + 1 < features.size() ? ',' : '\n');
                at += feature.width();
            }
        }
    }

    /** The one indicator that is 1 while the others are 0, or −1. */
    private static int level(Feature feature, double[] points, int first) {
        int level = -1;
        for (int k = 0; k < feature.width(); k++) {
            if (points[first + k] == 1 && level < 0) {
                level = k;
            } else if (points[first + k] != 0) {
                return -1;
            }
        }
        return level;
    }

    private static String cell(String text) {
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
