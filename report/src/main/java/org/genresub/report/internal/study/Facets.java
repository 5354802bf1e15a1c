package org.genresub.report.internal.study;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.core.internal.text.Numbers;
import org.genresub.simulation.Scenario;

/**
 * How a grid of scenarios is laid out. The sample size runs along x, the leading settings are split over figures until
 * each has few enough panels, and the other settings make the panels.
 */
final class Facets {
    private static final int MOST_PANELS = 12;
    private static final int MOST_COLUMNS = 4;

    /** The setting along x; empty if the study has none. */
    final String along;

    final List<String> positions;
    final int columns;
    /** By figure title and then panel title, the scenario at each position. */
    final Map<String, Map<String, List<Scenario>>> figures = new LinkedHashMap<>();

    Facets(List<Scenario> scenarios) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (String setting : scenarios.get(0).settings().keySet()) {
            values.put(
                    setting,
                    scenarios.stream().map(s -> s.text(setting)).distinct().toList());
        }
        Function<String, List<String>> valuesOf = setting -> values.getOrDefault(setting, List.of(""));
        List<String> varying = new ArrayList<>(values.keySet().stream()
                .filter(setting -> valuesOf.apply(setting).size() > 1)
                .toList());
        along = varying.contains("n")
                ? "n"
                : Stream.concat(varying.stream(), Stream.concat(Stream.of("n"), values.keySet().stream()))
                        .filter(values::containsKey)
                        .findFirst()
                        .orElse("");
        varying.remove(along);
        positions = inOrder(valuesOf.apply(along));

        List<String> splitting = new ArrayList<>();
        while (varying.stream().mapToInt(s -> valuesOf.apply(s).size()).reduce(1, (a, b) -> a * b) > MOST_PANELS) {
            splitting.add(varying.remove(0));
        }
        Optional<String> across = varying.stream()
                .filter(setting -> valuesOf.apply(setting).size() <= MOST_COLUMNS)
                .max(Comparator.comparingInt(setting -> valuesOf.apply(setting).size()));
        columns = across.map(setting -> valuesOf.apply(setting).size()).orElse(varying.isEmpty() ? 1 : 3);
        across.ifPresent(setting -> {
            varying.remove(setting);
            varying.add(setting);
        });

        List<Scenario> sorted = new ArrayList<>(scenarios);
        sortBy(sorted, along, positions);
        for (String setting : Lists.reverse(
                Stream.concat(splitting.stream(), varying.stream()).toList())) {
            sortBy(sorted, setting, valuesOf.apply(setting));
        }
        for (Scenario scenario : sorted) {
            figures.computeIfAbsent(describe(scenario, splitting), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(describe(scenario, varying), unused -> new ArrayList<>())
                    .add(scenario);
        }
    }

    /** Whether the positions are numbers, so that a line between them means something. */
    boolean isNumeric() {
        return positions.stream().allMatch(Numbers::isNumber);
    }

    /** The sort is stable, so the setting that is sorted by last varies slowest. */
    private static void sortBy(List<Scenario> scenarios, String setting, List<String> values) {
        Map<String, Integer> places = new HashMap<>();
        values.forEach(value -> places.put(value, places.size()));
        scenarios.sort(
                Comparator.comparingInt(s -> places.getOrDefault(s.settings().get(setting), 0)));
    }

    private static List<String> inOrder(List<String> values) {
        return values.stream().allMatch(Numbers::isNumber)
                ? values.stream()
                        .sorted(Comparator.comparingDouble(Double::parseDouble))
                        .toList()
                : values;
    }

    private static String describe(Scenario scenario, List<String> settings) {
        return settings.stream()
                .map(setting -> setting + " = " + scenario.text(setting))
                .collect(Collectors.joining(", "));
    }
}
