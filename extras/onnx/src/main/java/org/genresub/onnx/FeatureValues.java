package org.genresub.onnx;

import java.util.Arrays;
import java.util.List;
import org.genresub.core.Dataset;
import org.genresub.core.internal.table.FeatureColumns;
import org.genresub.core.internal.text.Numbers;

/** Reads one feature out of a point, as a label or as a number. */
final class FeatureValues {
    private final FeatureColumns columns;
    private final List<String> spellings;
    private final double[] numbers;

    FeatureValues(Dataset sample, FeatureColumns columns) {
        this.columns = columns;
        spellings = sample.spellings(columns.feature());
        numbers = columns.feature().levels().stream()
                .mapToDouble(FeatureValues::asNumber)
                .toArray();
    }

    /** The number that exporters make of a label such as 1.0 or True, or NaN. */
    static double asNumber(String label) {
        return label.equalsIgnoreCase("true")
                ? 1
                : label.equalsIgnoreCase("false")
                        ? 0
                        : Numbers.isNumber(label) ? Double.parseDouble(label) : Double.NaN;
    }

    String name() {
        return columns.feature().name();
    }

    boolean hasLabels() {
        return !columns.feature().isNumeric();
    }

    boolean hasNumbers() {
        return Arrays.stream(numbers).noneMatch(Double::isNaN);
    }

    /** A gap is NaN. */
    double number(double[] points, int start) {
        double value = points[start + columns.first()];
        return !hasLabels() || Double.isNaN(value) ? value : numbers[columns.level(points, start)];
    }

    String label(double[] points, int start, String gap) {
        return isGap(points, start) ? gap : spellings.get(columns.level(points, start));
    }

    List<String> labels() {
        return spellings;
    }

    boolean isGap(double[] points, int start) {
        return Double.isNaN(points[start + columns.first()]);
    }

    /** A copy of the points with a gap for this feature in each. */
    double[] withGaps(double[] points, int dimension) {
        double[] copy = points.clone();
        for (int at = columns.first(); at < copy.length; at += dimension) {
            copy[at] = Double.NaN;
        }
        return copy;
    }
}
