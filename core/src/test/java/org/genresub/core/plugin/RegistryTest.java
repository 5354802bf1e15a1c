package org.genresub.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrators;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryTest {
    private final Registry registry = Registry.load();

    @Test
    void fullSpecsHaveEveryDefaultAndReadBackUnchanged() {
        Map.of("huber", "huber(delta=1)", "pinball( tau = .90 )", "pinball(tau=0.9)", "squared()", "squared")
                .forEach((typed, full) -> {
                    assertThat(registry.resolve(Kind.LOSS, typed, Task.REGRESSION)
                                    .spec())
                            .isEqualTo(full);
                    assertThat(registry.resolve(Kind.LOSS, full, Task.REGRESSION)
                                    .spec())
                            .isEqualTo(full);
                });
        assertThat(registry.resolve(Kind.LOSS, "cost(matrix=[[0,1],[5.0,0]])", Task.CLASSIFICATION)
                        .spec())
                .isEqualTo("cost(matrix=[[0, 1], [5, 0]], classes=auto)");
        assertThat(registry.create(Kind.LOSS, "huber(delta=2)", Task.REGRESSION).of(1, 4))
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "sqaured|Did you mean 'squared'?",
                "huber(detla=1)|Did you mean 'delta'?",
                "pinball(tau=1)|above 0 and below 1, not 1",
                "huber(delta=NaN)|must be a number, above 0",
                "squared(x=1)|It takes none",
                "sobol|That is an integrator",
                "zero-one|is for class targets"
            })
    void mistakesGetTheirMend(String spec, String message) {
        assertThatThrownBy(() -> registry.resolve(Kind.LOSS, spec, Task.REGRESSION))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void requiredAndWholeParametersAreChecked() {
        assertThatThrownBy(() -> registry.resolve(Kind.LOSS, "cost", Task.CLASSIFICATION))
                .hasMessageContaining("cost needs matrix=");
        assertThatThrownBy(() -> registry.resolve(Kind.INTEGRATOR, "sobol(points=2.5)", Task.REGRESSION))
                .hasMessageContaining("auto or a whole number, at least 2");
        assertThatThrownBy(() -> registry.resolve(Kind.INTEGRATOR, "sobol(points=1e12)", Task.REGRESSION))
                .hasMessageContaining("whole number");
    }

    @Test
    void aClashNamesBothPlugins() {
        assertThatThrownBy(() -> Registry.load(new Rival()))
                .hasMessageContainingAll("loss squared", "CorePlugin", "Rival");
    }

    @Test
    void aRegistrationWithoutAFactoryIsNamed() {
        assertThatThrownBy(() -> Registry.load(new Unfinished()))
                .hasMessageContainingAll("Unfinished", "has no factory");
    }

    @Test
    void aModuleOverridesAPluginThatIsGivenBesideIt() {
        com.google.inject.Module override = binder -> binder.bind(Double.class).toInstance(2.0);

        assertThat(Stream.of(
                        Registry.load(new Nesting()),
                        Registry.load(new Nesting(), override),
                        Registry.load(override, new Nesting())))
                .extracting(wired ->
                        wired.create(Kind.LOSS, "bound", Task.REGRESSION).of(0, 0))
                .containsExactly(1.0, 2.0, 2.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        exact         | blend(of=[small, blend(of=small)]) | true  | blend(of=[small(integrator=exact), blend(of=small(integrator=exact))])
        exact         | blend(of=small(integrator=exact))  | false | blend(of=small(integrator=exact))
        sobol         | small(integrator=exact)            | false | small(integrator=exact)
        exact         | resubstitution                     | false | resubstitution
        auto          | blend(of=small)                    | true  | blend(of=small(integrator=auto(points=64)))
        auto(points=8) | small                             | true  | small(integrator=auto(points=8))
        twice         | small                              | true  | small(integrator=twice(integrator=auto(points=auto)))
        """)
    void aDefaultIntegratorReachesEveryEstimatorThatNamesNone(
            String integrator, String spec, boolean taken, String full) {
        Part<ErrorEstimator> part = Registry.load(new Nesting())
                .withDefaultIntegrator(integrator)
                .resolve(Kind.ESTIMATOR, spec, Task.REGRESSION);

        assertThat(part.spec()).isEqualTo(full);
        assertThat(part.takesDefaultIntegrator()).isEqualTo(taken);
    }

    @Test
    void aFileIsSoughtInTheCurrentFolderAndThenInTheSpecs(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("there.txt"), "four");
        Files.writeString(folder.resolve("pom.xml"), "four");
        Registry located = Registry.load(new Nesting()).withFolder(folder);
        Part<Loss> there = located.resolve(Kind.LOSS, "size(file=there.txt)", Task.REGRESSION);

        assertThat(there.spec()).isEqualTo("size(file=there.txt)");
        assertThat(there.create().of(0, 0)).isEqualTo(4);
        assertThat(located.create(Kind.LOSS, "size(file=pom.xml)", Task.REGRESSION)
                        .of(0, 0))
                .isEqualTo((double) Files.size(Path.of("pom.xml")));
    }

    private static final class Nesting extends Plugin {
        @Override
        protected void define() {
            bind(Double.class).toInstance(1.0);
            register(Kind.LOSS, "bound", "What is bound")
                    .factory(args -> (target, prediction) -> args.inject(Double.class));
            Parameter<Path> file = Parameter.file("file", "any");
            register(Kind.LOSS, "size", "A file's size")
                    .parameters(file)
                    .factory(args -> (target, prediction) ->
                            (double) args.get(file).toFile().length());
            register(Kind.ESTIMATOR, "small", "Has a budget of its own")
                    .parameters(Parameter.part("integrator", "any", Kind.INTEGRATOR, "auto(points=64)"))
                    .factory(args -> GeneralizedResubstitution.resubstitution());
            register(Kind.ESTIMATOR, "blend", "Holds others")
                    .parameters(Parameter.part("of", "any", Kind.ESTIMATOR).list())
                    .factory(args -> GeneralizedResubstitution.resubstitution());
            register(Kind.INTEGRATOR, "twice", "Wraps another")
                    .parameters(Parameter.integrator())
                    .factory(args -> Integrators.auto());
        }
    }

    private static final class Rival extends Plugin {
        @Override
        protected void define() {
            register(Kind.LOSS, "squared", "Another").factory(args -> Losses.absolute());
        }
    }

    private static final class Unfinished extends Plugin {
        @Override
        protected void define() {
            register(Kind.LOSS, "half", "Not finished");
        }
    }
}
