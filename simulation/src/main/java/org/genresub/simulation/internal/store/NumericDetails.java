package org.genresub.simulation.internal.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The numbers among an estimate's details, and the JSON object in which a cell of {@code replicates.csv} holds them. */
public final class NumericDetails {
    private NumericDetails() {}

    /** Nested names are joined by dots, and a list's entries are named 1, 2 and so on. Text and flags are left out. */
    public static Map<String, Double> of(Map<String, Object> details) {
        Map<String, Double> numbers = new HashMap<>();
        details.forEach((name, detail) -> collect(name, detail, numbers));
        return numbers;
    }

    /** JSON has no NaN or infinity, so those are text. */
    static String toCell(Map<String, Double> numbers) {
        JsonObject json = new JsonObject();
        numbers.forEach((name, value) -> {
            if (Double.isFinite(value)) {
                json.addProperty(name, value);
            } else {
                json.addProperty(name, value.toString());
            }
        });
        return json.toString();
    }

    static Map<String, Double> fromCell(String cell) {
        Map<String, Double> numbers = new HashMap<>();
        JsonParser.parseString(cell)
                .getAsJsonObject()
                .asMap()
                .forEach((name, value) -> numbers.put(name, value.getAsDouble()));
        return numbers;
    }

    private static void collect(String name, Object detail, Map<String, Double> numbers) {
        if (detail instanceof Number number) {
            numbers.put(name, number.doubleValue());
        } else if (detail instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> collect(name + "." + key, inner, numbers));
        } else if (detail instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                collect(name + "." + (i + 1), list.get(i), numbers);
            }
        }
    }
}
