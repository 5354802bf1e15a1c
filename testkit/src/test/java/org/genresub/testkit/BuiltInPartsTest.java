package org.genresub.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.Task;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.plugin.Component;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.internal.probe.Samples;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Every registered part keeps its contract, for each task that it supports. */
@Execution(ExecutionMode.CONCURRENT)
class BuiltInPartsTest {
    /** Values for the parameters that have no default, by name. */
    private static final Map<String, String> REQUIRED = Map.of(
            "matrix",
            "[[0, 1], [5, 0]]",
            "sigma",
            "0.3",
            "bias",
            "0.3",
            "candidates",
            "[constant, knn(k=1)]",
            "measure",
            "shifted",
            "n",
            "12",
            "file",
            "../examples/data/iris.csv");

    private static final Registry REGISTRY = Registry.load(new Plugin() {
        @Override
        protected void define() {
            register(Kind.MEASURE, "shifted", "Gives generalized a measure to run with")
                    .factory(args ->
                            (sample, model, context) -> EmpiricalMeasure.of(1, (row, u, point) -> point[0] += u[0]));
        }
    });

    @TestFactory
    Stream<DynamicNode> withTheirDefaults() {
        return REGISTRY.components().stream()
                .filter(component -> !startsAProgram(component))
                .map(component -> DynamicContainer.dynamicContainer(
                        component.kind() + " " + component.name(), checks(component)));
    }

    /** A program is written for certain columns and classes, so it is checked on a sample of its own. */
    @TestFactory
    @Tag("process")
    Stream<DynamicTest> withAProgram() {
        List<Component<?>> components = REGISTRY.components().stream()
                .filter(BuiltInPartsTest::startsAProgram)
                .toList();
        assertThat(components).isNotEmpty();
        return components.stream()
                .flatMap(component -> Stream.of(Task.values())
                        .flatMap(task -> Contracts.ofSpec(
                                REGISTRY,
                                component.kind(),
                                component.name() + "(run=" + program(component, task) + ")",
                                Samples.standard(task).ordinary())));
    }

    /** Settings that switch to other code than the defaults do. */
    @TestFactory
    Stream<DynamicTest> withOtherSettings() {
        return Stream.of(
                        specs(
                                Kind.KERNEL,
                                "chi(shape=covariance, centre=median)",
                                "chi(family=student-t)",
                                "moments(family=uniform-ball)",
                                "moments(search=grid)",
                                "mpe(scale=none)"),
                        specs(Kind.LAW, "bayes-polynomial(degree=2, prior=weak)"),
                        specs(Kind.MODEL, "polynomial(degree=3)", "polynomial(degree=2, ridge=1)", "best-columns(k=1)"),
                        specs(Kind.ESTIMATOR, "bootstrap(rule=oob)", "cv(folds=3, repeats=2)"),
                        Contracts.of(
                                Kind.ESTIMATOR,
                                REGISTRY.create(Kind.ESTIMATOR, "bolstered(space=xy)", Task.REGRESSION),
                                Task.REGRESSION),
                        Contracts.of(
                                Kind.ESTIMATOR,
                                REGISTRY.create(Kind.ESTIMATOR, "bolstered(semi=true)", Task.CLASSIFICATION),
                                Task.CLASSIFICATION))
                .flatMap(checks -> checks);
    }

    private static Stream<DynamicTest> specs(Kind<?> kind, String... specs) {
        return Stream.of(specs).flatMap(spec -> Contracts.ofSpec(REGISTRY, kind, spec));
    }

    private static boolean startsAProgram(Component<?> component) {
        return component.parameters().stream()
                .anyMatch(parameter -> parameter.name().equals("run"));
    }

    private static Stream<DynamicTest> checks(Component<?> component) {
        String spec = component.parameters().stream()
                .filter(parameter -> parameter.defaultSpec(Task.REGRESSION).isEmpty())
                .map(parameter -> parameter.name() + "="
                        + Objects.requireNonNull(
                                REQUIRED.get(parameter.name()),
                                "Add a value for " + parameter.name() + " to REQUIRED."))
                .collect(Collectors.joining(", ", component.name() + "(", ")"));
        List<DynamicTest> checks = Contracts.ofSpec(REGISTRY, component.kind(), spec.replace("()", ""))
                .toList();
        Stream.of(Task.values())
                .filter(component::supports)
                .forEach(task -> assertThat(checks)
                        .as("%s must resolve for %s", spec, task)
                        .anyMatch(check -> check.getDisplayName().contains("(" + Samples.name(task) + "):")));
        return checks.stream();
    }

    private static String program(Component<?> component, Task task) {
        boolean worker = component.name().equals("worker");
        return Spec.quote("'" + Path.of(System.getProperty("java.home"), "bin", "java")
                + "' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -cp '"
                + System.getProperty("java.class.path") + "' "
                + (worker ? FirstColumnWorker.class : FirstColumn.class).getName()
                + (task == Task.REGRESSION ? "" : " label0 label1"));
    }
}
