package org.genresub.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.GenresubException;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Warning;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Scripts test the codes, so each is pinned here to its cause. */
class WarningCodesTest {
    private static final Registry REGISTRY = Registry.load();
    private static final int N = 24;

    private static double[] noise(long seed) {
        return DoubleStream.generate(RandomStream.seeded(seed)::nextGaussian)
                .limit(N)
                .toArray();
    }

    private static List<String> labels(IntFunction<String> ofRow) {
        return IntStream.range(0, N).mapToObj(ofRow).toList();
    }

    private static DatasetBuilder numbers() {
        return Dataset.builder().feature("x", noise(1)).target("y", noise(2));
    }

    private static DatasetBuilder classes(IntFunction<String> ofRow) {
        return Dataset.builder().feature("x", noise(1)).classTarget("y", labels(ofRow));
    }

    private static Assessor on(DatasetBuilder table) {
        return AssessorTest.of(table.build()).withRegistry(REGISTRY);
    }

    private static Arguments row(String code, Assessor assessor, String estimator) {
        return Arguments.of(code, assessor.withEstimator(estimator).withIntegrator("sobol(points=256)"));
    }

    static Stream<Arguments> causes() {
        DatasetBuilder grouped = numbers().groups(labels(i -> "g" + i % 3));
        DatasetBuilder wide = classes(i -> "c" + i % 2);
        IntStream.range(0, 10).forEach(j -> wide.feature("z" + j, noise(10 + j)));
        double[] x = noise(1);
        DatasetBuilder others = Dataset.builder().feature("x", noise(3));
        return Stream.of(
                row("lone-class", on(classes(i -> i == 0 ? "odd" : "c" + i % 2)).withModel("knn"), "cv"),
                row("few-folds", on(grouped), "cv"),
                row("never-left-out", on(numbers()), "bootstrap(resamples=2)"),
                row("groups-ignored", on(grouped), "bolstered"),
                row("times-ignored", on(numbers().times(noise(4))), "bolstered"),
                row("many-features", on(wide).withModel("knn"), "bolstered"),
                row(
                        "unseen-labels",
                        on(numbers().textFeature("name", labels(i -> "n" + i))).withModel("knn"),
                        "bolstered"),
                row("heavy-tails", on(numbers()), "bolstered(kernel=chi(family=student-t, df=5))"),
                row(
                        "nothing-to-smooth",
                        on(Dataset.builder().feature("x", new double[N]).target("y", x))
                                .withModel("constant"),
                        "bolstered"),
                row(
                        "unstable-fit",
                        on(classes(i -> x[i] > 0 ? "up" : "down")).withModel("logistic(ridge=0)"),
                        "resubstitution"),
                row(
                        "unlabelled-unused",
                        on(Dataset.builder()
                                .feature("x", 1, 2, 4)
                                .target("y", 1, 3, 2)
                                .unlabelled(others)),
                        "recommended"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("causes")
    void aCauseGetsItsCode(String code, Assessor assessor) {
        assertThat(assessor.run().warnings()).extracting(Warning::code).contains(code);
    }

    @Test
    void groupsAndUnlabelledRowsTogetherAreNoCauseForAWarning() {
        DatasetBuilder table = numbers()
                .groups(labels(i -> "g" + i % 12))
                .unlabelled(Dataset.builder().feature("x", noise(3)));
        assertThat(on(table).withEstimator("recommended").run().warnings()).isEmpty();
    }

    @Test
    void aSettingThatNoEstimatorUsesIsNamed() {
        Assessor unlabelled = on(numbers().unlabelled(Dataset.builder().feature("x", noise(3))));
        assertThat(unlabelled.withEstimator("cv").withIntegrator("sobol").run().warnings())
                .filteredOn(warning -> warning.code().equals("unused-setting"))
                .extracting(warning -> warning.message().split("`", -1)[1])
                .containsExactly("integrator", "unlabelled");
        assertThat(on(numbers()).withEstimator("cv").run().warnings()).isEmpty();
    }

    @Test
    void aModelThatCannotBeClosedCostsAWarningAndNoFigure() {
        final class Stuck implements Learner, AutoCloseable {
            @Override
            public Predictor fit(Dataset sample, Context context) {
                return x -> 0;
            }

            @Override
            public void close() {
                throw new GenresubException("It is stuck.");
            }
        }
        Registry registry = Registry.load(new Plugin() {
            @Override
            protected void define() {
                register(Kind.MODEL, "stuck", "Cannot be closed").factory(args -> new Stuck());
            }
        });
        List<Warning> told = new ArrayList<>();
        Assessor stuck = on(numbers())
                .withRegistry(registry)
                .withWarningHandler(told::add)
                .withModel("stuck");
        assertThat(stuck.withEstimator("resubstitution").run().value()).isPositive();
        assertThat(told).contains(new Warning("not-closed", "A model could not be closed: It is stuck."));
    }

    @Test
    void aComparisonsWarningStaysBesideIt() {
        List<Warning> told = new ArrayList<>();
        Assessment result = on(numbers().groups(labels(i -> "g" + i % 3)))
                .withWarningHandler(told::add)
                .run();
        assertThat(result.warnings())
                .isEqualTo(told)
                .extracting(Warning::code)
                .contains("few-folds")
                .doesNotContain("groups-ignored");
        assertThat(result.toString().replaceAll("\\s+", " "))
                .contains("bolstered and bolstered-posterior: Smoothing cannot honour groups")
                .doesNotContain("only 3 groups");
        assertThat(JsonParser.parseString(result.toJson()).getAsJsonObject().getAsJsonArray("estimates"))
                .filteredOn(entry -> entry.toString().contains("groups-ignored"))
                .extracting(entry ->
                        entry.getAsJsonObject().get("estimator").getAsString().replaceFirst("\\(.*", ""))
                .containsExactly("posterior", "bolstered", "bolstered", "bolstered-posterior");
    }
}
