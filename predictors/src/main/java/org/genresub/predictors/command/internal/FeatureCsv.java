package org.genresub.predictors.command.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.internal.table.FeatureColumns;
import org.genresub.core.internal.text.Words;

/** Writes points as the table that they came from. A program reads it, so names and labels are kept exactly. */
public final class FeatureCsv {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]|\\A[\\s#]|\\s\\z|\\A\\z");

    private final List<FeatureColumns> features;
    private final List<List<String>> cells = new ArrayList<>();
    private final int width;

    public FeatureCsv(Dataset sample) {
        features = FeatureColumns.of(sample);
        width = sample.dimension();
        for (Feature feature : sample.features()) {
            List<String> spellings = sample.spellings(feature);
            cells.add(IntStream.range(0, spellings.size())
                    .mapToObj(k -> label(feature.levels().get(k), spellings.get(k)))
                    .toList());
        }
    }

    /** Refuses points that cannot be written, before a program is started for them, and returns their number. */
    public int check(double[] points, int dimension) {
        if (dimension != width || points.length % width != 0) {
            throw new BadInputException("The command was attached to " + Words.count(width, "column")
                    + " but was given " + Words.count(points.length, "number") + " as points of " + dimension + ".");
        }
        for (int at = 0; at < points.length; at += width) {
            for (FeatureColumns columns : features) {
                if (!columns.feature().isNumeric() && !Double.isNaN(points[at + columns.first()])) {
                    var unused = columns.level(points, at);
                }
            }
        }
        return points.length / width;
    }

    public void write(double[] points, Writer out) throws IOException {
        // CSV readers pass over an empty line.
        String gap = features.size() == 1 ? "\"\"" : "";
        out.write(features.stream().map(f -> cell(f.feature().name())).collect(Collectors.joining(",", "", "\n")));
        for (int at = 0; at < points.length; at += width) {
            for (int f = 0; f < features.size(); f++) {
                FeatureColumns columns = features.get(f);
                double value = points[at + columns.first()];
                out.write(
                        Double.isNaN(value)
                                ? gap
                                : columns.feature().isNumeric()
                                        ? Double.toString(value)
                                        : cells.get(f).get(columns.level(points, at)));
                out.write(f + 1 < features.size() ? ',' : '\n');
            }
        }
    }

    /** Padding goes bare, as the file has it, so that a program which strips it there strips it here too. */
    private static String label(String level, String spelling) {
        return spelling.equals(level)
                        || NEEDS_QUOTES.matcher(spelling.replace(" ", "")).find()
                ? cell(spelling)
                : spelling;
    }

    private static String cell(String text) {
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
