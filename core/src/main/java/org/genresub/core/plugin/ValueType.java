package org.genresub.core.plugin;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/**
 * The values that a parameter takes.
 *
 * @param description the values in words, to follow "must be"
 * @param options the words that it takes, from which the nearest to a mistyped one is offered
 * @param kind that of the parts that it takes, if it takes any
 * @param takesLists whether a list is one value
 * @param reader checks a value of a spec; empty if the value is not of this type
 */
record ValueType<T>(
        String description,
        List<String> options,
        Optional<Kind<?>> kind,
        boolean takesLists,
        BiFunction<Spec, Resolver, Optional<Resolved<T>>> reader) {
    Optional<Resolved<T>> read(Spec value, Resolver resolver) {
        return reader.apply(value, resolver);
    }

    static ValueType<Double> number() {
        return plain("a number", List.of(), ValueType::parseNumber);
    }

    static ValueType<Integer> integer() {
        return plain(
                "a whole number",
                List.of(),
                word -> parseNumber(word)
                        .filter(value -> value == value.intValue())
                        .map(Double::intValue));
    }

    static ValueType<String> text() {
        return plain("text", List.of(), Optional::of);
    }

    static ValueType<Path> file() {
        return new ValueType<>(
                "a file",
                List.of(),
                Optional.empty(),
                false,
                (value, resolver) -> value.word()
                        .flatMap(word ->
                                locate(word, resolver.folder()).map(path -> new Resolved<>(spell(word), () -> path))));
    }

    static <T> ValueType<T> choice(List<T> options) {
        List<String> words = options.stream().map(ValueType::spell).toList();
        return plain(
                Words.join(words, "or"),
                words,
                word -> words.contains(word) ? Optional.of(options.get(words.indexOf(word))) : Optional.empty());
    }

    static <T> ValueType<T> part(Kind<T> kind) {
        return new ValueType<>(
                Words.withArticle(kind.name()),
                List.of(),
                Optional.of(kind),
                false,
                (value, resolver) -> value.isList() ? Optional.empty() : Optional.of(resolver.resolve(kind, value)));
    }

    ValueType<T> bounded(String bound, DoublePredicate holds) {
        if (!description.startsWith("a number") && !description.startsWith("a whole number")) {
            throw new BadInputException("Only a number can have bounds. Set them before .orAuto() or .list().");
        }
        String limited = description + (description.endsWith("number") ? ", " : " and ") + bound;
        return new ValueType<>(
                limited,
                options,
                kind,
                takesLists,
                (value, resolver) -> read(value, resolver)
                        .filter(read ->
                                !(read.value().get() instanceof Number number) || holds.test(number.doubleValue())));
    }

    ValueType<Optional<T>> orAuto() {
        List<String> words = Stream.concat(Stream.of("auto"), options.stream()).toList();
        return new ValueType<>(
                "auto or " + description,
                words,
                kind,
                takesLists,
                (value, resolver) -> value.word().equals(Optional.of("auto"))
                        ? Optional.of(new Resolved<Optional<T>>("auto", Optional::empty))
                        : read(value, resolver)
                                .map(read -> new Resolved<>(
                                        read.spec(),
                                        () -> Optional.of(read.value().get()))));
    }

    ValueType<List<T>> list() {
        return new ValueType<>("a list, each item " + description, List.of(), kind, true, (value, resolver) -> {
            List<Resolved<T>> items = new ArrayList<>();
            for (Spec item : value.isList() ? value.items() : List.of(value)) {
                Optional<Resolved<T>> read = read(item, resolver);
                if (read.isEmpty()) {
                    return Optional.empty();
                }
                items.add(read.get());
            }
            String joined = items.stream().map(Resolved::spec).collect(Collectors.joining(", "));
            return Optional.of(new Resolved<>(
                    value.isList() ? "[" + joined + "]" : joined,
                    () -> items.stream().map(item -> item.value().get()).toList()));
        });
    }

    /** How a spec spells a value. */
    static String spell(Object value) {
        if (value instanceof Double number) {
            return Numbers.exact(number);
        }
        if (value instanceof List<?> items) {
            return items.stream().map(ValueType::spell).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Optional<?> optional) {
            return optional.map(ValueType::spell).orElse("auto");
        }
        return Spec.quote(
                value instanceof Enum<?>
                        ? value.toString().toLowerCase(Locale.ROOT).replace('_', '-')
                        : value.toString());
    }

    private static <T> ValueType<T> plain(
            String description, List<String> options, Function<String, Optional<T>> parse) {
        return new ValueType<>(
                description,
                options,
                Optional.empty(),
                false,
                (value, resolver) ->
                        value.word().flatMap(parse).map(parsed -> new Resolved<>(spell(parsed), () -> parsed)));
    }

    private static Optional<Path> locate(String name, Path folder) {
        try {
            Path here = Path.of(name);
            return Optional.of(!Files.exists(here) && Files.exists(folder.resolve(here)) ? folder.resolve(here) : here);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Optional<Double> parseNumber(String word) {
        return Optional.of(word).filter(Numbers::isNumber).map(Double::valueOf).filter(Double::isFinite);
    }
}
