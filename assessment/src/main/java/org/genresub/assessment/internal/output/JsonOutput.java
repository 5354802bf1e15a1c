package org.genresub.assessment.internal.output;

import com.google.common.primitives.Doubles;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.core.internal.text.Escape;

/** Builds and prints JSON without Gson's reflection, which is slow to start. */
public final class JsonOutput {
    /** The version of the JSON that estimate and kernels print. Fields may be added without changing it. */
    public static final int FORMAT = 1;

    private JsonOutput() {}

    /** JSON, numbers, flags, lists, streams and maps as themselves, and anything else as text. */
    public static JsonElement of(Object value) {
        if (value instanceof JsonElement element) {
            return element;
        }
        if (value instanceof Stream<?> items) {
            return of(items.toList());
        }
        if (value instanceof Map<?, ?> map) {
            JsonObject object = new JsonObject();
            map.entrySet().stream()
                    .sorted(Comparator.comparing(entry -> String.valueOf(entry.getKey())))
                    .forEach(entry -> object.add(String.valueOf(entry.getKey()), of(entry.getValue())));
            return object;
        }
        if (value instanceof double[] numbers) {
            return of(Doubles.asList(numbers));
        }
        if (value instanceof Object[] items) {
            return of(Arrays.asList(items));
        }
        if (value instanceof Collection<?> items) {
            JsonArray array = new JsonArray();
            items.forEach(item -> array.add(of(item)));
            return array;
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return new JsonPrimitive(number);
        }
        return value instanceof Boolean flag ? new JsonPrimitive(flag) : new JsonPrimitive(String.valueOf(value));
    }

    public static void print(Writer to, JsonObject object) {
        print(to, object, out -> {});
    }

    /** Writes further fields, for those too large to hold in memory. */
    @FunctionalInterface
    public interface Fields {
        void writeTo(JsonWriter out) throws IOException;
    }

    public static void print(Writer to, JsonObject object, Fields more) {
        try {
            JsonWriter out = new JsonWriter(to);
            out.setIndent("  ");
            out.beginObject();
            writeFields(out, object);
            more.writeTo(out);
            out.endObject().flush();
            to.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Numbers on one line. */
    public static String inline(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(", ", "[", "]"));
    }

    private static void writeFields(JsonWriter out, JsonObject object) throws IOException {
        for (Map.Entry<String, JsonElement> field : object.entrySet()) {
            write(out.name(field.getKey()), field.getValue());
        }
    }

    private static void write(JsonWriter out, JsonElement element) throws IOException {
        if (element instanceof JsonObject object) {
            writeFields(out.beginObject(), object);
            out.endObject();
        } else if (element instanceof JsonArray array) {
            out.beginArray();
            for (JsonElement item : array) {
                write(out, item);
            }
            out.endArray();
        } else if (!(element instanceof JsonPrimitive primitive)) {
            out.nullValue();
        } else if (primitive.isString()) {
            // Escape.terminal spells out control characters just as JSON does, and more of them than Gson would.
            out.jsonValue('"'
                    + Escape.terminal(
                            primitive.getAsString().replace("\\", "\\\\").replace("\"", "\\\""))
                    + '"');
        } else {
            out.jsonValue(primitive.getAsString());
        }
    }
}
