package org.genresub.core.plugin;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.genresub.core.internal.spec.Spec;

/**
 * The values that a parameter takes.
 *
 * @param description the values in words, to follow "must be"
 * @param options the words that it takes, from which the nearest to a mistyped one is offered
 * @param reader checks a value of a spec; empty if the value is not of this type
 */
record ValueType<T>(
        String description, List<String> options, BiFunction<Spec, Resolver, Optional<Resolved<T>>> reader) {
    Optional<Resolved<T>> read(Spec value, Resolver resolver) {
        return reader.apply(value, resolver);
    }
}
