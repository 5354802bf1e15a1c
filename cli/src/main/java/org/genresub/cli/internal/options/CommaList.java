package org.genresub.cli.internal.options;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Splits a flag's values at commas. picocli's own splitting pairs up any quotes, such as the inch marks in two names. */
public final class CommaList {
    /** Quotes count only around a whole item that holds a comma. */
    private static final Pattern ITEM = Pattern.compile("\\G(?:\"([^\",]*,[^\"]*)\"|([^,]*)),");

    private CommaList() {}

    public static List<String> split(List<String> values) {
        return values.stream()
                .flatMap(value ->
                        ITEM.matcher(value.endsWith(",") ? value : value + ",").results())
                .map(item -> Objects.requireNonNullElse(item.group(1), item.group(2)))
                .toList();
    }
}
