package org.genresub.predictors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class WeightsAndGapsTest {
    private static final Registry REGISTRY = Registry.load();
    private static final Context CONTEXT = Context.seeded(1);

    private static double[] point(int i, boolean gaps) {
        double[] x = LearnersTest.point(i);
        Arrays.setAll(x, j -> gaps && (i + 2 * j) % 7 == 0 ? Double.NaN : x[j]);
        return x;
    }

    /** The sample of scikit-learn-weights.py. */
    private static DatasetBuilder sample(String target, boolean gaps) {
        DatasetBuilder builder = Dataset.builder().keepingGaps();
        IntStream.range(0, 3)
                .forEach(j -> builder.feature(
                        "x" + j,
                        IntStream.rangeClosed(1, 60)
                                .mapToDouble(i -> point(i, gaps)[j])
                                .toArray()));
        Dataset plain = LearnersTest.sample(target);
        return target.equals("numbers")
                ? builder.target("y", plain.targets())
                : builder.classTarget(
                        "y",
                        Arrays.stream(plain.targets())
                                .mapToObj(y -> plain.classes().get((int) y))
                                .toList());
    }

    /** The predictions, or the probabilities of class 1, at six new points. */
    private static double[] answers(String spec, Dataset sample, boolean gaps) {
        Predictor model = Problem.fit(sample, REGISTRY.create(Kind.MODEL, spec, sample.task()), (y, p) -> 0, CONTEXT)
                .model();
        double[] points = IntStream.rangeClosed(61, 66)
                .mapToObj(i -> point(i, gaps))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return model.probabilities(points, 3)
                .map(all -> IntStream.range(0, 6)
                        .mapToDouble(i -> all[i * sample.classes().size() + 1])
                        .toArray())
                .orElseGet(() -> model.predictAll(points, 3));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "scikit-learn-weights.csv")
    void matchScikitLearn(String spec, String target, Trait trait, double tolerance, String expected) {
        DatasetBuilder sample = sample(target, trait == Trait.GAPS);
        if (trait == Trait.WEIGHTS) {
            sample.weights(IntStream.rangeClosed(1, 60)
                    .mapToDouble(i -> Math.exp(1.5 * Math.sin(2.9 * i)))
                    .toArray());
        }
        assertThat(answers(spec, sample.build(), trait == Trait.GAPS))
                .containsExactly(
                        Pattern.compile(" ")
                                .splitAsStream(expected)
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(tolerance));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            constant; numbers; 1e-12
            polynomial(degree=3); numbers; 1e-9
            polynomial(degree=6, ridge=2); numbers; 1e-8
            tree; numbers; 1e-12
            mlp(hidden=2, decay=12, steps=2000); numbers; 1e-3
            gp(length=1, noise=0.3); numbers; 1e-9
            tree(depth=3); three; 1e-12
            lda; three; 1e-9
            logistic; three; 1e-6
            """)
    void aWholeWeightCountsAsThatManyRows(String spec, String target, double tolerance) {
        int[] copies = IntStream.range(0, 60)
                .flatMap(i -> IntStream.rangeClosed(0, i % 4).map(k -> i))
                .toArray();
        Dataset weighted = sample(target, true)
                .weights(IntStream.range(0, 60).mapToDouble(i -> 1 + i % 4).toArray())
                .build();
        assertThat(answers(spec, weighted, true))
                .containsExactly(answers(spec, sample(target, true).build().select(copies), true), within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({"polynomial(degree=2), numbers", "gp, numbers", "knn, numbers", "forest, two", "lda, three"})
    void withoutAPenaltyEqualWeightsChangeNothing(String spec, String target) {
        double[] shares = new double[60];
        Arrays.fill(shares, 1.0 / 64);
        assertThat(answers(spec, sample(target, false).weights(shares).build(), false))
                .containsExactly(answers(spec, sample(target, false).build(), false), within(1e-9));
    }

    @Test
    void theModelOfACompleteFoldFillsGapsFromThatFold() {
        Dataset sample = Dataset.builder()
                .keepingGaps()
                .feature("x", 0, 2, 4, 2, 100, Double.NaN)
                .textFeature("kind", Arrays.asList("a", "b", "b", "b", "a", null))
                .target("y", 0, 16, 22, 16, 300, 0)
                .build();
        // The fold has y = 3x + 10·[b], its mean x is 2, and most of its rows are b.
        assertThat(Learners.polynomial(1)
                        .fit(sample.select(0, 1, 2, 3), CONTEXT)
                        .predict(sample.x(5)))
                .isCloseTo(16, within(1e-12));
        assertThat(Learners.polynomial(1).leaveOneOutPredictions(sample, CONTEXT))
                .isEmpty();
    }

    @Test
    void weightedLeaveOneOutEqualsRefitting() {
        Dataset sample = sample("numbers", false)
                .weights(IntStream.range(0, 60).mapToDouble(i -> 0.5 + i % 5).toArray())
                .build();
        Learner learner = Learners.polynomial(2);
        double[] refitted = new double[60];
        Arrays.setAll(
                refitted,
                i -> learner.fit(
                                sample.select(IntStream.range(0, 60)
                                        .filter(j -> j != i)
                                        .toArray()),
                                CONTEXT)
                        .predict(sample.x(i)));
        assertThat(learner.leaveOneOutPredictions(sample, CONTEXT).orElseThrow())
                .containsExactly(refitted, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "logistic, two, 1",
        "mlp, numbers, 1",
        "polynomial(ridge=1), numbers, 1",
        "gp(noise=1), numbers, 1",
        "polynomial, numbers, 0"
    })
    void weightsThatAreSharesAreReportedBesideAPenalty(String spec, String target, int count) {
        Dataset sample = sample(target, false)
                .weights(IntStream.range(0, 60).mapToDouble(i -> 1.0 / 60).toArray())
                .build();
        List<String> codes = new ArrayList<>();
        REGISTRY.create(Kind.MODEL, spec, sample.task())
                .fit(sample, CONTEXT.withWarningHandler(warning -> codes.add(warning.code())));
        assertThat(codes).isEqualTo(Collections.nCopies(count, "small-weights"));
    }
}
