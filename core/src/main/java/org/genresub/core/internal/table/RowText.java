package org.genresub.core.internal.table;

import java.util.List;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;

/** The cells of a row as the user's table had them. */
public final class RowText {
    private RowText() {}

    /** One text for each feature of a point: a number, a label, or nothing for a gap. */
    public static List<String> features(Dataset sample, double[] x) {
        return FeatureColumns.of(sample).stream()
                .map(columns -> cell(columns.feature(), columns.in(x)))
                .toList();
    }

    private static String cell(Feature feature, double[] values) {
        if (Double.isNaN(values[0])) {
            return "";
        }
        return feature.isNumeric()
                ? Numbers.rounded(values[0], 6)
                : feature.levels().get(Stats.argMax(values));
    }

    /** A target or a prediction: a number, or a class's label. */
    public static String target(Dataset sample, double value) {
        return sample.classes().isEmpty()
                ? Numbers.rounded(value, 6)
                : sample.classes().get((int) value);
    }
}
