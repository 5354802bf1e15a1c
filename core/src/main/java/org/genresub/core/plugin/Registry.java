package org.genresub.core.plugin;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.genresub.core.BadInputException;
import org.genresub.core.Task;
import org.genresub.core.internal.spec.Spec;

/**
 * The components of all plugins, and the way from a spec such as {@code bolstered(kernel=mpe(lambda=1), space=xy)} to a
 * part. A registry is immutable and safe to share between threads.
 */
@SuppressWarnings("JavaLangClash") // Guice's Module
public final class Registry {
    private final Injector injector;
    private final List<Component<?>> components;

    private Registry(List<Plugin> plugins, List<Module> overrides) {
        List<Module> modules = new ArrayList<>(plugins);
        modules.add(binder -> {
            Multibinder.newSetBinder(binder, Plugin.COMPONENT);
            binder.bind(Registry.class).toProvider(() -> this);
        });
        try {
            injector = Guice.createInjector(
                    overrides.isEmpty()
                            ? modules
                            : List.of(Modules.override(modules).with(overrides)));
        } catch (CreationException e) {
            throw new BadInputException(
                    e.getErrorMessages().stream().map(Registry::describe).collect(Collectors.joining(" ")), e);
        }
        components = injector.getInstance(Key.get(new TypeLiteral<Set<Component<?>>>() {})).stream()
                .sorted(Comparator.<Component<?>>comparingInt(c -> Kind.all().indexOf(c.kind()))
                        .thenComparing(Component::name))
                .toList();
        for (int i = 1; i < components.size(); i++) {
            Component<?> first = components.get(i - 1);
            Component<?> second = components.get(i);
            if (first.kind() == second.kind() && first.name().equals(second.name())) {
                throw new BadInputException("Two plugins register the " + first.kind() + " " + first.name() + ": "
                        + first.origin() + " and " + second.origin() + ". Rename one, or leave one out.");
            }
        }
    }

    /**
     * Returns the registry of the plugins on the class path.
     *
     * @param modules further plugins, and Guice modules that add or override bindings
     */
    public static Registry load(Module... modules) {
        return load(List.of(), modules);
    }

    /**
     * Returns the registry of the plugins on the class path and on a plugin path.
     *
     * @param pluginPath jars, folders of jars, and folders of classes
     * @param modules further plugins, and Guice modules that add or override bindings
     * @throws BadInputException if a plugin fails to load, or two parts of one kind share a name
     */
    public static Registry load(List<Path> pluginPath, Module... modules) {
        return new Registry(PluginLoader.load(pluginPath), List.of(modules));
    }

    /** Returns every component, by kind and then by name. */
    public List<Component<?>> components() {
        return components;
    }

    /**
     * Checks a spec and fills in its defaults, some of which depend on the task.
     *
     * @throws BadInputException with the nearest name, key or the allowed range, if the spec is wrong
     */
    public <T> Part<T> resolve(Kind<T> kind, String spec, Task task) {
        Resolver resolver = new Resolver(this, injector, task);
        Resolved<T> resolved = resolver.resolve(kind, Spec.parse(spec));
        return new Part<>(resolved, resolver.startsProgram());
    }

    /** Returns the part that a spec describes: {@link #resolve} and then {@link Part#create}. */
    public <T> T create(Kind<T> kind, String spec, Task task) {
        return resolve(kind, spec, task).create();
    }

    private static String describe(Message message) {
        String text = message.getMessage();
        return text.startsWith("The plugin ")
                ? text
                : "The plugins could not be wired at " + message.getSource() + ": " + text;
    }
}
