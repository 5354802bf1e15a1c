package org.genresub.core.plugin;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.Task;
import org.genresub.core.internal.spec.PartDefault;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.internal.spec.StandardParts;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Survival;
import org.genresub.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Checks one spec against the components, and fills in its defaults. */
final class Resolver {
    static final String INTEGRATOR = Parameter.integrator().name();

    private final Registry registry;
    private final Task task;
    private boolean startsProgram;
    private boolean tookDefaultIntegrator;
    private boolean insideIntegrator;
    private int depth;

    Resolver(Registry registry, Task task) {
        this.registry = registry;
        this.task = task;
    }

    boolean startsProgram() {
        return startsProgram;
    }

    boolean tookDefaultIntegrator() {
        return tookDefaultIntegrator;
    }

    Path folder() {
        return registry.folder;
    }

    <T> Resolved<T> resolve(Kind<T> kind, Spec spec) {
        Component<?> component = find(kind, spec.name());
        startsProgram |= component.startsProgram();
        if (++depth > 2 * Spec.MAX_DEPTH) {
            throw new BadInputException("The defaults of " + component.name() + " refer to each other without end.");
        }
        List<String> keys = component.parameters().stream().map(Parameter::name).toList();
        for (String key : spec.arguments().keySet()) {
            if (!keys.contains(key)) {
                throw new BadInputException(component.name() + " has no parameter '" + Words.clip(key) + "'."
                        + (keys.isEmpty()
                                ? " It takes none."
                                : Words.suggest(key, keys) + " It takes " + Words.join(keys, "and") + "."));
            }
        }
        boolean wasInside = insideIntegrator;
        insideIntegrator |= kind == Kind.INTEGRATOR;
        Map<Parameter<?>, Supplier<?>> values = new HashMap<>();
        StringJoiner full = new StringJoiner(", ", component.name() + "(", ")").setEmptyValue(component.name());
        for (Parameter<?> parameter : component.parameters()) {
            Resolved<?> value = value(component, parameter, spec.arguments().get(parameter.name()));
            values.put(parameter, value.value());
            if (!parameter.isOmitted(value.spec(), task)) {
                full.add(parameter.name() + "=" + value.spec());
            }
        }
        depth--;
        insideIntegrator = wasInside;
        return new Resolved<>(full.toString(), () -> kind.cast(build(component, new Arguments(values, registry))));
    }

    /** The spec's own value, or else the registry's default, or else the parameter's. */
    private Resolved<?> value(Component<?> component, Parameter<?> parameter, @Nullable Spec named) {
        PartDefault set = registry.defaults.stream()
                .filter(one -> named == null && !insideIntegrator && one.isFor(component.name(), parameter.name()))
                .findFirst()
                .orElse(null);
        if (set == null) {
            return read(component, parameter, named);
        }
        tookDefaultIntegrator |= parameter.name().equals(INTEGRATOR);
        return set.built().isPresent()
                ? new Resolved<>(set.spec().toString(), set.built()::get)
                : read(component, parameter, set.spec().word().equals(Optional.of("auto")) ? null : set.spec());
    }

    private Resolved<?> read(Component<?> component, Parameter<?> parameter, @Nullable Spec given) {
        Spec value = given != null
                ? given
                : Spec.parseValue(parameter
                        .defaultSpec(task)
                        .orElseThrow(() -> new BadInputException(component.name() + " needs " + parameter.name()
                                + "=…: " + parameter.summary() + " (" + parameter.range() + ").")));
        return parameter
                .type()
                .read(value, this)
                .orElseThrow(() -> new BadInputException("In " + component.name() + ", "
                        + parameter.name() + " must be " + parameter.range() + ", not " + Words.clip(value.toString())
                        + "."
                        + Words.suggest(value.toString(), parameter.type().options())));
    }

    Component<?> find(Kind<?> kind, String name) {
        List<Component<?>> ofKind =
                registry.components().stream().filter(c -> c.kind() == kind).toList();
        List<String> usable = ofKind.stream()
                .filter(c -> c.supports(task))
                .map(Component::name)
                .toList();
        String choices = usable.isEmpty()
                ? " None is registered: add its module or plugin."
                : " Choose from " + Words.join(usable, "and") + ".";
        for (Component<?> component : ofKind) {
            if (component.name().equals(name)) {
                if (component.supports(task)) {
                    return component;
                }
                throw new BadInputException("The " + kind + " " + name
                        + (task == Task.REGRESSION
                                ? " is for class targets, but this target holds numbers (in a table, "
                                        + Setting.of("task", "classification") + " makes them classes)."
                                : " is for numeric targets, but this target holds classes.")
                        + choices);
            }
        }
        Optional<StandardParts.Entry> standard = StandardParts.find(kind.name(), name);
        if (standard.isPresent()) {
            String artifact = standard.get().artifact();
            throw new BadInputException(
                    "The " + kind + " " + name + " is in the artifact org.genresub:" + artifact + ", which is missing. "
                            + (artifact.equals("genresub-onnx")
                                    ? "Add it to your dependencies, or its jar to the plugin path."
                                    : "Add it to your dependencies, or genresub-standard, which brings all the standard parts."));
        }
        if (Survival.isTerm(name)) {
            throw new BadInputException("There is no " + kind + " '" + Words.clip(name) + "'." + Survival.REFUSAL
                    + (usable.contains("auc") ? " Its concordance is the metric auc." : ""));
        }
        String hint = registry.components().stream()
                .filter(c -> c.name().equals(name))
                .map(c -> " That is " + Words.withArticle(c.kind().name())
                        + (kind == Kind.LAW && c.kind() == Kind.MODEL
                                ? ", of which learned(model=" + name + ") makes a law."
                                : kind == Kind.ESTIMATOR && c.kind() == Kind.LAW
                                        ? ", for conditional(law=" + name + ")."
                                        : "."))
                .findFirst()
                .orElseGet(() ->
                        Words.suggest(name, ofKind.stream().map(Component::name).toList()));
        throw new BadInputException("There is no " + kind + " '" + Words.clip(name) + "'." + hint + choices);
    }

    private static Object build(Component<?> component, Arguments arguments) {
        try {
            return component.build(arguments);
        } catch (GenresubException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new GenresubException(
                    "The " + component.kind() + " " + component.name() + " of " + component.origin()
                            + " could not be built: " + Failures.describe(e),
                    e);
        }
    }
}
