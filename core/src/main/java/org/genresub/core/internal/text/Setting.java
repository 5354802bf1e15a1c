package org.genresub.core.internal.text;

import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A choice that the user can make, as messages name it. Each front end has its own spelling: a flag, an argument or a
 * key.
 *
 * @param name the setting's name, in lower case with hyphens
 * @param value the value that the message proposes, or nothing
 */
public record Setting(String name, String value) {
    private static final Pattern MENTION = Pattern.compile("setting `([a-z][a-z-]*)(?:=([^`]*))?`");

    public static String of(String name) {
        return "setting `" + name + "`";
    }

    public static String of(String name, String value) {
        return of(name + "=" + value.replace('`', '\''));
    }

    /** The text with each setting in a front end's own spelling. */
    public static String respell(String text, Function<Setting, String> spelling) {
        return MENTION.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        spelling.apply(new Setting(found.group(1), Objects.requireNonNullElse(found.group(2), "")))));
    }
}
