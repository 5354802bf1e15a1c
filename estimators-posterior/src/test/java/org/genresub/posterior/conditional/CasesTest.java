package org.genresub.posterior.conditional;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Small tables with models that are sound on real rows and wrong, or undefined, on rows that could not be real. Each
 * model is a least squares fit to its table, and each truth is that model's loss on 400,000 fresh rows, from NumPy.
 */
class CasesTest {
    private final List<String> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningHandler(warning -> warnings.add(warning.code()));

    record Case(String table, double truth, Function<Dataset, Predictor> learner) {
        @Override
        public String toString() {
            return table;
        }
    }

    static List<Case> cases() {
        return List.of(
                // Two features have r = 0.99, and the class is in their difference.
                new Case("correlated", 0.025, sample -> bySign(sample, CasesTest::plain)),
                new Case(
                        "codes",
                        0.030,
                        sample -> bySign(sample, x ->
                                new double[] {is(x[0], 1), is(x[0], 2), is(x[0], 3), is(x[0], 4), x[1]})),
                new Case("total", 0.267, sample -> cancelling(sample, x -> x[3] - x[0] - x[1] - x[2])),
                new Case("dummies", 1.20, sample -> cancelling(sample, x -> x[0] + x[1] + x[2] + x[3] - 1)),
                new Case("strict", 4.37, sample -> fit(sample, sample.targets(), CasesTest::knownCylinders)),
                new Case("positive", 0.091, sample -> fit(sample, sample.targets(), x -> plain(Math.log(x[0])))),
                new Case(
                        "gaps",
                        2.54,
                        sample -> fit(sample, sample.targets(), x -> plain(Double.isNaN(x[0]) ? 0 : x[0], x[1]))));
    }

    private Estimate recommended(Case given) {
        Dataset sample = read(given.table);
        Loss loss = sample.task() == Task.REGRESSION ? Losses.squared() : Losses.zeroOne();
        return RecommendedEstimator.of(ConditionalEstimator.of(), List.of((problem, unused) -> {
                    throw new AssertionError("These models cannot be refitted.");
                }))
                .estimate(Problem.of(sample, given.learner.apply(sample), loss), context);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theRecommendedFigureIsWithinAFactorOfTwo(Case given) {
        assertThat(recommended(given).value()).isBetween(given.truth / 2, 2 * given.truth);
        assertThat(warnings).isEmpty();
    }

    @Test
    void allIntervalsButAtMostOneHoldTheTruth() {
        assertThat(cases().stream()
                        .filter(given ->
                                !recommended(given).interval().orElseThrow().contains(given.truth)))
                .hasSizeLessThanOrEqualTo(1);
    }

    /** The deviance is NaN for a prediction of 0, which the law's median can be, and for a negative target. */
    @Test
    void aPoissonLossSeesOnlyCountsAndTheModelsPredictions() {
        Set<Double> made = new HashSet<>();
        Predictor model = x -> {
            double mean = Math.exp(1.5 + 1.2 * x[0]);
            made.add(mean);
            return mean;
        };
        Loss deviance = (y, mean) -> {
            assertThat(y >= 0 && y == Math.rint(y) && made.contains(mean)).isTrue();
            return 2 * ((y == 0 ? 0 : y * Math.log(y / mean)) - y + mean);
        };
        // The deviance of the true mean is about chi-squared with one degree of freedom.
        assertThat(ConditionalEstimator.of()
                        .estimate(Problem.of(read("counts"), model, deviance), context)
                        .value())
                .isBetween(0.7, 1.6);
    }

    @Test
    void copiesOfARareClassAreWarnedOf() {
        ConditionalEstimator.of().estimate(Problem.of(read("oversampled"), x -> 0, Losses.zeroOne()), context);
        assertThat(warnings).containsExactly("oversampled");
    }

    private static double is(double value, int code) {
        return value == code ? 1 : 0;
    }

    private static double[] plain(double... x) {
        return DoubleStream.concat(DoubleStream.of(1), Arrays.stream(x)).toArray();
    }

    private static double[] knownCylinders(double[] x) {
        if (is(x[0], 4) + is(x[0], 6) + is(x[0], 8) == 0) {
            throw new IllegalArgumentException("cylinders has a new level");
        }
        return new double[] {is(x[0], 4), is(x[0], 6), is(x[0], 8), x[1]};
    }

    private static Predictor fit(Dataset sample, double[] y, UnaryOperator<double[]> design) {
        double[][] rows =
                IntStream.range(0, y.length).mapToObj(sample::x).map(design).toArray(double[][]::new);
        double[] slopes = new SingularValueDecomposition(new Array2DRowRealMatrix(rows))
                .getSolver()
                .solve(new ArrayRealVector(y))
                .toArray();
        return x -> Stats.dot(slopes, design.apply(x));
    }

    private static Predictor bySign(Dataset sample, UnaryOperator<double[]> design) {
        Predictor score =
                fit(sample, Arrays.stream(sample.targets()).map(y -> 2 * y - 1).toArray(), design);
        return x -> score.predict(x) > 0 ? 1 : 0;
    }

    /** Solvers give such models on collinear columns: a huge multiple of something that is 0 in every real row. */
    private static Predictor cancelling(Dataset sample, Predictor zero) {
        Predictor model = fit(sample, sample.targets(), CasesTest::plain);
        return x -> model.predict(x) + 1e11 * zero.predict(x);
    }

    private static Dataset read(String table) {
        List<String[]> lines;
        try {
            lines =
                    Resources.readLines(Resources.getResource(CasesTest.class, table + ".csv"), StandardCharsets.UTF_8)
                            .stream()
                            .map(line -> line.split(",", -1))
                            .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        int last = lines.get(0).length - 1;
        IntFunction<List<String>> cells =
                j -> lines.stream().skip(1).map(line -> line[j]).toList();
        IntFunction<double[]> numbers = j -> cells.apply(j).stream()
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
        DatasetBuilder builder = Dataset.builder().keepingGaps();
        IntStream.range(0, last).forEach(j -> builder.feature(lines.get(0)[j], numbers.apply(j)));
        return (Numbers.isNumber(lines.get(1)[last])
                        ? builder.target("y", numbers.apply(last))
                        : builder.classTarget("y", cells.apply(last)))
                .build();
    }
}
