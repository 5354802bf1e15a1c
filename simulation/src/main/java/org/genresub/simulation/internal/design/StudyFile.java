package org.genresub.simulation.internal.design;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.simulation.StudyBuilder;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads a study from TOML. It tells {@code builder} what the text says, and {@code places} before each entry where that stands. */
public record StudyFile(String source, StudyBuilder builder, Consumer<String> places) {
    private static final long FORMAT = 1;
    private static final int MAX_BYTES = 200_000;
    private static final List<String> KEYS = List.of(
            "format",
            "name",
            "description",
            "replicates",
            "seed",
            "generator",
            "model",
            "loss",
            "metric",
            "baseline",
            "details",
            "settings",
            "models",
            "estimators");

    public static String textOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException("The study file " + file + " is larger than the limit of "
                        + MAX_BYTES / 1000 + " kB. Is it a data file? A study names those in its setting 'data'.");
            }
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();

        } catch (CharacterCodingException e) {
            throw new BadInputException("The study file " + file + " is not UTF-8 text. Save it as that.", e);
        } catch (IOException e) {
            throw new BadInputException("Cannot read the study file " + file + ": " + Failures.describe(e), e);
        }
    }

    public void parse(String text) {
        TomlParseResult toml;
        try {
            toml = Toml.parse(text.startsWith("\ufeff") ? text.substring(1) : text);
        } catch (StackOverflowError e) {
            throw new BadInputException(
                    "The lists in " + source + " are nested too deeply. A study needs one level.", e);
        }
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new BadInputException("Line " + error.position().line() + ", column "
                    + error.position().column() + " of " + source + " is not valid TOML: "
                    + Words.clip(String.valueOf(error.getMessage())) + ".");
        }
        Object format = toml.get("format");
        if (!Long.valueOf(FORMAT).equals(format)) {
            throw new BadInputException(
                    format instanceof Long number && number > FORMAT
                            ? "The format of " + source + " is " + format
                                    + ", and this genresub reads format 1. Use a newer one."
                            : "The line 'format = 1' is missing at the top of " + source
                                    + ". 'genresub study paper' prints an example.");
        }
        forEach(toml, this::readKey);
    }

    private void readKey(String key, Object value) {
        switch (key) {
            case "format" -> {}
            case "name" -> builder.name(text(key, value));
            case "description" -> builder.description(text(key, value).strip().replaceAll("\\s+", " "));
            case "replicates" -> builder.replicates((int) whole(key, value, 1, Integer.MAX_VALUE));
            case "seed" -> builder.seed(whole(key, value, Long.MIN_VALUE, Long.MAX_VALUE));
            case "generator" -> builder.generator(text(key, value));
            case "model" -> builder.model(text(key, value));
            case "loss" -> builder.loss(text(key, value));
            case "metric" -> builder.metric(text(key, value));
            case "baseline" -> builder.baseline(text(key, value));
            case "details" -> builder.details(labels(key, value));
            case "settings" ->
                forEach(
                        table(key, value),
                        (name, values) -> builder.setting(
                                name,
                                values instanceof TomlArray array
                                        ? array.toList().toArray()
                                        : new Object[] {values}));
            case "models" -> forEach(table(key, value), (label, spec) -> builder.model(label, spec(label, spec)));
            case "estimators" ->
                forEach(table(key, value), (label, spec) -> builder.estimator(label, spec(label, spec)));
            default ->
                throw new BadInputException("A study has no key '" + Words.clip(key) + "'." + Words.suggest(key, KEYS)
                        + " Its keys are " + Words.join(KEYS, "and") + ".");
        }
    }

    /** Visits a table's entries in the file's order, and adds the line to what they throw. */
    private void forEach(TomlTable table, BiConsumer<String, Object> action) {
        Function<String, TomlPosition> position = key -> Objects.requireNonNull(table.inputPositionOf(List.of(key)));
        List<String> keys = new ArrayList<>(table.keySet());
        keys.sort(Comparator.comparing(
                position, Comparator.comparingInt(TomlPosition::line).thenComparingInt(TomlPosition::column)));
        for (String key : keys) {
            String place = "line " + position.apply(key).line() + " of " + source;
            places.accept(place);
            try {
                action.accept(key, Objects.requireNonNull(table.get(List.of(key))));
            } catch (BadInputException e) {
                throw e.getCause() == null ? Failures.prefixed("In " + place + ": ", e) : e;
            }
        }
    }

    private static String spec(String label, Object value) {
        if (value instanceof TomlTable) {
            throw new BadInputException("A label with a dot needs quotes, as in \"a.b\" = \"spec\".");
        }
        if (KEYS.contains(label) && !(value instanceof String)) {
            throw new BadInputException(label + " belongs above the first [table] of the file.");
        }
        return text(label, value);
    }

    private static String text(String key, Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw new BadInputException(Words.clip(key) + " must be text in quotes.");
    }

    private static String[] labels(String key, Object value) {
        List<Object> items = value instanceof TomlArray array ? array.toList() : List.of(value);
        if (!items.stream().allMatch(String.class::isInstance)) {
            throw new BadInputException(key + " must list estimators by their labels, as in " + key + " = [\"mine\"].");
        }
        return items.stream().map(String.class::cast).toArray(String[]::new);
    }

    private static long whole(String key, Object value, long least, long most) {
        if (value instanceof Long number && number >= least && number <= most) {
            return number;
        }
        throw new BadInputException(key + " must be a whole number"
                + (least == Long.MIN_VALUE ? "." : " from " + least + " to " + Numbers.count((double) most) + "."));
    }

    private static TomlTable table(String key, Object value) {
        if (value instanceof TomlTable table) {
            return table;
        }
        throw new BadInputException(key + " must be a table: a line [" + key + "], then one name = value a line.");
    }
}
