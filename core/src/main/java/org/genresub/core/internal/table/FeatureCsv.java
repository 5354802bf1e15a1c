package org.genresub.core.internal.table;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.internal.text.Numbers;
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
        out.write(header() + "\n");
        for (int at = 0; at < points.length; at += width) {
            String line = line(points, at, Double::toString);
            // CSV readers pass over an empty line.
            out.write((line.isEmpty() ? "\"\"" : line) + "\n");
        }
    }

    /** Writes whole rows: the features, the target, and the weight under the given name. */
    public static void write(Dataset rows, String weight, Writer out) throws IOException {
        FeatureCsv csv = new FeatureCsv(rows);
        out.write(csv.header() + "," + cell(rows.targetName()) + "," + cell(weight) + "\n");
        for (int row = 0; row < rows.rows(); row++) {
            String target = rows.classes().isEmpty()
                    ? Numbers.exact(rows.y(row))
                    : cell(rows.classes().get((int) rows.y(row)));
            out.write(csv.line(rows.x(row), 0, Numbers::exact) + "," + target + "," + Numbers.exact(rows.weight(row))
                    + "\n");
        }
    }

    private String header() {
        return features.stream().map(f -> cell(f.feature().name())).collect(Collectors.joining(","));
    }

    private String line(double[] points, int at, DoubleFunction<String> number) {
        StringBuilder line = new StringBuilder();
        for (int f = 0; f < features.size(); f++) {
            FeatureColumns columns = features.get(f);
            double value = points[at + columns.first()];
            line.append(f == 0 ? "" : ",");
            if (!Double.isNaN(value)) {
                line.append(
                        columns.feature().isNumeric()
                                ? number.apply(value)
                                : cells.get(f).get(columns.level(points, at)));
            }
        }
        return line.toString();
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
