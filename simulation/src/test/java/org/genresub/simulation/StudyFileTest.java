package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.simulation.Studies.assertRefused;
import static org.genresub.simulation.Studies.simulate;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.RandomStream;
import org.genresub.simulation.internal.design.SpecTemplate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StudyFileTest {
    private static final String GOOD = """
            format = 1
            replicates = 2
            generator = "polynomial(n={n})"
            model = "polynomial"
            [settings]
            n = [10, 20]
            [estimators]
            r = "resubstitution"
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            format = 1      | ``                 | 'format = 1' is missing
            format = 1      | format = 2         | Use a newer one
            replicates = 2  | replicats = 2      | line 2 of the study: A study has no key 'replicats'. Did you mean 'replicates'?
            replicates = 2  | replicates = 0     | replicates must be a whole number from 1
            replicates = 2  | replicates = 2 2   | Line 2, column
            {n}             | {m}                | (line 3 of the study): there is no setting 'm'
            {n}             | 10                 | No spec uses the setting n
            [10, 20]        | []                 | line 6 of the study: The setting n has no values
            [10, 20]        | [10, 10.0]         | the value 10.0 twice
            [10, 20]        | [[10]]             | must be numbers, text
            [10, 20]        | [10, nan]          | finite
            [10, 20]        | [10, 1]            | scenario 2 (n=1): In polynomial, n must be a whole number, at least 2
            n = [           | bias = [           | the name of a column
            "polynomial"    | "polynomal"        | (line 4 of the study), scenario 1 (n=10): There is no model 'polynomal'. Did you mean
            "polynomial"    | "lda"              | is for class targets
            "polynomial"    | 3                  | model must be text
            model =         | loss =             | has no model
            r = "res        | a.b = "res         | needs quotes
            r = "resubstitution" | seed = 3      | seed belongs above
            """)
    void aMistakeIsNamed(String right, String wrong, String message) {
        assertRefused(
                () -> simulate(Study.parse(GOOD.replace(right, wrong), folder)).run(), message);
    }

    @Test
    void aDamagedFileGivesAStudyOrAMessage() {
        RandomStream random = RandomStream.seeded(3);
        String alphabet = "[]{}=\"'.,#\n\\ 0n-é";
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            int at = random.nextInt(GOOD.length());
            String text = GOOD.substring(0, at)
                    + alphabet.charAt(random.nextInt(alphabet.length()))
                    + GOOD.substring(at + random.nextInt(2));
            try {
                assertThat(Study.parse(text, folder).scenarios()).isNotEmpty();
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(200, 499);
        assertRefused(() -> Study.parse("a = " + "[".repeat(50_000), folder), "the study");
    }

    @Test
    void aHugeGridIsRefusedBeforeItIsMade() {
        String settings =
                IntStream.range(0, 30).mapToObj(k -> "s" + k + " = [1, 2, 3]\n").collect(Collectors.joining());
        assertRefused(
                () -> Study.parse(GOOD.replace("[settings]\n", "[settings]\n" + settings), folder), "10,000 scenarios");
    }

    @Test
    void readsAFileAsWindowsSavesItAndRefusesOthers() throws IOException {
        Study study = Study.read(Files.writeString(folder.resolve("mine.toml"), "\ufeff" + GOOD.replace("\n", "\r\n")));
        assertThat(study.name()).isEqualTo("mine");
        assertThat(study.scenarios()).extracting(s -> s.integer("n")).containsExactly(10, 20);
        assertRefused(() -> Study.read(Files.writeString(folder.resolve("a"), GOOD, StandardCharsets.UTF_16)), "UTF-8");
        assertRefused(() -> Study.read(Files.write(folder.resolve("b"), new byte[300_000])), "limit");
        assertRefused(() -> Study.read(folder), "Cannot read");
    }

    @Test
    void placeholdersRespectQuotes() {
        Scenario scenario = new Scenario(1, Map.of("k", "mpe(lambda=2)", "data", "C:\\a \"b\".csv"));
        assertThat(SpecTemplate.fill("f(a={k}, b={data}, c=\"x {data}\", d=\"awk '{{k}} {print $1}'\")", scenario))
                .isEqualTo("""
                        f(a=mpe(lambda=2), b="C:\\\\a \\"b\\".csv", c="x C:\\\\a \\"b\\".csv", d="awk '{k} {print $1}'")""");
    }

    @Test
    void aDataFileIsKnownByItsValuesAndFoundFromTheStudyFile() throws IOException {
        Path trees = Path.of("../examples/data/trees.csv");
        Files.copy(trees, Files.createDirectory(folder.resolve("a b,(c)")).resolve("trees.csv"));
        String text = GOOD.replace("polynomial(n", "subsample(file={data}, n")
                .replace("[settings]", "[settings]\ndata = 'a b,(c)/trees.csv'");
        Study study = Study.read(Files.writeString(folder.resolve("study.toml"), text));
        Path out = folder.resolve("out");
        String summary = simulate(study).run(out).toCsv();
        assertThat(summary).startsWith("data,n,estimator,").contains("\ntrees,10,r,2,0,");
        assertThat(simulate(study.withData(List.of(trees.toString()))).run(out).toCsv())
                .isEqualTo(summary);

        Path edited = Files.writeString(
                folder.resolve("trees.csv"), Files.readString(trees).replace("10.3", "10.4"));
        assertRefused(() -> simulate(study.withData(List.of(edited.toString()))).run(out), "different study");
        assertThat(study.withData(List.of(trees.toString(), edited.toString())).scenarios())
                .extracting(s -> s.text("data"))
                .containsExactly("trees", "trees", "trees-2", "trees-2");
        assertRefused(() -> Study.bundled("paper").withData(List.of("x.csv")), "no setting 'data'");
    }

    @Test
    void theBundledStudiesHaveTheirShapes() {
        assertThat(Study.bundledNames())
                .extracting(name -> name + " " + Study.bundled(name).scenarios().size() + " "
                        + Study.bundled(name).scenarios().get(0).settings().keySet())
                .containsExactly(
                        "paper 108 [d, sigma, n, pg, pf]",
                        "paper-cv 108 [d, sigma, n, pg, pf]",
                        "consistency 8 [n]",
                        "arena 108 [data, n, model]",
                        "classification 72 [d, separation, n, model]",
                        "field-numbers 144 [data, n, model]",
                        "field-classes 144 [data, n, model]",
                        "selection 72 [data, n, model]",
                        "selection-classes 72 [data, n, model]",
                        "intervals 144 [data, n, model]");
        assertRefused(() -> Study.bundled("papr"), "Did you mean 'paper'?");
    }

    @ParameterizedTest
    @MethodSource("org.genresub.simulation.Study#bundledNames")
    void eachBundledStudyResolvesAndItsSecondScenarioRuns(String name) {
        assertThat(simulate(Study.bundled(name)).rerun(2, 1)).isNotEmpty().noneMatch(Outcome::failed);
    }
}
