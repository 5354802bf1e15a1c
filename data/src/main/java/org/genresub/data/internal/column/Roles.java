package org.genresub.data.internal.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.genresub.core.internal.text.Setting;
import org.genresub.data.internal.header.ColumnNames;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.ReaderSettings;

/**
 * What the user wants of each column, by index.
 *
 * @param features the features that were named, or else every column that has no other role
 * @param featuresNamed whether the user chose the features, so that none may be left out
 * @param group −1 for none, as for the weight, the count and the time
 */
record Roles(
        List<Integer> targets,
        List<Integer> features,
        boolean featuresNamed,
        int group,
        int weight,
        int count,
        int time,
        Set<Integer> text) {
    static Roles ofFeatures(List<Integer> features) {
        return new Roles(List.of(), features, true, -1, -1, -1, -1, Set.of());
    }

    /** Matches the names asked for. A target of "the last column" is left for {@link #withLastAsTarget}. */
    static Roles of(ColumnNames names, ReaderSettings settings, Origin origin) {
        List<Integer> targets = find(names, settings.targets, "target", origin);
        List<Integer> features = find(names, settings.features, "features", origin);
        Set<Integer> excluded = new HashSet<>(find(names, settings.excluded, "exclude", origin));
        int group = settings.group == null ? -1 : names.find(settings.group);
        int weight = settings.weight == null ? -1 : names.find(settings.weight);
        int count = settings.count == null ? -1 : names.find(settings.count);
        int time = settings.time == null ? -1 : names.find(settings.time);
        Map<Integer, String> taken = new HashMap<>();
        features.forEach(j -> taken.put(j, "features"));
        excluded.forEach(j -> taken.put(j, "exclude"));
        taken.put(time, "time");
        taken.put(count, "count");
        taken.put(weight, "weight");
        taken.put(group, "group");
        if (count >= 0 && count == weight) {
            throw origin.error(LabelText.quote(names.name(count)) + " is in both " + Setting.of("count") + " and "
                    + Setting.of("weight") + ", which would count it twice. Leave out one.");
        }
        for (int target : targets) {
            String other = taken.getOrDefault(target, "");
            if (!other.isEmpty()) {
                throw origin.error(LabelText.quote(names.name(target)) + " is a target, so it cannot also be in "
                        + Setting.of(other) + ".");
            }
        }
        boolean named = !features.isEmpty();
        for (int j = 0; j < names.size() && !named; j++) {
            if (j != group && j != weight && j != count && j != time && !targets.contains(j)) {
                features.add(j);
            }
        }
        features.removeAll(excluded);
        return new Roles(
                targets,
                features,
                named,
                group,
                weight,
                count,
                time,
                new HashSet<>(find(names, settings.textColumns, "text", origin)));
    }

    private static List<Integer> find(ColumnNames names, List<String> asked, String option, Origin origin) {
        Set<Integer> columns = new LinkedHashSet<>();
        for (String name : asked) {
            if (!columns.add(names.find(name))) {
                throw origin.error(
                        LabelText.quote(name) + " is in " + Setting.of(option) + " twice. Name each column once.");
            }
        }
        return new ArrayList<>(columns);
    }

    /** Passes over what a trailing delimiter or a note beside the table leaves at the end. */
    Roles withLastAsTarget(ColumnNames names, ColumnSurvey survey, Origin origin) {
        int last = names.size() - 1;
        while (last > 0 && (names.bounds().header() != null ? names.isUnnamed(last) : survey.isEmpty(last))) {
            last--;
        }
        List<Integer> others = new ArrayList<>(features);
        if (last == group
                || last == weight
                || last == count
                || last == time
                || (others.remove(Integer.valueOf(last)) && featuresNamed)) {
            throw origin.error("The last column, " + LabelText.quote(names.name(last))
                    + ", is the target, so it can have no other role.");
        }
        return new Roles(List.of(last), others, featuresNamed, group, weight, count, time, text);
    }
}
