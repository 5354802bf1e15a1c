package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginPathTest {
    private static final String SCALED = """
            var by = Parameter.number("by", "the factor").above(0).withDefault(2.0);
            register(Kind.LOSS, "scaled", "A multiple of the squared loss").parameters(by).factory(args -> {
                double factor = args.get(by);
                return (y, prediction) -> factor * (y - prediction) * (y - prediction);
            });
            """;

    /** The mean squared residual of R's lm(Volume ~ Girth + Height, trees). */
    private static final double TRAINING_ERROR = 13.61036643;

    @TempDir
    Path folder;

    private PluginJars jars;

    @BeforeEach
    void useTheFolder() throws IOException {
        folder = folder.toRealPath();
        jars = new PluginJars(folder);
    }

    private static Run estimate(String loss, Path... pluginPath) {
        List<String> args = new ArrayList<>(List.of(
                "estimate",
                Run.TREES,
                "--target",
                "Volume",
                "--model",
                "polynomial(degree=1)",
                "--estimator",
                "resubstitution",
                "--loss",
                loss,
                "--format",
                "json"));
        Stream.of(pluginPath).forEach(path -> args.addAll(List.of("--plugin-path", path.toString())));
        return Run.of(args.toArray(String[]::new));
    }

    private static void assertRefused(Run run, int status, Object... words) {
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .contains(Stream.of(words).map(Object::toString).toList())
                .doesNotContain("\tat ");
    }

    @Test
    void aPluginWorksAsAJarAFolderOfJarsOrAFolderOfClasses() throws IOException {
        Path classes = jars.classes("Mine", PluginJars.plugin("Mine", SCALED));
        Path jar = jars.jar("my plugins/mine.jar", classes);
        for (Path[] path : new Path[][] {{jar}, {jar.getParent()}, {classes}, {jar, jar.getParent()}}) {
            Run run = estimate("scaled(by=3)", path);
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.json()
                            .getAsJsonArray("estimates")
                            .get(0)
                            .getAsJsonObject()
                            .get("value")
                            .getAsDouble())
                    .isCloseTo(3 * TRAINING_ERROR, within(1e-6));
        }
        assertRefused(estimate("scaled"), 2, "There is no loss 'scaled'");
    }

    @Test
    void itsPartsAreListedAndCheckedLikeTheBuiltInOnes() throws IOException {
        Path jar = jars.jar("mine.jar", "Mine", SCALED);
        assertThat(Run.of("list", "scaled", "--plugin-path", jar.toString()).out())
                .contains("A multiple of the squared loss", "the factor");
        assertRefused(estimate("sclaed", jar), 2, "Did you mean 'scaled'?");
        assertRefused(estimate("scaled(by=0)", jar), 2, "above 0");
    }

    @Test
    void twoJarsWithOnePartNameAreBothNamed() throws IOException {
        Path first = jars.jar("c++ 100%/first.jar", "First", SCALED);
        Path second = jars.jar("with space/second #2.jar", "Second", SCALED);
        assertRefused(
                estimate("squared", first, second), 2, "loss scaled", "outside.First", first, "outside.Second", second);
    }

    @Test
    void aBuiltInNameCannotBeTaken() throws IOException {
        Path jar = jars.jar("mine.jar", "Mine", SCALED.replace("\"scaled\"", "\"huber\""));
        assertRefused(estimate("squared", jar), 2, "loss huber", "CorePlugin", jar);
    }

    @Test
    void onePluginClassInTwoJarsIsRefused() throws IOException {
        Path classes = jars.classes("Mine", PluginJars.plugin("Mine", SCALED));
        Path older = jars.jar("mine-1.jar", classes);
        Path newer = jars.jar("mine-2.jar", classes);
        assertRefused(estimate("squared", older, newer), 2, "outside.Mine is in both", older, newer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            class Bad extends Plugin { protected void define() {} }                                    | must be a public class
            public class Bad {}                                                                        | not a subtype
            public class Bad extends Plugin { Bad(int x) {} protected void define() {} }               | public constructor
            public class Bad extends Plugin { public Bad() { throw new Error("no licence"); } protected void define() {} } | no licence
            public class Bad extends Plugin { static int x = Integer.parseInt("many"); protected void define() {} }        | many
            public class Bad extends Plugin { protected void define() { throw new IllegalStateException("no key"); } }     | no key
            public class Bad extends Plugin { protected void define() { throw new AssertionError("untrue"); } }            | untrue
            public class Bad extends Plugin { protected void define() { register(Kind.LOSS, "mine", "Mine"); } }           | has no factory
            public class Bad extends Plugin { protected void define() { register(Kind.LOSS, "My Loss", "Mine"); } }        | lower-case
            """)
    void aPluginThatFailsToLoadIsNamedWithItsCause(String source, String cause) throws IOException {
        Path good = jars.jar("a-good.jar", "Good", SCALED);
        Path bad = jars.jar("bad.jar", jars.classes("Bad", source));
        Run run = estimate("squared", good, bad);
        assertRefused(run, 2, "outside.Bad", bad, "failed to load", cause);
        assertThat(run.err()).doesNotContain("a-good.jar");
    }

    @Test
    void aMissingClassOrLibraryIsNamed() throws IOException {
        Path classes = jars.classes("Mine", PluginJars.plugin("Mine", "new Library();") + " class Library {}");
        Files.delete(classes.resolve("outside/Library.class"));
        assertRefused(estimate("squared", jars.jar("a.jar", classes)), 2, "outside.Mine", "a.jar", "outside.Library");
        Files.writeString(classes.resolve(PluginJars.SERVICES), "outside.Mien\n");
        assertRefused(estimate("squared", jars.jar("b.jar", classes)), 2, "outside.Mien", "b.jar", "not found");
    }

    @Test
    void aPluginForALaterJavaIsNamed() throws IOException {
        Path classes = jars.classes("Mine", PluginJars.plugin("Mine", SCALED));
        byte[] bytes = Files.readAllBytes(classes.resolve("outside/Mine.class"));
        bytes[7] = 120; // The low byte of the class file's major version.
        Files.write(classes.resolve("outside/Mine.class"), bytes);
        assertRefused(
                estimate("squared", jars.jar("mine.jar", classes)),
                2,
                "outside.Mine",
                "mine.jar",
                "more recent version");
    }

    @Test
    void aPathWithoutAPluginIsNamed() throws IOException {
        assertRefused(estimate("squared", folder.resolve("none.jar")), 2, "none.jar does not exist");
        assertRefused(
                estimate("squared", Files.writeString(folder.resolve("cut.jar"), "PK")),
                2,
                "cut.jar is not a readable jar");
        Path classes = jars.classes("Mine", PluginJars.plugin("Mine", SCALED));
        Files.delete(classes.resolve(PluginJars.SERVICES));
        assertRefused(estimate("squared", jars.jar("bare.jar", classes)), 2, "bare.jar", PluginJars.SERVICES);
    }

    @Test
    void aFactoryThatThrowsIsNamedOnlyWhenItIsUsed() throws IOException {
        Path jar = jars.jar("mine.jar", "Mine", """
                register(Kind.LOSS, "broken", "Fails").factory(args -> { throw new IllegalStateException("no table"); });
                """);
        assertThat(estimate("squared", jar).status()).isZero();
        assertRefused(estimate("broken", jar), 1, "loss broken", jar, "no table");
    }

    @Test
    void theCallerOverridesABindingThatAFactoryInjects() throws IOException {
        Path jar = jars.jar("mine.jar", "Mine", """
                bind(Clock.class).toInstance(Clock.fixed(Instant.ofEpochMilli(5), ZoneOffset.UTC));
                register(Kind.LOSS, "time", "What the clock says").factory(args -> {
                    long now = args.inject(Clock.class).millis();
                    return (y, prediction) -> now;
                });
                """);
        assertThat(Registry.load(List.of(jar))
                        .create(Kind.LOSS, "time", Task.REGRESSION)
                        .of(0, 0))
                .isEqualTo(5);

        Clock clock = Clock.fixed(Instant.ofEpochMilli(8), ZoneOffset.UTC);
        Registry registry =
                Registry.load(List.of(jar), binder -> binder.bind(Clock.class).toInstance(clock));
        assertThat(registry.create(Kind.LOSS, "time", Task.REGRESSION).of(0, 0)).isEqualTo(8);
        assertThat(registry.components()).hasSize(Registry.load().components().size() + 1);
    }
}
