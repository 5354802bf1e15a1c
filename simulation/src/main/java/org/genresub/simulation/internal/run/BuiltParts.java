package org.genresub.simulation.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.genresub.core.BadInputException;
import org.genresub.core.DataGenerator;
import org.genresub.core.GenresubException;
import org.genresub.core.Task;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Part;
import org.genresub.core.plugin.Registry;
import org.genresub.simulation.Scenario;
import org.genresub.simulation.internal.design.PartSource;
import org.genresub.simulation.internal.design.SpecTemplate;

/** Builds a study's parts, each distinct spec once, and closes those that it built. */
public final class BuiltParts implements AutoCloseable {
    /** What the manifest says of a part that no spec describes. */
    static final String JAVA = "(Java code)";

    private final Registry registry;
    private final boolean mayStartPrograms;

    private final Map<List<Object>, Built<?>> built = new LinkedHashMap<>();
    private boolean startsPrograms;

    /** A part and its full spec. */
    record Built<T>(T value, String spec) {}

    public BuiltParts(Registry registry, boolean mayStartPrograms) {
        this.registry = registry;
        this.mayStartPrograms = mayStartPrograms;
    }

    boolean startsPrograms() {
        return startsPrograms;
    }

    <T> Built<T> get(Kind<T> kind, PartSource<T> source, Scenario scenario, Task task) {
        try {
            if (source instanceof PartSource.FromCode<T> code) {
                return new Built<>(Objects.requireNonNull(code.factory().apply(scenario), "the part is null"), JAVA);
            }
            return fromSpec(kind, SpecTemplate.fill(((PartSource.FromSpec<T>) source).template(), scenario), task);
        } catch (RuntimeException e) {
            throw Failures.prefixed(source.origin() + ", " + scenario + ": ", e);
        }
    }

    @SuppressWarnings("unchecked") // The key holds the kind.
    private <T> Built<T> fromSpec(Kind<T> kind, String spec, Task task) {
        return (Built<T>) built.computeIfAbsent(List.of(kind, spec, task), unused -> {
            Part<T> part = kind == Kind.GENERATOR ? resolveGenerator(kind, spec) : registry.resolve(kind, spec, task);
            if (part.startsProgram() && !mayStartPrograms) {
                throw new BadInputException(
                        Words.clip(part.spec()) + " starts a program. If you trust the study file, run it with "
                                + Setting.of("allow-commands") + ".");
            }
            startsPrograms |= part.startsProgram();
            T value = part.create();
            return new Built<>(
                    value,
                    value instanceof DataGenerator generator
                            ? generator.identity().orElse(part.spec())
                            : part.spec());
        });
    }

    /** The task is not known until a generator has drawn a sample, so a generator is read for the task it declares. */
    private <T> Part<T> resolveGenerator(Kind<T> kind, String text) {
        Spec spec = Spec.parse(text);
        boolean classesOnly = registry.components().stream()
                .anyMatch(c -> c.kind() == kind && c.name().equals(spec.name()) && !c.supports(Task.REGRESSION));

        return registry.resolve(kind, text, classesOnly ? Task.CLASSIFICATION : Task.REGRESSION);
    }

    @Override
    public void close() {
        GenresubException failure = null;
        for (Built<?> part : built.values()) {
            try {
                if (part.value() instanceof AutoCloseable resource) {
                    resource.close();
                }
            } catch (Exception e) {
                failure = Failures.prefixed("Closing " + Words.clip(part.spec()) + " failed: ", e);
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
