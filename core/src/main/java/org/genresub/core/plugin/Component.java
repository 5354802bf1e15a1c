package org.genresub.core.plugin;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.genresub.core.Task;

/**
 * The description of a registered part, from which validation, {@code genresub list} and the reference all come.
 *
 * @param <T> the part's interface
 */
public final class Component<T> {
    private final Kind<T> kind;
    private final String name;
    private final String summary;
    private final String origin;
    private final List<Parameter<?>> parameters;
    private final Set<Task> tasks;
    private final boolean startsProgram;
    private final Function<Arguments, ? extends T> factory;

    Component(Registration<T> described, Function<Arguments, ? extends T> factory) {
        kind = described.kind;
        name = described.name;
        summary = described.summary;
        origin = described.origin;
        parameters = List.copyOf(described.parameters);
        tasks = Set.copyOf(described.tasks);
        startsProgram = described.startsProgram;
        this.factory = factory;
    }

    /** Returns the kind of part. */
    public Kind<T> kind() {
        return kind;
    }

    /** Returns the name in specs. */
    public String name() {
        return name;
    }

    /** Returns the one-line summary. */
    public String summary() {
        return summary;
    }

    /** Returns the plugin class that registered it and the jar that it came from. */
    public String origin() {
        return origin;
    }

    /** Returns the keys that a spec may give. */
    public List<Parameter<?>> parameters() {
        return parameters;
    }

    /** Returns whether the part makes sense for a task. */
    public boolean supports(Task task) {
        return tasks.contains(task);
    }

    String pluginClass() {
        return origin.split(" ", 2)[0];
    }

    boolean startsProgram() {
        return startsProgram;
    }

    T build(Arguments arguments) {
        return Objects.requireNonNull(factory.apply(arguments), "the factory returned null");
    }
}
