package org.genresub.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.genresub.core.BadInputException;
import org.genresub.core.Losses;
import org.genresub.core.Task;
import org.junit.jupiter.api.Test;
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
