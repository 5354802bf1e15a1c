package org.genresub.core.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.internal.math.Stats;

/** The cells of a row as the user's table had them. */
public final class RowText {
    private RowText() {}

    /** One text for each feature of a point: a number, a label, or nothing for a gap. */
    public static List<String> features(Dataset sample, double[] x) {
        List<String> cells = new ArrayList<>();
        int column = 0;
        for (Feature feature : sample.features()) {
            cells.add(
                    Double.isNaN(x[column])
                            ? ""
                            : feature.isNumeric()
                                    ? Numbers.rounded(x[column], 6)
                                    : feature.levels()
                                            .get(Stats.argMax(
                                                    Arrays.copyOfRange(x, column, column + feature.width()))));
            column += feature.width();
        }
        return cells;
    }

    /** A target or a prediction: a number, or a class's label. */
    public static String target(Dataset sample, double value) {
        return sample.classes().isEmpty()
                ? Numbers.rounded(value, 6)
                : sample.classes().get((int) value);
    }
}
