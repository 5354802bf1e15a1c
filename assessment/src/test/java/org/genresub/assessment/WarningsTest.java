package org.genresub.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Learner;
import org.genresub.core.RandomStream;
import org.genresub.core.Warning;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;

class WarningsTest {
    private static final int N = 200;

    private static List<String> codes(Assessor assessor) {
        return assessor.run().warnings().stream().map(Warning::code).toList();
    }

    private static Assessor quick(DatasetBuilder table) {
        return AssessorTest.of(table.build()).withEstimator("cv");
    }

    private static double[] noise(long seed) {
        return DoubleStream.generate(RandomStream.seeded(seed)::nextGaussian)
                .limit(N)
                .toArray();
    }

    private static double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, N).mapToDouble(value).toArray();
    }

    private static List<String> signs(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> value > 0 ? "up" : "down")
                .toList();
    }

    @Test
    void ordinaryTablesGetNoWarningEvenIfSortedByTheirTarget() {
        for (int seed = 0; seed < 20; seed++) {
            double[] y = noise(seed);
            if (seed % 2 == 0) {
                Arrays.sort(y);
            }
            double[] e = noise(100 + seed);
            DatasetBuilder table = Dataset.builder().feature("x", each(i -> y[i] + e[i]));
            assertThat(codes(quick(table.target("y", y)))).isEmpty();
            assertThat(codes(quick(table.classTarget("y", signs(y))))).isEmpty();
        }
    }

    @Test
    void norDoTablesSortedByAFeature() {
        double[] x = noise(1);
        Arrays.sort(x);
        double[] e = noise(2);
        for (String model : List.of("polynomial(degree=1)", "knn(k=1)", "tree", "forest")) {
            assertThat(codes(quick(Dataset.builder().feature("x", x).target("y", each(i -> x[i] + 0.5 * e[i])))
                            .withModel(model)))
                    .as(model)
                    .isEmpty();
        }
    }

    @Test
    void driftIsNoticedAndTimesMendIt() {
        double[] walk = noise(1);
        Arrays.parallelPrefix(walk, Double::sum);
        double[] x = noise(2);
        DatasetBuilder table = Dataset.builder().feature("x", x).target("y", each(i -> walk[i] + x[i]));
        assertThat(codes(quick(table))).containsExactly("ordered-rows");
        assertThat(codes(AssessorTest.of(table.build())
                        .withModel("outside", point -> point[0] + Stats.mean(walk))
                        .withEstimator("resubstitution")))
                .containsExactly("ordered-rows");
        Assessment forward = AssessorTest.of(table.times(each(i -> i)).build()).run();
        assertThat(forward.warnings()).extracting(Warning::code).doesNotContain("ordered-rows");
        assertThat(forward.value()).isEqualTo(forward.estimates().get("cv").value());
    }

    /** A model that sees the time fills in between its rows, which shuffled folds reward. */
    @Test
    void driftIsNoticedWhenTheModelFollowsIt() {
        double[] walk = noise(3);
        Arrays.parallelPrefix(walk, Double::sum);
        for (String model : List.of("knn(k=5)", "forest", "tree")) {
            assertThat(codes(quick(Dataset.builder()
                                    .feature("day", each(i -> i))
                                    .feature("x", noise(4))
                                    .target("y", walk))
                            .withModel(model)))
                    .as(model)
                    .contains("ordered-rows");
        }
    }

    @Test
    void aFeatureThatGivesTheTargetAwayIsNamed() {
        double[] y = noise(1);
        double[] e = noise(2);
        for (DatasetBuilder table : List.of(
                Dataset.builder()
                        .feature("leak", each(i -> 3 * y[i] + 0.2 * e[i]))
                        .target("y", y),
                Dataset.builder().feature("leak", each(i -> Math.exp(3 * y[i]))).target("y", y),
                Dataset.builder().feature("leak", y).classTarget("y", signs(y)),
                Dataset.builder()
                        .keepingGaps()
                        .feature("leak", each(i -> y[i] > 0 ? Double.NaN : e[i]))
                        .classTarget("y", signs(y)),
                Dataset.builder()
                        .textFeature("leak", signs(each(i -> i % 70 == 0 ? y[i] : -y[i])))
                        .classTarget("y", signs(y)))) {
            assertThat(quick(table.feature("fair", e))
                            .withModel("constant")
                            .run()
                            .warnings())
                    .singleElement()
                    .satisfies(warning -> {
                        assertThat(warning.code()).isEqualTo("target-given-away");
                        assertThat(warning.message()).startsWith("leak alone").contains("setting `exclude=leak`");
                    });
        }
        List<String> names = IntStream.range(0, N).mapToObj(i -> "name " + i).toList();
        assertThat(codes(quick(Dataset.builder().textFeature("name", names).target("y", y))
                        .withModel("constant")))
                .isEmpty();
    }

    @Test
    void aModelOnTheWrongScaleLosesToAConstant() {
        double[] x = noise(1);
        double[] e = noise(2);
        Assessor counts = AssessorTest.of(Dataset.builder()
                .feature("x", x)
                .target("y", each(i -> Math.exp(3 + 0.4 * x[i] + 0.2 * e[i])))
                .build());
        assertThat(codes(counts.withModel("link", point -> 3 + 0.4 * point[0]))).contains("worse-than-constant");
        assertThat(codes(counts.withModel("response", point -> Math.exp(3 + 0.4 * point[0]))
                        .withModel("constant")))
                .isEmpty();
    }

    @Test
    void eachWarningIsToldOnceWithTheModelsThatItConcerns() {
        List<Warning> told = new ArrayList<>();
        Learner noisy = (sample, context) -> {
            context.warn(new Warning("mine", "Careful."));
            return point -> 0;
        };
        Assessor assessor = Assessor.of(Dataset.builder()
                        .feature("x", noise(1))
                        .target("y", noise(2))
                        .build())
                .withWarningHandler(told::add)
                .withComparisons(Comparisons.ALL)
                .withModel("a", noisy)
                .withModel("b", noisy);
        assertThat(assessor.run().warnings()).isEqualTo(told).containsExactly(new Warning("mine", "Careful."));
        assertThat(assessor.withModel("constant").run().warnings())
                .containsExactly(new Warning("mine", "a and b: Careful."));
    }
}
