package org.genresub.onnx;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.genresub.core.BadInputException;

/**
 * Finds the text by which a model knows a missing label. A tensor of strings has no gaps, so an exporter writes what
 * Python prints for one. The model knows a text if it answers otherwise than for a label that nobody has.
 */
final class GapLabels {
    private static final List<String> SPELLINGS = List.of("", "nan", "None", "<NA>", "NaN", "NA", "null");
    private static final String UNKNOWN = "a label that no table has";

    private GapLabels() {}

    /** The text for each feature's gaps, given the model's answers at some points for some such texts. */
    static Map<FeatureValues, String> find(
            List<FeatureValues> features,
            double[] points,
            int dimension,
            BiFunction<double[], Map<FeatureValues, String>, Object> model) {
        Map<FeatureValues, String> found = new HashMap<>();
        for (FeatureValues feature : features) {
            // The others' gaps get a label that occurs, since an encoder may fail on any other.
            Map<FeatureValues, String> tried = new HashMap<>();
            features.forEach(other ->
                    tried.put(other, other.labels().stream().findFirst().orElse("")));
            double[] gaps = feature.withGaps(points, dimension);
            Function<String, Optional<Object>> answers = text -> {
                tried.put(feature, text);
                try {
                    return Optional.of(model.apply(gaps, tried));
                } catch (BadInputException refused) {
                    return Optional.empty();
                }
            };
            Optional<Object> unknown = answers.apply(UNKNOWN);
            SPELLINGS.stream()
                    .filter(text -> !feature.labels().contains(text))
                    .filter(text -> !answers.apply(text).equals(unknown))
                    .findFirst()
                    .ifPresent(text -> found.put(feature, text));
        }
        return found;
    }
}
