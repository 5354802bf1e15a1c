package org.genresub.core.plugin;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.genresub.core.GenresubException;

/** What a factory builds a part from: the spec's checked values with the defaults filled in, and the injector. */
public final class Arguments {
    private final Map<Parameter<?>, Supplier<?>> values;
    private final Registry registry;

    Arguments(Map<Parameter<?>, Supplier<?>> values, Registry registry) {
        this.registry = registry;
        this.values = new HashMap<>();
        // A factory may ask inside the part that it returns, so each value is built once.
        values.forEach((parameter, value) -> this.values.put(parameter, Suppliers.memoize(value::get)));
    }

    /** Returns the value of a declared parameter. For a part, that is the part, built from its own spec. */
    @SuppressWarnings("unchecked") // Each value was made by the parameter that is its key.
    public <T> T get(Parameter<T> parameter) {
        Supplier<?> value = values.get(parameter);
        if (value == null) {
            throw new GenresubException("The factory asks for the parameter " + parameter.name()
                    + ", which is not declared. Pass the same object to .parameters(…).");
        }
        return (T) value.get();
    }

    /** Returns what Guice has for a class: a plugin's or the caller's binding, or the {@link Registry} itself. */
    public <T> T inject(Class<T> type) {
        return registry.injector.getInstance(type);
    }

    /**
     * Returns the folder of the file in which the spec was written, such as a study file, or else the current folder.
     *
     * @since 1.1.0
     */
    public Path folder() {
        return registry.folder;
    }
}
