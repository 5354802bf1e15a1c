package org.genresub.core.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import java.util.ArrayList;
import java.util.List;
import org.genresub.core.internal.text.Failures;

/**
 * A Guice module that registers components. Name your subclass, which needs a public constructor without arguments, in
 * {@code META-INF/services/org.genresub.core.plugin.Plugin}.
 */
public abstract class Plugin extends AbstractModule {
    static final TypeLiteral<Component<?>> COMPONENT = new TypeLiteral<>() {};

    private final List<Registration<?>> registrations = new ArrayList<>();

    /** Creates a plugin. */
    protected Plugin() {}

    /** Calls {@link #register} for each component. It may also {@code bind} what the factories inject. */
    protected abstract void define();

    /**
     * Starts a component, which {@link Registration#factory} completes.
     *
     * @param <T> the part's interface
     * @param kind the kind of part
     * @param name its name in specs: lower-case letters, digits and hyphens
     * @param summary one line for {@code genresub list}
     */
    protected final <T> Registration<T> register(Kind<T> kind, String name, String summary) {
        Registration<T> registration = new Registration<>(kind, name, summary, PluginLoader.origin(getClass()));
        registrations.add(registration);
        return registration;
    }

    @Override
    protected final void configure() {
        Multibinder<Component<?>> components = Multibinder.newSetBinder(binder(), COMPONENT);
        try {
            registrations.clear();
            define();
            registrations.forEach(registration -> components.addBinding().toInstance(registration.component()));
        } catch (RuntimeException | LinkageError | AssertionError e) {
            // Reported as a message: Guice would log an exception with its stack trace.
            addError(
                    "%s", "The plugin " + PluginLoader.origin(getClass()) + " failed to load: " + Failures.describe(e));
        }
    }
}
