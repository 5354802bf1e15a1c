package org.genresub.predictors.worker.internal;

import com.google.common.collect.Range;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A feature or the target as the protocol declares it. It travels as one number a row.
 *
 * @param name its name
 * @param labels what the numbers 0, 1, 2 stand for, or nothing if they stand for themselves
 * @param whole the range of the other side's type, if that holds only whole numbers
 * @param dates if the numbers are dates, the origin and the step that {@link DatasetBuilder#dates} takes; else nothing
 */
record WireColumn(String name, Optional<List<String>> labels, Optional<Range<Double>> whole, List<Double> dates) {
    static WireColumn of(String name, List<String> labels) {
        return new WireColumn(name, Optional.of(labels).filter(list -> !list.isEmpty()), Optional.empty(), List.of());
    }

    static WireColumn read(Message declared) {
        List<Double> ends =
                declared.list("whole").stream().map(JsonElement::getAsDouble).toList();
        return new WireColumn(
                declared.requiredText("name"),
                declared.field("labels").map(labels -> declared.texts("labels")),
                ends.size() == 2 ? Optional.of(Range.closed(ends.get(0), ends.get(1))) : Optional.empty(),
                declared.list("dates").stream().map(JsonElement::getAsDouble).toList());
    }

    JsonObject declaration() {
        JsonObject json = new JsonObject();
        json.addProperty("name", name);
        labels.ifPresent(list -> {
            JsonArray array = new JsonArray();
            list.forEach(array::add);
            json.add("labels", array);
        });
        return json;
    }

    /** The label that each number stands for, or null for a gap. */
    List<@Nullable String> labelsOf(double[] numbers) {
        List<String> known = labels.orElseThrow();
        List<@Nullable String> cells = new ArrayList<>();
        for (double number : numbers) {
            cells.add(Double.isNaN(number) ? null : known.get(position(number)));
        }
        return cells;
    }

    int position(double number) {
        int count = labels.orElseThrow().size();
        if (!(number >= 0 && number < count && number == (int) number)) {
            throw new BadInputException("A message has " + Numbers.exact(number) + " for " + name
                    + ", but the protocol asks for a label's position, from 0 to " + (count - 1) + ".");
        }
        return (int) number;
    }

    /** The position among the labels of each of the data set's levels. */
    int[] positionsOf(List<String> levels) {
        Map<String, Integer> positions = new HashMap<>();
        labels.orElse(List.of()).forEach(label -> positions.put(label, positions.size()));
        return levels.stream()
                .mapToInt(level -> Objects.requireNonNull(positions.get(level)))
                .toArray();
    }

    /** The nearest number that the other side's type can hold. */
    double nearest(double value) {
        return whole.isEmpty() || Double.isNaN(value)
                ? value
                : Math.max(whole.get().lowerEndpoint(), Math.min(whole.get().upperEndpoint(), Math.rint(value))) + 0.0;
    }
}
