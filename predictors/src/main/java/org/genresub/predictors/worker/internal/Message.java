package org.genresub.predictors.worker.internal;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** One message of the protocol: a type, JSON fields, and named arrays of doubles. */
public final class Message {
    private final JsonObject fields;
    private final Map<String, double[]> arrays = new LinkedHashMap<>();

    public Message(String type) {
        this(new JsonObject());
        fields.addProperty("type", type);
    }

    Message(JsonObject fields) {
        this.fields = fields;
    }

    @CanIgnoreReturnValue
    public Message with(String name, JsonElement value) {
        fields.add(name, value);
        return this;
    }

    @CanIgnoreReturnValue
    public Message with(String name, String value) {
        fields.addProperty(name, value);
        return this;
    }

    @CanIgnoreReturnValue
    public Message with(String name, long value) {
        fields.addProperty(name, value);
        return this;
    }

    @CanIgnoreReturnValue
    public Message with(String name, boolean value) {
        fields.addProperty(name, value);
        return this;
    }

    @CanIgnoreReturnValue
    public Message with(String name, double[] values) {
        arrays.put(name, values);
        return this;
    }

    public String type() {
        return text("type").orElse("");
    }

    /** A field, unless it is absent or null. */
    public Optional<JsonElement> field(String name) {
        return Optional.ofNullable(fields.get(name)).filter(value -> !value.isJsonNull());
    }

    public Optional<String> text(String name) {
        return field(name).map(JsonElement::getAsString);
    }

    public boolean flag(String name) {
        return field(name).map(JsonElement::getAsBoolean).orElse(false);
    }

    /** A field that is an object, to be read like a message. */
    public Optional<Message> object(String name) {
        return field(name).filter(JsonElement::isJsonObject).map(value -> new Message(value.getAsJsonObject()));
    }

    public List<Message> objects(String name) {
        return list(name).stream()
                .map(value -> new Message(value.getAsJsonObject()))
                .toList();
    }

    /** A list of objects, in which a bare text stands for one with that {@code spec}. */
    public List<Message> parts(String name) {
        return list(name).stream()
                .map(value -> value.isJsonObject()
                        ? new Message(value.getAsJsonObject())
                        : new Message(new JsonObject()).with("spec", value))
                .toList();
    }

    public List<String> texts(String name) {
        return list(name).stream().map(JsonElement::getAsString).toList();
    }

    /** The field {@code warnings}. */
    public List<Warning> warnings() {
        return objects("warnings").stream()
                .map(warning ->
                        new Warning(warning.text("code").orElse(Warning.OTHER), warning.requiredText("message")))
                .toList();
    }

    public String requiredText(String name) {
        return text(name).orElseThrow(() -> lacks(name));
    }

    public Optional<double[]> array(String name) {
        return Optional.ofNullable(arrays.get(name));
    }

    public double[] requiredArray(String name) {
        return array(name).orElseThrow(() -> lacks(name));
    }

    /** An array that must have exactly this length. */
    public double[] requiredArray(String name, int length) {
        double[] values = requiredArray(name);
        if (values.length != length) {
            throw new BadInputException(
                    "The array '" + name + "' of a message has " + Words.count(values.length, "number")
                            + ", but the protocol asks for " + Numbers.count(length) + ".");
        }
        return values;
    }

    BadInputException lacks(String name) {
        return new BadInputException("A message lacks '" + name + "', which the protocol asks for.");
    }

    List<JsonElement> list(String name) {
        return field(name)
                .map(JsonElement::getAsJsonArray)
                .map(JsonArray::asList)
                .orElse(List.of());
    }

    JsonObject fields() {
        return fields;
    }

    Map<String, double[]> arrays() {
        return arrays;
    }
}
