package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.LinearRule;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.plugin.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratorsTest {
    private static DataGenerator.Draw draw(String spec, Task task) {
        return Studies.REGISTRY.create(Kind.GENERATOR, spec, task).draw(RandomStream.seeded(4));
    }

    @Test
    void aPolynomialsErrorIsExact() {
        // s = 1 + x1 + x2 is triangular on [1, 3], so E[s^k] = (3^(k+2) − 2^(k+3) + 1) / ((k + 1)(k + 2)).
        DoubleUnaryOperator moment = k -> (Math.pow(3, k + 2) - Math.pow(2, k + 3) + 1) / ((k + 1) * (k + 2));
        DataGenerator.Truth truth = draw("polynomial(n=5, d=2, degree=3, sigma=0.5, test=200000)", Task.REGRESSION)
                .truth();
        Predictor line = x -> 1 + x[0] + x[1];
        double expected = moment.applyAsDouble(6) - 2 * moment.applyAsDouble(4) + moment.applyAsDouble(2) + 0.25;
        assertThat(truth.error(Predictor.polynomial(1, line), Losses.squared())).isCloseTo(expected, within(1e-11));
        assertThat(truth.error(line, Losses.squared())).isCloseTo(expected, withinPercentage(1.5));
        assertThat(truth.error(Predictor.polynomial(5, x -> Math.pow(line.predict(x), 5)), Losses.squared()))
                .isCloseTo(
                        moment.applyAsDouble(10) - 2 * moment.applyAsDouble(8) + moment.applyAsDouble(6) + 0.25,
                        within(1e-9));
    }

    @Test
    void otherLossesTakeATestSample() {
        DataGenerator.Truth truth =
                draw("polynomial(n=5, sigma=2, test=100000)", Task.REGRESSION).truth();
        assertThat(truth.error(Predictor.polynomial(1, x -> 1 + x[0]), Losses.absolute()))
                .isCloseTo(2 * Math.sqrt(2 / Math.PI), withinPercentage(1));
    }

    @Test
    void friedmansMeanIsKnown() {
        // E[sin(π x1 x2)] = Cin(π)/π, where Cin(π) = 1.648278.
        Dataset sample = draw("friedman1(n=100000)", Task.REGRESSION).sample();
        assertThat(sample.dimension()).isEqualTo(10);
        assertThat(Stats.mean(sample.targets())).isCloseTo(16.48278 / Math.PI + 20 / 12.0 + 7.5, within(0.06));
    }

    @Test
    void aLinearRulesErrorIsExactUnderAnyCosts() {
        DataGenerator.Draw draw = draw("gaussian-classes(n=10, d=4, separation=2, test=200000)", Task.CLASSIFICATION);
        assertThat(Stats.classCounts(draw.sample())).containsExactly(5, 5);
        assertThat(draw.truth().error(LinearRule.of(new double[] {3, 3, 3, 3}, 0), Losses.zeroOne()))
                .isCloseTo(0.158655253931457, within(1e-13));
        assertThat(draw.truth().error(LinearRule.of(new double[4], 0), Losses.zeroOne()))
                .isEqualTo(0.5);
        LinearRule skewed = LinearRule.of(new double[] {1, -0.5, 2, 0}, 0.7);
        Loss costs = Losses.cost(List.of(), new double[][] {{0, 1}, {5, 0}});
        assertThat(draw.truth().error(skewed, costs))
                .isCloseTo(draw.truth().error(x -> skewed.score(x) > 0 ? 1 : 0, costs), withinPercentage(2));
    }

    @Test
    void aSubsampleAndItsTruthDivideTheRows(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "x,y\n3,1\n1,2\n4,4\n1,8\n5,16\n9,32\n");
        String spec = "subsample(file=" + Spec.quote(file.toString());
        DataGenerator.Draw draw = draw(spec + ", n=4)", Task.REGRESSION);
        assertThat(draw.sample().targets()).hasSize(4).doesNotHaveDuplicates();
        double rest = 63 - Arrays.stream(draw.sample().targets()).sum();
        assertThat(draw.truth().error(x -> 0, Losses.absolute())).isEqualTo(rest / 2);
        assertThat(draw(spec + ", n=4, target=x)", Task.REGRESSION).sample().targetName())
                .isEqualTo("x");
        Studies.assertRefused(() -> draw(spec + ", n=6)", Task.REGRESSION), "leaves none");
        Studies.assertRefused(() -> draw("subsample(file=bundled:quake, n=6)", Task.REGRESSION), "'quakes'");
    }

    @Test
    void missingCellsAreRefusedOrDroppedWithAWarning(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "x,y\n3,1\n1,2\nNA,4\n2,8\n5,16\n9,32\n");
        Function<String, StudyResult> run = more -> Studies.simulate(Study.builder()
                        .generator("subsample(file=" + Spec.quote(file.toString()) + ", n=3" + more + ")")
                        .model("polynomial")
                        .estimator("resub", "resubstitution"))
                .run();
        Studies.assertRefused(() -> run.apply(""), "In a study, subsample takes");
        assertThat(run.apply(", missing=drop").warnings())
                .singleElement()
                .asString()
                .contains("100 estimates", "Dropped 1 of 6 rows");
        Dataset kept = draw(
                        "subsample(file=" + Spec.quote(file.toString()) + ", n=5, missing=keep, unlabelled=1)",
                        Task.REGRESSION)
                .sample();
        assertThat(DoubleStream.concat(Arrays.stream(kept.column(0)), Arrays.stream(kept.unlabelled()[0]))
                        .boxed())
                .containsExactlyInAnyOrder(3.0, 1.0, Double.NaN, 2.0, 5.0, 9.0);
        assertThat(run.apply(", missing=keep").summary(1, "resub").failures()).isZero();
    }

    @Test
    void aTextTargetMakesAClassificationStudy() {
        StudyResult result = Studies.simulate(Study.builder()
                        .generator("subsample(file=../examples/data/iris.csv, n=40)")
                        .model("lda")
                        .estimator("resub", "resubstitution")
                        .replicates(20))
                .run();
        assertThat(result.provenance()).containsEntry("loss", List.of("zero-one"));
        assertThat(result.failures()).isEmpty();
        // Fitted to all 150 irises, this model misplaces 2 % of them. Labels that were mixed up would give two thirds.
        assertThat(result.summary(1, "resub").truth()).isBetween(0.015, 0.06);
    }

    @Test
    void unlabelledRowsAreRemainingOnesAndChangeNoDraw(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("t.csv"),
                Stream.concat(Stream.of("x,y"), IntStream.range(0, 30).mapToObj(i -> i + "," + i * i % 7))
                        .toList());
        List<Dataset> seen = new ArrayList<>();
        List<Outcome> outcomes = Studies.simulate(Study.builder()
                        .setting("u", 0, 5, 1000)
                        .generator("subsample(file=" + Spec.quote(file.toString()) + ", n=10, unlabelled={u})")
                        .model("polynomial")
                        .estimator("random", (problem, context) -> {
                            seen.add(problem.sample());
                            return Estimate.of(context.random().nextDouble());
                        }))
                .compute(1);

        assertThat(seen).extracting(sample -> sample.unlabelled().length).containsExactly(0, 5, 20);
        assertThat(seen)
                .allSatisfy(sample ->
                        assertThat(sample.column(0)).containsExactly(seen.get(0).column(0)));
        assertThat(DoubleStream.concat(
                                Arrays.stream(seen.get(2).column(0)),
                                Arrays.stream(seen.get(2).unlabelled()).mapToDouble(x -> x[0]))
                        .toArray())
                .hasSize(30)
                .doesNotHaveDuplicates();
        assertThat(outcomes.stream().map(o -> List.of(o.estimate(), o.truth())).distinct())
                .hasSize(1);
    }
}
