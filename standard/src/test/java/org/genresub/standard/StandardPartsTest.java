package org.genresub.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.internal.spec.StandardParts;
import org.genresub.core.plugin.Component;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;

class StandardPartsTest {
    private final List<Component<?>> registered = Registry.load().components();

    @Test
    void theCoreKnowsExactlyTheRegisteredParts() {
        assertThat(StandardParts.all()
                        .filter(entry -> !entry.artifact().equals("genresub-onnx"))
                        .map(entry -> entry.kind() + " " + entry.name()))
                .as("the table in StandardParts")
                .containsExactlyInAnyOrderElementsOf(
                        registered.stream().map(c -> c.kind() + " " + c.name()).toList());
    }

    @Test
    void aMissingPartNamesTheArtifactThatItComesFrom() {
        Registry empty = withoutPlugins();
        for (Component<?> component : registered) {
            String artifact = StandardParts.find(component.kind().name(), component.name())
                    .orElseThrow()
                    .artifact();

            assertThat(StandardParts.isStandard(component.origin())).isTrue();
            assertThat(component.origin())
                    .containsPattern(artifact.replace("genresub-", "[/\\\\]") + "[/\\\\]|" + artifact + "-\\d");
            assertThatThrownBy(() -> empty.resolve(component.kind(), component.name(), Task.REGRESSION))
                    .hasMessageContainingAll("org.genresub:" + artifact + ",", "genresub-standard");
        }
    }

    @Test
    void aPluginKeepsANameThatGenresubTookLater() {
        Registry registry = Registry.load(new Plugin() {
            @Override
            protected void define() {
                register(Kind.MODEL, "constant", "Always 7").factory(args -> (sample, context) -> x -> 7);
            }
        });
        Dataset sample = Dataset.of(new double[][] {{0}, {1}}, new double[] {0, 1});

        assertThat(registry.create(Kind.MODEL, "constant", Task.REGRESSION)
                        .fit(sample, Context.seeded(1))
                        .predict(new double[1]))
                .isEqualTo(7);
        assertThat(registry.components()).hasSameSizeAs(registered);
    }

    private static Registry withoutPlugins() {
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        thread.setContextClassLoader(new ClassLoader(usual) {
            @Override
            public Enumeration<URL> getResources(String name) {
                return Collections.emptyEnumeration();
            }
        });
        try {
            return Registry.load();
        } finally {
            thread.setContextClassLoader(usual);
        }
    }
}
