package org.genresub.core.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Words;

/**
 * A parsed spec, or one value inside a spec: a word or quoted text, {@code name(key=value, …)}, or {@code [a, b]}.
 *
 * @param name the word or text; empty for a list
 * @param arguments the keys and values in the order given
 * @param items a list's values
 * @param isList whether this is a list
 */
public record Spec(String name, Map<String, Spec> arguments, List<Spec> items, boolean isList) {
    public static final int MAX_DEPTH = 32;
    public static final int MAX_LENGTH = 100_000;

    /** Parses the spec of a part. */
    public static Spec parse(String text) {
        Spec spec = parseValue(text);
        if (spec.isList) {
            throw new BadInputException(
                    "The spec '" + Words.clip(text) + "' is a list. Write name or name(key=value, …).");
        }
        return spec;
    }

    /** Nothing for a label that is no spec. */
    public static Optional<Spec> tryParse(String text) {
        try {
            return Optional.of(parse(text));
        } catch (BadInputException notASpec) {
            return Optional.empty();
        }
    }

    public static Spec parseValue(String text) {
        return new SpecParser(text).parse();
    }

    /** Text as a spec spells it: bare if it can be, else in double quotes. */
    public static String quote(String text) {
        if (!text.isEmpty() && text.chars().allMatch(SpecParser::isWordCharacter)) {
            return text;
        }
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** The text of a value that is neither a list nor has arguments. */
    public Optional<String> word() {
        return isList || !arguments.isEmpty() ? Optional.empty() : Optional.of(name);
    }

    @Override
    public String toString() {
        if (isList) {
            return items.stream().map(Spec::toString).collect(Collectors.joining(", ", "[", "]"));
        }
        StringJoiner text = new StringJoiner(", ", quote(name) + "(", ")").setEmptyValue(quote(name));
        arguments.forEach((key, value) -> text.add(key + "=" + value));
        return text.toString();
    }
}
