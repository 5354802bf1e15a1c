package org.genresub.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.genresub.core.internal.text.Words;

/** Says which of a sample's classes a model means by a label, an index or a column of scores. */
final class ClassOrder {
    private final Graph graph;
    private final List<String> classes;
    private final Map<String, Integer> byLabel = new ConcurrentHashMap<>();

    /** The class that has each index. */
    private final int[] order;

    private final boolean indices;

    /**
     * Settles the order from a trial on the sample's rows.
     *
     * @param given the classes in the model's order, or none for the sorted ones
     * @param labels the model's distinct labels or indices in the trial
     * @param labelsAreText whether it gives them as strings
     * @param followScores whether each was also the index of the row's highest score
     */
    ClassOrder(
            Graph graph,
            List<String> classes,
            List<String> given,
            Set<String> labels,
            boolean labelsAreText,
            boolean followScores) {
        this.graph = graph;
        this.classes = classes;
        // scikit-learn sorts text as text, so that "10" comes before "2".
        List<String> sorted = labelsAreText ? classes.stream().sorted().toList() : classes;
        order = (given.isEmpty() ? sorted : given)
                .stream().mapToInt(this::named).toArray();
        if (order.length != classes.size()
                || Arrays.stream(order).filter(c -> c >= 0).distinct().count() != order.length) {
            throw graph.refusal("is given the classes " + Words.join(given, "and") + ", but the target has "
                    + Words.join(classes, "and") + ". List each of those once, in the model's order.");
        }
        indices = !labelsAreText
                && labels.stream().allMatch(label -> index(label) >= 0)
                && (!given.isEmpty() || followScores || labels.stream().anyMatch(label -> named(label) < 0));
    }

    int size() {
        return classes.size();
    }

    int ofLabel(String label) {
        return byLabel.computeIfAbsent(label, text -> {
            int found = !indices ? named(text) : index(text) < 0 ? -1 : order[index(text)];
            if (found < 0) {
                throw graph.refusal("predicts '" + Words.clip(text)
                        + "', which is neither one of the target's classes, " + Words.join(classes, "and")
                        + ", nor an index of them from 0. Use the labels that the model was trained on.");
            }
            return found;
        });
    }

    /** Whether a label that is read as an index could also be the name of a different class. */
    boolean namesAnotherClass(String label) {
        return named(label) >= 0 && named(label) != ofLabel(label);
    }

    /** The class of each column of scores. */
    int[] ofColumns(List<String> keys) {
        return keys.isEmpty() ? order : keys.stream().mapToInt(this::ofLabel).toArray();
    }

    private int index(String label) {
        double index = FeatureValues.asNumber(label);
        return index >= 0 && index < order.length && index == Math.rint(index) ? (int) index : -1;
    }

    /** Exporters turn the labels 1.0 and true into the whole number 1, and keep a label's padding. */
    private int named(String label) {
        if (classes.contains(label)) {
            return classes.indexOf(label);
        }
        String tidy = Words.tidy(label);
        int[] equal = IntStream.range(0, classes.size())
                .filter(c -> Words.tidy(classes.get(c)).equals(tidy)
                        || FeatureValues.asNumber(classes.get(c)) == FeatureValues.asNumber(tidy))
                .toArray();
        return equal.length == 1 ? equal[0] : -1;
    }
}
