package org.genresub.core.plugin;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import org.genresub.core.BadInputException;
import org.genresub.core.Integrator;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Numbers;

/**
 * One key of a spec: its name, meaning, type, range and default. A parameter without a default must be given.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]*");

    private final String name;
    private final String summary;
    private final ValueType<T> type;
    private final Map<Task, String> defaults;
    private final boolean omittedAtDefault;

    private Parameter(String name, String summary, ValueType<T> type, Map<Task, String> defaults) {
        this(name, summary, type, defaults, false);
    }

    private Parameter(
            String name, String summary, ValueType<T> type, Map<Task, String> defaults, boolean omittedAtDefault) {
        this.omittedAtDefault = omittedAtDefault;
        this.name = checkName(name);
        this.summary = summary;
        this.type = type;
        this.defaults = defaults;
    }

    /** Returns a parameter whose value is a finite number. */
    public static Parameter<Double> number(String name, String summary) {
        return new Parameter<>(name, summary, ValueType.number(), Map.of());
    }

    /** Returns a parameter whose value is a whole number. */
    public static Parameter<Integer> integer(String name, String summary) {
        return new Parameter<>(name, summary, ValueType.integer(), Map.of());
    }

    /** Returns a parameter whose value is {@code true} or {@code false}. */
    public static Parameter<Boolean> flag(String name, String summary) {
        return new Parameter<>(name, summary, ValueType.choice(List.of(true, false)), Map.of());
    }

    /** Returns a parameter whose value is a word or quoted text. */
    public static Parameter<String> text(String name, String summary) {
        return new Parameter<>(name, summary, ValueType.text(), Map.of());
    }

    /**
     * Returns a parameter whose value is a file. A relative path starts from the current folder or, if only that has
     * the file, from the {@linkplain Arguments#folder() spec's folder}. The full spec shows it as it was written.
     *
     * @since 1.1.0
     */
    public static Parameter<Path> file(String name, String summary) {
        return new Parameter<>(name, summary, ValueType.file(), Map.of());
    }

    /** Returns a parameter whose value is an enum constant, spelled as its {@code toString} in lower case with hyphens. */
    public static <E extends Enum<E>> Parameter<E> choice(String name, String summary, Class<E> options) {
        return new Parameter<>(name, summary, ValueType.choice(List.of(options.getEnumConstants())), Map.of());
    }

    /** Returns a parameter whose value is another part, given by its own spec, with a default spec. */
    public static <P> Parameter<P> part(String name, String summary, Kind<P> kind, String defaultSpec) {
        return part(name, summary, kind).withDefaultSpec(defaultSpec);
    }

    /** Returns a parameter whose value is another part, given by its own spec. */
    public static <P> Parameter<P> part(String name, String summary, Kind<P> kind) {
        return new Parameter<>(name, summary, ValueType.part(kind), Map.of());
    }

    /**
     * Returns a parameter whose value is a list of parts, {@code [a, b]}, or a single one, with a default spec.
     *
     * @since 1.1.0
     */
    public static <P> Parameter<List<P>> parts(String name, String summary, Kind<P> kind, String defaultSpec) {
        return part(name, summary, kind).list().withDefaultSpec(defaultSpec);
    }

    /** Returns the parameter {@code integrator=auto}, which {@link Registry#withDefaultIntegrator} can set. */
    public static Parameter<Integrator> integrator() {
        return part("integrator", "how the loss is integrated", Kind.INTEGRATOR, "auto");
    }

    /** Returns this numeric parameter limited to values of {@code bound} or more. */
    public Parameter<T> atLeast(double bound) {
        return bounded("at least", bound, value -> value >= bound);
    }

    /** Returns this numeric parameter limited to values above {@code bound}. */
    public Parameter<T> above(double bound) {
        return bounded("above", bound, value -> value > bound);
    }

    /** Returns this numeric parameter limited to values of {@code bound} or less. */
    public Parameter<T> atMost(double bound) {
        return bounded("at most", bound, value -> value <= bound);
    }

    /** Returns this numeric parameter limited to values below {@code bound}. */
    public Parameter<T> below(double bound) {
        return bounded("below", bound, value -> value < bound);
    }

    /** Returns this parameter with a default value. */
    public Parameter<T> withDefault(T value) {
        return withDefaultSpec(ValueType.spell(value));
    }

    /** Returns this parameter with another default, as a spec spells it, where the target holds classes. */
    public Parameter<T> forClasses(String defaultSpec) {
        Map<Task, String> changed = new HashMap<>(defaults);
        changed.put(Task.CLASSIFICATION, defaultSpec);
        return new Parameter<>(name, summary, type, changed);
    }

    /** Returns a parameter that also takes {@code auto}, which is its default and reaches the factory as empty. */
    public Parameter<Optional<T>> orAuto() {
        return new Parameter<>(name, summary, type.orAuto(), Map.of()).withDefaultSpec("auto");
    }

    /** Returns a parameter that takes a list of this one's values, {@code [a, b]}, or a single one. */
    public Parameter<List<T>> list() {
        return new Parameter<>(name, summary, type.list(), Map.of());
    }

    /**
     * Returns this parameter left out of full specs while it has its default. Call it last, on a parameter that is added
     * to a released part, so that stored specs stay as they are.
     *
     * @since 1.1.0
     */
    public Parameter<T> omittedAtDefault() {
        return new Parameter<>(name, summary, type, defaults, true);
    }

    boolean isOmitted(String spec, Task task) {
        return omittedAtDefault && spec.equals(defaults.get(task));
    }

    /** Returns the key. */
    public String name() {
        return name;
    }

    /** Returns what the parameter means. */
    public String summary() {
        return summary;
    }

    /** Returns the values that it takes, in words. */
    public String range() {
        return type.description();
    }

    /** Returns the default as a spec spells it, or empty if a value must be given. */
    public Optional<String> defaultSpec(Task task) {
        return Optional.ofNullable(defaults.get(task));
    }

    ValueType<T> type() {
        return type;
    }

    private Parameter<T> withDefaultSpec(String spec) {
        return new Parameter<>(name, summary, type, Map.of(Task.REGRESSION, spec, Task.CLASSIFICATION, spec));
    }

    private Parameter<T> bounded(String words, double bound, DoublePredicate holds) {
        return new Parameter<>(name, summary, type.bounded(words + " " + Numbers.exact(bound), holds), defaults);
    }

    static String checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException("The name '" + name
                    + "' cannot stand in a spec. Use lower-case letters, digits and hyphens, starting with a letter.");
        }
        return name;
    }
}
