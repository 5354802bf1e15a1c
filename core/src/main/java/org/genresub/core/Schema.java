package org.genresub.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;

/** What the columns of a data set mean. All selections of its rows share one. */
final class Schema {
    final List<Feature> features;
    final List<String> targetNames;
    final List<String> classes;
    final OptionalInt positiveClass;
    final List<String> columnNames;
    final boolean[] indicator;

    final Notes notes;

    /**
     * What else is known of the features, by their names.
     *
     * @param spellings the labels that the user's table writes in another way
     * @param dates for a number that stands for a date, the way to days since 1970
     */
    record Notes(Map<String, Map<String, String>> spellings, Map<String, DoubleUnaryOperator> dates) {}

    Schema(List<Feature> features, Notes notes, List<String> targetNames, List<String> classes) {
        this(features, notes, targetNames, classes, classes.size() == 2 ? OptionalInt.of(1) : OptionalInt.empty());
    }

    Schema(
            List<Feature> features,
            Notes notes,
            List<String> targetNames,
            List<String> classes,
            OptionalInt positiveClass) {
        this.notes = notes;
        this.features = List.copyOf(features);
        this.targetNames = List.copyOf(targetNames);
        this.classes = List.copyOf(classes);
        this.positiveClass = positiveClass;
        List<String> names = new ArrayList<>();
        indicator = new boolean[features.stream().mapToInt(Feature::width).sum()];
        for (Feature feature : features) {
            if (feature.isNumeric()) {
                names.add(feature.name());
            }
            for (String level : feature.levels()) {
                indicator[names.size()] = true;
                names.add(feature.name() + "=" + level);
            }
        }
        columnNames = List.copyOf(names);
    }
}
