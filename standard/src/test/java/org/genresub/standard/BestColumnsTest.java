package org.genresub.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.internal.columns.ColumnChoice;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The targets here are noise, so that which columns win turns on every detail of the ranking. */
class BestColumnsTest {
    private static final Registry REGISTRY = Registry.load();
    private static final Context CONTEXT = Context.seeded(1).withWarningHandler(warning -> {});
    private static final int N = 42;
    private static final int D = 200;
    private static final int K = 5;

    private final RandomStream random = RandomStream.seeded(1);
    private final double[] y = normals(N);
    private final double[][] columns = IntStream.range(0, D)
            .mapToObj(j ->
                    Arrays.stream(normals(N)).map(z -> j + (1 + j % 7) * z).toArray())
            .toArray(double[][]::new);

    private double[] normals(int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    private static Learner model(String spec, Task task) {
        return REGISTRY.create(Kind.MODEL, spec, task);
    }

    private static DatasetBuilder features(double[][] columns) {
        DatasetBuilder builder = Dataset.builder().keepingGaps();
        IntStream.range(0, columns.length).forEach(j -> builder.feature("x" + j, columns[j]));
        return builder;
    }

    private static List<String> inTurn(int classes) {
        return IntStream.range(0, N).mapToObj(i -> "c" + i % classes).toList();
    }

    private static double squaredCorrelation(double[] a, double[] b) {
        return Math.pow(new PearsonsCorrelation().correlation(a, b), 2);
    }

    private static int[] best(IntToDoubleFunction score) {
        return IntStream.range(0, D)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -score.applyAsDouble(j)))
                .limit(K)
                .mapToInt(j -> j)
                .sorted()
                .toArray();
    }

    /** It must answer at new points as the inner model does, fitted to those columns alone. */
    private void assertKeeps(Dataset sample, String inner, int[] expected) {
        Predictor whole = model("best-columns(k=" + K + ", model=" + inner + ")", sample.task())
                .fit(sample, CONTEXT);
        Predictor narrow =
                model(inner, sample.task()).fit(new ColumnChoice(expected, sample.dimension()).of(sample), CONTEXT);
        for (int k = 0; k < 10; k++) {
            double[] point = normals(D);
            Arrays.setAll(point, j -> j + point[j]);
            double[] part = Stats.select(point, expected);
            assertThat(whole.predict(point)).isEqualTo(narrow.predict(part));
            if (sample.task() == Task.CLASSIFICATION) {
                assertThat(whole.probabilities(point, D).orElseThrow())
                        .containsExactly(narrow.probabilities(part, K).orElseThrow());
            }
        }
    }

    @Test
    void keepsTheColumnsThatCorrelateMost() {
        assertKeeps(
                features(columns).target("y", y).build(),
                "polynomial(degree=1)",
                best(j -> squaredCorrelation(columns[j], y)));
    }

    @Test
    void aWeightCountsAsThatManyRows() {
        int[] repeated = IntStream.range(0, N)
                .flatMap(i -> IntStream.generate(() -> i).limit(1 + 4 * (i % 3)))
                .toArray();
        int[] expected = best(j -> squaredCorrelation(Stats.select(columns[j], repeated), Stats.select(y, repeated)));
        assertThat(expected).isNotEqualTo(best(j -> squaredCorrelation(columns[j], y)));
        assertKeeps(
                features(columns)
                        .target("y", y)
                        .weights(IntStream.range(0, N)
                                .mapToDouble(i -> 1 + 4 * (i % 3))
                                .toArray())
                        .build(),
                "polynomial(degree=1)",
                expected);
    }

    @Test
    void aGapCountsAsItsColumnsMean() {
        double[][] filled = new double[D][];
        for (int j = 0; j < D; j++) {
            Arrays.fill(columns[j], j % 30, j % 30 + 9, Double.NaN);
            double mean = StatUtils.mean(
                    Arrays.stream(columns[j]).filter(Double::isFinite).toArray());
            filled[j] = Arrays.stream(columns[j])
                    .map(cell -> Double.isNaN(cell) ? mean : cell)
                    .toArray();
        }
        assertKeeps(
                features(columns).target("y", y).build(),
                "polynomial(degree=1)",
                best(j -> squaredCorrelation(filled[j], y)));
    }

    /** With classes of one size, the order is that of the F statistic, or of the class means' share of the variance. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void keepsTheColumnsInWhichTheClassesDifferMost(int classes) {
        assertKeeps(features(columns).classTarget("y", inTurn(classes)).build(), "logistic", best(j -> {
            double[] means = new double[classes];
            IntStream.range(0, N).forEach(i -> means[i % classes] += columns[j][i] * classes / N);
            return StatUtils.populationVariance(means) / StatUtils.populationVariance(columns[j]);
        }));
    }

    /** The true error of any model is a half. */
    @Test
    void onPureNoiseChoosingOnAllRowsFlattersAndChoosingInEachFitDoesNot() {
        ErrorEstimator cv = REGISTRY.create(Kind.ESTIMATOR, "cv(folds=5)", Task.CLASSIFICATION);
        Learner inside = model("best-columns(k=" + K + ", model=lda)", Task.CLASSIFICATION);
        Learner lda = model("lda", Task.CLASSIFICATION);
        double[] honest = new double[60];
        double[] flattered = new double[honest.length];
        for (int r = 0; r < honest.length; r++) {
            double[][] noise = Stream.generate(() -> normals(N)).limit(D).toArray(double[][]::new);
            Dataset sample = features(noise).classTarget("y", inTurn(2)).build();
            Dataset chosen = new ColumnChoice(
                            best(j -> squaredCorrelation(noise[j], sample.targets())), sample.dimension())
                    .of(sample);
            Context context = CONTEXT.derive(r);
            honest[r] = cv.estimate(Problem.fit(sample, inside, Losses.zeroOne(), context), context)
                    .value();
            flattered[r] = cv.estimate(Problem.fit(chosen, lda, Losses.zeroOne(), context), context)
                    .value();
        }
        assertThat(Stats.mean(honest)).isCloseTo(0.5, within(3 * Stats.sd(honest) / Math.sqrt(honest.length)));
        assertThat(Stats.mean(flattered)).isLessThan(0.3);
    }
}
