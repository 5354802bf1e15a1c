package org.genresub.testkit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Part;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.internal.contract.CommonChecks;
import org.genresub.testkit.internal.contract.Contract;
import org.genresub.testkit.internal.probe.Samples;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * Checks that a part keeps the promises on which genresub relies. Each check is a named JUnit test:
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; linex() {
 *     return Contracts.ofSpec(Kind.LOSS, "linex(a=0.5)");
 * }
 * </pre>
 *
 * <p>A part must work on an ordinary sample: 24 rows of two numeric features, with a numeric target or two classes. On
 * tiny and degenerate samples it may instead refuse with a {@link BadInputException}. A part that needs particular
 * columns or classes, such as a model fitted elsewhere, can be given a sample of its own.
 */
public final class Contracts {
    private Contracts() {}

    /**
     * Returns the checks of a part that a plugin on the class path registers, for each task that it supports.
     *
     * @param <T> the part's interface
     * @param kind the kind of part
     * @param spec the part, as a user would name it
     */
    public static <T> Stream<DynamicTest> ofSpec(Kind<T> kind, String spec) {
        return ofSpec(Registry.load(), kind, spec);
    }

    /**
     * Returns the checks of a registered part, for each task that it and the parts inside it support.
     *
     * @param <T> the part's interface
     * @param registry where to find the part
     * @param kind the kind of part
     * @param spec the part, as a user would name it
     * @throws BadInputException if the spec is valid for no task
     */
    public static <T> Stream<DynamicTest> ofSpec(Registry registry, Kind<T> kind, String spec) {
        List<DynamicTest> tests = new ArrayList<>();
        Set<String> refusals = new LinkedHashSet<>();
        for (Task task : Task.values()) {
            try {
                tests.addAll(registered(registry.resolve(kind, spec, task), kind, spec, Samples.standard(task)));
            } catch (BadInputException e) {
                refusals.add("For " + Samples.name(task) + ": " + e.getMessage());
            }
        }
        if (tests.isEmpty()) {
            throw new BadInputException(String.join("\n", refusals));
        }
        return tests.stream();
    }

    /**
     * Returns the checks of a registered part on a sample of your own, and on selections of its rows.
     *
     * @param <T> the part's interface
     * @param registry where to find the part
     * @param kind the kind of part
     * @param spec the part, as a user would name it
     * @param sample a few dozen rows on which the part must work
     */
    public static <T> Stream<DynamicTest> ofSpec(Registry registry, Kind<T> kind, String spec, Dataset sample) {
        return registered(registry.resolve(kind, spec, sample.task()), kind, spec, Samples.from(sample)).stream();
    }

    /**
     * Returns the checks of an object or a lambda, which is not closed afterwards.
     *
     * @param <T> the part's interface
     * @param kind the kind of part
     * @param part the part
     * @param task the kind of target that it is for
     */
    public static <T> Stream<DynamicTest> of(Kind<T> kind, T part, Task task) {
        return tests(kind, kind.name(), Samples.standard(task), check -> check.accept(part)).stream();
    }

    /**
     * Returns the checks of an object or a lambda on a sample of your own, and on selections of its rows.
     *
     * @param <T> the part's interface
     * @param kind the kind of part
     * @param part the part, which is not closed afterwards
     * @param sample a few dozen rows on which the part must work
     */
    public static <T> Stream<DynamicTest> of(Kind<T> kind, T part, Dataset sample) {
        return tests(kind, kind.name(), Samples.from(sample), check -> check.accept(part)).stream();
    }

    /** Each check gets a part of its own from the factory, as each run of the command line does. */
    private static <T> List<DynamicTest> registered(Part<T> resolved, Kind<T> kind, String spec, Samples samples) {
        return tests(kind, spec, samples, check -> {
            T part = resolved.create();
            AutoCloseable closing = part instanceof AutoCloseable closeable ? closeable : () -> {};
            try (closing) {
                check.accept(part);
            }
        });
    }

    private static <T> List<DynamicTest> tests(
            Kind<T> kind, String name, Samples samples, ThrowingConsumer<Consumer<T>> withPart) {
        List<DynamicTest> tests = new ArrayList<>();
        CommonChecks.with(Contract.of(kind), samples).forEach((promise, check) -> {
            String title = name + " (" + Samples.name(samples.ordinary().task()) + "): " + promise;
            tests.add(DynamicTest.dynamicTest(title, () -> {
                try {
                    withPart.accept(check);
                } catch (AssertionError | RuntimeException e) {
                    // Maven's summary shows a dynamic test's number but not its name.
                    throw new AssertionError(
                            title + ". " + (e instanceof AssertionError ? e.getMessage() : Failures.describe(e)), e);
                }
            }));
        });
        return tests;
    }
}
