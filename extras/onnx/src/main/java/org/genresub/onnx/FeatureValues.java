package org.genresub.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.internal.text.Numbers;

/** Reads one feature out of a point, as a label or as a number. */
final class FeatureValues {
    private final Feature feature;
    private final int first;
    private final List<String> spellings;
    private final double[] numbers;

    FeatureValues(Dataset sample, Feature feature, int firstColumn) {
        this.feature = feature;
        first = firstColumn;
        spellings = sample.spellings(feature);
        numbers = feature.levels().stream().mapToDouble(FeatureValues::asNumber).toArray();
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
        return feature.name();
    }

    boolean hasLabels() {
        return !feature.isNumeric();
    }

    boolean hasNumbers() {
        return Arrays.stream(numbers).noneMatch(Double::isNaN);
    }

    /** A gap is NaN. */
    double number(double[] points, int start) {
        double value = points[start + first];
        return feature.isNumeric() || Double.isNaN(value) ? value : numbers[level(points, start + first)];
    }

    /** A gap is the empty text. */
    String label(double[] points, int start) {
        return Double.isNaN(points[start + first]) ? "" : spellings.get(level(points, start + first));
    }

    private int level(double[] points, int from) {
        int[] set = IntStream.range(0, numbers.length)
                .filter(k -> points[from + k] != 0)
                .toArray();
        if (set.length != 1 || points[from + set[0]] != 1) {
            throw new BadInputException(
                    "A point lies between the labels of the text feature " + name()
                            + ", so it cannot be given to the model. A kernel must set one indicator of each text feature to 1, and the others to 0.");
        }
        return set[0];
    }
}
