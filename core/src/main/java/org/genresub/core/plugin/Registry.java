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
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Task;
import org.genresub.core.internal.spec.PartDefault;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.internal.spec.StandardParts;

/**
 * The components of all plugins, and the way from a spec such as {@code bolstered(kernel=mpe(lambda=1), space=xy)} to a
 * part. A registry is immutable and safe to share between threads.
 */
@SuppressWarnings("JavaLangClash") // Guice's Module
public final class Registry {
    final Injector injector;
    private final List<Component<?>> components;
    private final List<Path> pluginFiles;
    final Path folder;
    /** Of several for one parameter, the first counts. */
    final List<PartDefault> defaults;

    private Registry(PluginLoader.Found found, List<Module> given) {
        Module wiring = Modules.combine(Modules.combine(found.plugins()), binder -> {
            Multibinder.newSetBinder(binder, Plugin.COMPONENT);
            binder.bind(Registry.class).toProvider(() -> this);
        });
        List<Module> pluginsFirst = given.stream()
                .sorted(Comparator.comparing(module -> !(module instanceof Plugin)))
                .toList();
        for (Module module : pluginsFirst) {
            wiring = Modules.override(wiring).with(module);
        }
        try {
            injector = Guice.createInjector(wiring);
        } catch (CreationException e) {
            throw new BadInputException(
                    e.getErrorMessages().stream().map(Registry::describe).collect(Collectors.joining(" ")), e);
        }
        Set<Component<?>> registered = injector.getInstance(Key.get(new TypeLiteral<Set<Component<?>>>() {}));
        Map<Component<?>, Component<?>> byName = new TreeMap<>(
                Comparator.<Component<?>>comparingInt(c -> Kind.all().indexOf(c.kind()))
                        .thenComparing(Component::name));
        registered.forEach(component -> byName.merge(component, component, Registry::settleClash));
        components = List.copyOf(byName.values());
        pluginFiles = found.files();
        folder = Path.of("");
        defaults = injector.findBindingsByType(TypeLiteral.get(PartDefault.class)).stream()
                .map(binding -> binding.getProvider().get())
                .toList();
    }

    private Registry(Registry other, Path folder, List<PartDefault> defaults) {
        injector = other.injector;
        components = other.components;
        pluginFiles = other.pluginFiles;
        this.folder = folder;
        this.defaults = defaults;
    }

    /**
     * Returns the registry of the plugins on the class path.
     *
     * @param modules further plugins, and Guice modules that add bindings or override those of any plugin
     */
    public static Registry load(Module... modules) {
        return load(List.of(), modules);
    }

    /**
     * Returns the registry of the plugins on the class path and on a plugin path.
     *
     * @param pluginPath jars, folders of jars, and folders of classes
     * @param modules further plugins, and Guice modules that add bindings or override those of any plugin
     * @throws BadInputException if a plugin fails to load, or two parts of one kind share a name
     */
    public static Registry load(List<Path> pluginPath, Module... modules) {
        return new Registry(PluginLoader.load(pluginPath), List.of(modules));
    }

    /**
     * Returns this registry with a default integrator, which every part that has the parameter {@code integrator}
     * takes, at any depth of a spec, unless the spec names its own. Plain {@code auto} leaves each part its own default.
     * {@link Part#takesDefaultIntegrator} tells whether there was such a part.
     *
     * @since 1.1.0
     */
    public Registry withDefaultIntegrator(String spec) {
        PartDefault integrator =
                new PartDefault(Optional.empty(), Resolver.INTEGRATOR, Spec.parse(spec), Optional.empty());
        return new Registry(
                this,
                folder,
                Stream.concat(Stream.of(integrator), defaults.stream()).toList());
    }

    /**
     * Returns this registry for specs that were written in a file in {@code folder}, such as a study file. Parts look
     * there too for the files that they name.
     *
     * @since 1.1.0
     */
    public Registry withFolder(Path folder) {
        return new Registry(this, folder, defaults);
    }

    /**
     * Returns the code that came from outside genresub: the jars and folders of the plugin path, and the jars of other
     * people's plugins on the class path.
     *
     * @since 1.1.0
     */
    public List<Path> pluginFiles() {
        return pluginFiles;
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
        Resolver resolver = new Resolver(this, task);
        Resolved<T> resolved = resolver.resolve(kind, Spec.parse(spec));
        return new Part<>(resolved, resolver.startsProgram(), resolver.tookDefaultIntegrator());
    }

    /**
     * Returns the specs of a grid. A list for a parameter that takes one value gives a spec for each item, at any depth, and several
     * lists give their product. Inside a list of parts, a grid stands for its members. Any other spec is returned as it is.
     *
     * @throws BadInputException if such a list is empty, or there would be more than 500 specs
     * @since 1.3.0
     */
    public List<String> expand(Kind<?> kind, String spec, Task task) {
        Spec parsed = Spec.parse(spec);
        List<Spec> members = new SpecGrid(new Resolver(this, task)).of(kind, parsed);
        return members.equals(List.of(parsed))
                ? List.of(spec)
                : members.stream().map(Spec::toString).toList();
    }

    /** Returns the part that a spec describes: {@link #resolve} and then {@link Part#create}. */
    public <T> T create(Kind<T> kind, String spec, Task task) {
        return resolve(kind, spec, task).create();
    }

    /** A plugin keeps working when a later release of genresub gives the name of one of its parts to its own. */
    private static Component<?> settleClash(Component<?> first, Component<?> second) {
        boolean firstIsOurs = StandardParts.isStandard(first.pluginClass());
        if (firstIsOurs != StandardParts.isStandard(second.pluginClass())
                && StandardParts.find(first.kind().name(), first.name())
                        .filter(StandardParts.Entry::yields)
                        .isPresent()) {
            return firstIsOurs ? second : first;
        }
        throw new BadInputException("Two plugins register the " + first.kind() + " " + first.name() + ": "
                + first.origin() + " and " + second.origin() + ". Rename one, or leave one out.");
    }

    private static String describe(Message message) {
        String text = message.getMessage();
        return text.startsWith("The plugin ")
                ? text
                : "The plugins could not be wired at " + message.getSource() + ": " + text;
    }
}
