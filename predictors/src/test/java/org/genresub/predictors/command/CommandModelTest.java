package org.genresub.predictors.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.GenresubException;
import org.genresub.core.Integrators;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.internal.run.GatheredCalls;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Part;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
@Tag("process")
class CommandModelTest {
    private static final Context CONTEXT = Context.seeded(1);
    private static final Dataset NUMBERS = Dataset.of(new double[][] {{1}, {2}, {4}}, new double[] {1, 3, 7});

    @TempDir
    Path folder;

    private static double[] ask(Dataset sample, String... args) {
        return CommandModel.of(Child.command(args))
                .fit(sample, CONTEXT)
                .predictAll(sample.xRows(0, sample.rows()), sample.dimension());
    }

    @Test
    void numbersSurviveTheTripWhileAllThreePipesAreFull() {
        RandomStream random = RandomStream.seeded(1);
        double[] points = new double[60_000];
        Arrays.setAll(points, i -> random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300));
        Predictor model = CommandModel.of(Child.command("first-column")).fit(NUMBERS, CONTEXT);
        assertThat(model.predictAll(points, 1)).isEqualTo(points);
    }

    @Test
    void namesAndLabelsArriveExactly() throws IOException {
        Dataset sample = Dataset.builder()
                .feature("=größe, cm", 1.5, -2, 3, 4)
                .textFeature("kind", List.of("say \"hi\"", "-a\nb", "", " @x"))
                .feature("z", 0, 0, 0, 1e-9)
                .target("y", 0, 0, 0, 0)
                .build();
        Path file = folder.resolve("input.csv");
        assertThat(ask(sample, "save", file.toString(), "1/2/3/4/")).containsExactly(1, 2, 3, 4);
        assertThat(Files.readString(file))
                .isEqualTo(
                        "\"=größe, cm\",kind,z\n1.5,\"say \"\"hi\"\"\",0.0\n-2.0,\"-a\nb\",0.0\n3.0,\"\",0.0\n4.0,\" @x\",1.0E-9\n");
    }

    @Test
    void classesAreAnsweredByLabel() {
        Dataset sample = Dataset.ofClasses(new double[][] {{10}, {2}, {10}}, List.of("2", "10", "2"));
        assertThat(ask(sample, "first-column")).containsExactly(1, 0, 1);
    }

    @Test
    void noShellReadsTheArguments() throws IOException {
        Path file = folder.resolve("arguments");
        String start = Child.command("save-arguments", file.toString()).stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        assertThat(CommandModel.parse(start + " $HOME ; | 'a b'")
                        .fit(NUMBERS, CONTEXT)
                        .predict(new double[] {1}))
                .isZero();
        assertThat(Files.readAllLines(file)).containsExactly("$HOME", ";", "|", "a b");
    }

    @Test
    void aCrashShowsTheEndOfStandardError() {
        assertThatThrownBy(() -> ask(NUMBERS, "crash"))
                .isExactlyInstanceOf(GenresubException.class)
                .hasMessageContaining("exit status 3")
                .hasMessageEndingWith("noise 19999\n  ValueError: no such column")
                .hasMessageNotContaining("noise 19900");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1/2/     | too few lines: 2 predictions for 3 rows
            1/2/3/4/ | too many lines: after 3 predictions for 3 rows came '4'
            1/NA/3/  | 'NA' on line 2, which is not a finite number
            """)
    void aWrongAnswerIsNamed(String output, String message) {
        assertThatThrownBy(() -> ask(NUMBERS, "print", output))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageEndingWith("a word from the program");
    }

    @Test
    void aProgramThatNeverReadsDoesNotBlockUs() {
        Predictor model = CommandModel.of(Child.command("print", "1/")).fit(NUMBERS, CONTEXT);
        assertThatThrownBy(() -> model.predictAll(new double[500_000], 1))
                .hasMessageContaining("1 prediction for 500,000 rows");
    }

    @ParameterizedTest
    @CsvSource({"1/, too many lines", "1, a line of more than"})
    void endlessOutputIsCutShort(String piece, String message) {
        assertThatThrownBy(() -> ask(NUMBERS, "endless", piece)).hasMessageContaining(message);
    }

    @Test
    void aMissingProgramIsBadInput() {
        assertThatThrownBy(() -> CommandModel.parse("no-such-program > out")
                        .fit(NUMBERS, CONTEXT)
                        .predict(new double[1]))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(
                        "'no-such-program > out' cannot be started", "No shell reads the command, so '>'");
    }

    @Test
    void aPointBetweenLabelsIsRefused() {
        Dataset sample = Dataset.builder()
                .textFeature("kind", List.of("a", "b"))
                .target("y", 0, 1)
                .build();
        Predictor model = CommandModel.parse("never-started").fit(sample, CONTEXT);
        assertThatThrownBy(() -> model.predict(new double[] {1, 0.1})).hasMessageContaining("text feature kind");
        assertThatThrownBy(() -> model.predict(new double[] {1})).hasMessageContaining("attached to 2 columns");
        assertThat(model.predictAll(new double[0], 2)).isEmpty();
    }

    @Test
    void theSpecDeclaresItsProgramAndCannotRefit() {
        Part<Learner> part =
                Registry.load().resolve(Kind.MODEL, "command(run=\"python3 predict.py\")", Task.REGRESSION);
        assertThat(part.spec()).isEqualTo("command(run=\"python3 predict.py\", timeout=60)");
        assertThat(part.startsProgram()).isTrue();
        assertThat(Problem.fit(NUMBERS, part.create(), Losses.squared(), CONTEXT)
                        .learner())
                .isEmpty();
    }

    @Test
    void severalEstimatorsShareTwoStarts() throws IOException {
        Path starts = folder.resolve("starts");
        Problem problem = Problem.fit(
                NUMBERS, CommandModel.of(Child.command("first-column", starts.toString())), Losses.squared(), CONTEXT);
        List<ErrorEstimator> estimators = List.of(bolstered(0), bolstered(1), bolstered(2));
        Problem gathered = GatheredCalls.prepare(
                problem,
                estimators.stream()
                        .<Consumer<Problem>>map(e -> p -> e.estimate(p, CONTEXT))
                        .toList());
        for (int sd = 0; sd <= 2; sd++) {
            // The model is ψ(x) = x with residuals 0, 1 and 3, so bolstering adds the kernel's variance.
            assertThat(estimators.get(sd).estimate(gathered, CONTEXT).value())
                    .isCloseTo(10.0 / 3 + sd * sd, within(0.02));
        }
        assertThat(Files.readAllLines(starts)).hasSize(2);
    }

    @Test
    void gapsAreEmptyCellsAndLabelsKeepTheirPadding() throws IOException {
        Dataset sample = Dataset.builder()
                .keepingGaps()
                .feature("x", Double.NaN, 2, 3)
                .textFeature("kind", Arrays.asList("a", null, "b,c"))
                .spellings("kind", Map.of("a", " a", "b,c", " b,c"))
                .target("y", 0, 0, 0)
                .build();
        Path file = folder.resolve("input.csv");
        ask(sample, "save", file.toString(), "1/2/3/");
        assertThat(Files.readString(file)).isEqualTo("x,kind\n, a\n2.0,\n3.0,\" b,c\"\n");
        ask(
                Dataset.builder()
                        .keepingGaps()
                        .feature("x", Double.NaN, 2)
                        .target("y", 0, 0)
                        .build(),
                "save",
                file.toString(),
                "1/2/");
        assertThat(Files.readString(file)).isEqualTo("x\n\"\"\n2.0\n");
    }

    @Test
    void oneStartGivesPredictionsAndProbabilities() throws IOException {
        Predictor model = classifier("b,a/0.75,0.25/0.5,0.5/");
        assertThat(model.predictAll(new double[] {1, 2}, 1)).containsExactly(1, 0);
        assertThat(model.probabilities(new double[] {1, 2}, 1).orElseThrow()).containsExactly(0.25, 0.75, 0.5, 0.5);
        assertThat(Files.readAllLines(folder.resolve("starts"))).hasSize(1);
        assertThat(model.probabilities(new double[] {1, 3}, 1)).isPresent();
        assertThat(Files.readAllLines(folder.resolve("starts"))).hasSize(2);
    }

    @Test
    void aProgramWithoutProbabilitiesIsNotAskedAgain() throws IOException {
        Predictor model = classifier("b/a/");
        assertThat(model.probabilities(new double[] {1, 2}, 1)).isEmpty();
        assertThat(model.predictAll(new double[] {1, 2}, 1)).containsExactly(1, 0);
        assertThat(model.probabilities(new double[] {3, 4}, 1)).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("starts"))).hasSize(1);
    }

    @Test
    void aVectorTargetIsAnsweredInColumns() {
        assertThat(ask(Dataset.joint(List.of(NUMBERS, NUMBERS)), "print", "1,2/3,4/5,6"))
                .containsExactly(1, 2, 3, 4, 5, 6);
    }

    private Predictor classifier(String output) {
        return CommandModel.of(Child.command("count", folder.resolve("starts").toString(), output))
                .fit(Dataset.ofClasses(new double[][] {{1}, {2}}, List.of("a", "b")), CONTEXT);
    }

    private static ErrorEstimator bolstered(double sd) {
        return GeneralizedResubstitution.of(
                SmoothingMeasure.ofInputs(
                        (sample, context) -> Kernels.gaussian(KernelMatrices.diagonal(sample.rows(), sd))),
                Integrators.sobol(1 << 14));
    }
}
