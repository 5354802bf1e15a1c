package org.genresub.simulation.internal.design;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.genresub.simulation.Scenario;
import org.genresub.simulation.internal.store.RowFormat;
import org.genresub.simulation.internal.summary.SummaryCsv;

/** A study's settings, and every combination of their values. */
public record SettingGrid(Map<String, List<String>> settings) {
    /** The setting that lists data files. */
    public static final String DATA = "data";
    /** The setting that labelled learners make. */
    public static final String MODEL = "model";

    static final int MAX_SCENARIOS = 10_000;
    static final int MAX_SUMMARY_ROWS = 200_000;
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*");

    /** This grid with a setting added, or with its values replaced. */
    public SettingGrid with(String name, List<?> values) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException("The setting '" + Words.clip(name)
                    + "' needs another name: letters, digits, _ and -, starting with a letter.");
        }
        if (SummaryCsv.COLUMNS.contains(name) || RowFormat.COLUMNS.contains(name) || name.equals("scenario")) {
            throw new BadInputException("The setting " + name + " has the name of a column of the results. Rename it.");
        }
        if (values.isEmpty()) {
            throw new BadInputException("The setting " + name + " has no values. Give at least one.");
        }
        Set<String> texts = new LinkedHashSet<>();
        for (Object value : values) {
            if (!texts.add(text(name, value))) {
                throw new BadInputException(
                        "The setting " + name + " has the value " + Words.clip(value.toString()) + " twice. Keep one.");
            }
        }
        Map<String, List<String>> more = new LinkedHashMap<>(settings);
        more.put(name, List.copyOf(texts));
        return new SettingGrid(more);
    }

    void requireWithinLimits(int estimators) {
        double size = settings.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (size > MAX_SCENARIOS || size * estimators > MAX_SUMMARY_ROWS) {
            throw new BadInputException("The grid has " + Numbers.count(size) + " scenarios and "
                    + Words.count(estimators, "estimator") + ". The limits are " + Numbers.count(MAX_SCENARIOS)
                    + " scenarios, and " + Numbers.count(MAX_SUMMARY_ROWS)
                    + " scenarios times estimators. Use fewer values, or split the study.");
        }
    }

    public List<Scenario> scenarios() {
        List<String> names = List.copyOf(settings.keySet());
        List<Scenario> scenarios = new ArrayList<>();
        for (List<String> values : Lists.cartesianProduct(List.copyOf(settings.values()))) {
            Map<String, String> chosen = new LinkedHashMap<>();
            names.forEach(name -> chosen.put(name, values.get(chosen.size())));
            scenarios.add(new Scenario(scenarios.size() + 1, chosen));
        }
        return scenarios;
    }

    /** This grid as results show it: a data file goes by its bare name, numbered where two share one. */
    public SettingGrid labelled() {
        List<String> files = settings.get(DATA);
        if (files == null) {
            return this;
        }
        List<String> labels = new ArrayList<>();
        for (String file : files) {
            String stem = file.replaceFirst("^.*[/\\\\:]", "").replaceFirst("(?<=.)\\.[A-Za-z]+$", "");
            String label = stem;
            for (int copy = 2; labels.contains(label); copy++) {
                label = stem + "-" + copy;
            }
            labels.add(label);
        }
        return with(DATA, labels);
    }

    private static String text(String name, Object value) {
        if (value instanceof Double number) {
            return Numbers.exact(Checks.finite("A value of the setting " + name, number));
        }
        if (value instanceof Number || value instanceof Boolean || value instanceof String || value instanceof Path) {
            return value.toString();
        }
        throw new BadInputException("The values of the setting " + name + " must be numbers, text, true or false.");
    }
}
