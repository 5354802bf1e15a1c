package org.genresub.core;

import java.util.ArrayList;
import java.util.List;

/** What the columns of a data set mean. All selections of its rows share one. */
final class Schema {
    final List<Feature> features;
    final String targetName;
    final List<String> classes;
    final List<String> columnNames;
    final boolean[] indicator;

    Schema(List<Feature> features, String targetName, List<String> classes) {
        this.features = List.copyOf(features);
        this.targetName = targetName;
        this.classes = List.copyOf(classes);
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
