package org.genresub.core.plugin;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.genresub.core.BadInputException;
import org.genresub.core.Task;
import org.jspecify.annotations.Nullable;

/**
 * A component that a {@link Plugin} is describing.
 *
 * @param <T> the part's interface
 */
public final class Registration<T> {
    final Kind<T> kind;
    final String name;
    final String summary;
    final String origin;
    final List<Parameter<?>> parameters = new ArrayList<>();
    Set<Task> tasks = EnumSet.allOf(Task.class);
    boolean startsProgram;
    private @Nullable Function<Arguments, ? extends T> factory;

    Registration(Kind<T> kind, String name, String summary, String origin) {
        this.kind = kind;
        this.name = Parameter.checkName(name);
        this.summary = summary;
        this.origin = origin;
    }

    /** Declares the keys that a spec may give, in the order in which full specs show them. */
    public Registration<T> parameters(Parameter<?>... declared) {
        for (Parameter<?> parameter : declared) {
            if (parameters.stream().anyMatch(other -> other.name().equals(parameter.name()))) {
                throw new BadInputException(name + " declares the parameter " + parameter.name() + " twice.");
            }
            parameters.add(parameter);
        }
        return this;
    }

    /** Declares that the part makes sense for one task only. */
    public Registration<T> onlyFor(Task task) {
        tasks = EnumSet.of(task);
        return this;
    }

    /** Declares that the part runs an outside program, which a study file may do only with the user's leave. */
    public Registration<T> startsProgram() {
        startsProgram = true;
        return this;
    }

    /** Completes the component with the function that builds a part from checked arguments. */
    public void factory(Function<Arguments, ? extends T> build) {
        factory = build;
    }

    Component<T> component() {
        if (factory == null) {
            throw new BadInputException(
                    "The " + kind + " " + name + " has no factory. End its registration with .factory(…).");
        }
        return new Component<>(this, factory);
    }
}
