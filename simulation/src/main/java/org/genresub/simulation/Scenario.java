package org.genresub.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/**
 * One point of a study's grid.
 *
 * @param number its place in the grid, from 1; the last setting varies fastest
 * @param settings each setting's value as text, in the study's order
 */
public record Scenario(int number, Map<String, String> settings) {
    /** Copies the settings. */
    public Scenario {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    /** Returns a setting's value as text. */
    public String text(String setting) {
        String value = settings.get(setting);
        if (value == null) {
            throw new BadInputException("The study has no setting '" + Words.clip(setting) + "'."
                    + Words.suggest(setting, settings.keySet()));
        }
        return value;
    }

    /** Returns a numeric setting's value. */
    public double value(String setting) {
        String text = text(setting);
        if (!Numbers.isNumber(text)) {
            throw new BadInputException("The setting " + setting + " is '" + Words.clip(text) + "', not a number.");
        }
        return Double.parseDouble(text);
    }

    /** Returns the value of a setting that is a whole number. */
    public int integer(String setting) {
        double value = value(setting);
        if (value != (int) value) {
            throw new BadInputException("The setting " + setting + " is " + text(setting) + ", not a whole number.");
        }
        return (int) value;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", " (", ")").setEmptyValue("");
        settings.forEach((name, value) -> text.add(name + "=" + value));
        return "scenario " + number + text;
    }
}
