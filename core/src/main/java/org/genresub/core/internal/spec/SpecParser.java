package org.genresub.core.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Words;

/** Recursive descent over one spec. Inside double quotes, a backslash escapes only a quote or a backslash. */
final class SpecParser {
    private final String text;
    private int position;

    SpecParser(String text) {
        this.text = text;
    }

    static boolean isWordCharacter(int c) {
        return !Character.isWhitespace(c) && "()[],=\"'".indexOf(c) < 0;
    }

    Spec parse() {
        if (text.length() > Spec.MAX_LENGTH) {
            throw new BadInputException(
                    "The spec has " + text.length() + " characters; the limit is " + Spec.MAX_LENGTH + ".");
        }
        Spec spec = value(0);
        skipSpace();
        if (position < text.length()) {
            throw expected("the end");
        }
        return spec;
    }

    private Spec value(int depth) {
        if (depth > Spec.MAX_DEPTH) {
            throw new BadInputException("The spec '" + Words.clip(text) + "' is nested deeper than the limit of "
                    + Spec.MAX_DEPTH + " levels.");
        }
        if (take('[')) {
            List<Spec> items = new ArrayList<>();
            sequence(']', () -> items.add(value(depth + 1)));
            return new Spec("", Map.of(), items, true);
        }
        String name = take('"') ? quoted('"') : take('\'') ? quoted('\'') : word(depth == 0 ? "a name" : "a value");
        Map<String, Spec> arguments = new LinkedHashMap<>();
        if (take('(')) {
            sequence(')', () -> {
                String key = word("key=value");
                if (!take('=')) {
                    throw expected("'=' after " + Words.clip(key));
                }
                if (arguments.put(key, value(depth + 1)) != null) {
                    throw new BadInputException(
                            "The spec '" + Words.clip(text) + "' gives " + Words.clip(key) + " twice. Keep one.");
                }
            });
        }
        return new Spec(name, arguments, List.of(), false);
    }

    private void sequence(char close, Runnable item) {
        if (take(close)) {
            return;
        }
        do {
            item.run();
        } while (take(','));
        if (!take(close)) {
            throw expected("',' or '" + close + "'");
        }
    }

    private String word(String wanted) {
        skipSpace();
        int start = position;
        while (position < text.length() && isWordCharacter(text.charAt(position))) {
            position++;
        }
        if (position == start) {
            throw expected(wanted);
        }
        return text.substring(start, position);
    }

    private String quoted(char quote) {
        StringBuilder content = new StringBuilder();
        while (position < text.length()) {
            char c = text.charAt(position++);
            if (c == quote) {
                return content.toString();
            }
            if (quote == '"' && c == '\\' && (text.startsWith("\"", position) || text.startsWith("\\", position))) {
                c = text.charAt(position++);
            }
            content.append(c);
        }
        throw expected("a closing " + quote);
    }

    private boolean take(char c) {
        skipSpace();
        if (position < text.length() && text.charAt(position) == c) {
            position++;
            return true;
        }
        return false;
    }

    private void skipSpace() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private BadInputException expected(String wanted) {
        String where = position < text.length() ? "at character " + (position + 1) : "at its end";
        return new BadInputException("Cannot read the spec '" + Words.clip(text) + "': expected " + wanted + " " + where
                + ". Write name or name(key=value, …), with quotes around text that has spaces or commas.");
    }
}
