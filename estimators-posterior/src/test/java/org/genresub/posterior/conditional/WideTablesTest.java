package org.genresub.posterior.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.genresub.posterior.conditional.LifelikeKernelsTest.draws;
import static org.genresub.posterior.conditional.LifelikeKernelsTest.table;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.Integrators;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The draws and the law where columns outnumber rows. */
class WideTablesTest {
    private static final Context CONTEXT = Context.seeded(1).withWarningHandler(warning -> {});

    private static double[] normals(int count, RandomStream random) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    /** Curves of 100 points, made of six waves of which each is a third of the last, and of noise. */
    private static Dataset spectra(int n, long seed, double noise) {
        RandomStream random = RandomStream.seeded(seed);
        double[][] x = new double[n][100];
        double[] y = new double[n];
        for (int i = 0; i < n; i++) {
            double[] heights = normals(6, random);
            Arrays.setAll(
                    x[i],
                    j -> noise * random.nextGaussian()
                            + IntStream.range(0, 6)
                                    .mapToDouble(k -> heights[k] * Math.pow(3, -k) * Math.cos(k * Math.PI * j / 99))
                                    .sum());
            y[i] = heights[4] + 0.2 * random.nextGaussian();
        }
        return Dataset.of(x, y);
    }

    /** The reference regresses each row on the others by QR, one row at a time. */
    @Test
    void aDrawIsTheProjectionOnTheOtherRowsPlusOrMinusTheRest() {
        int n = 12;
        int d = 400;
        Dataset sample = table(
                n,
                1,
                r -> IntStream.range(0, d)
                        .mapToDouble(j -> (j + 1) * (1000 + r.nextGaussian()))
                        .toArray());
        double[] spreads = IntStream.range(0, d)
                .mapToDouble(j -> Stats.sd(sample.column(j)))
                .toArray();
        List<double[]> draws = draws(sample);
        int flipped = 0;
        for (int row = 0; row < n; row++) {
            RealMatrix steps = MatrixUtils.createRealMatrix(d, n - 2);
            double[] offset = new double[d];
            for (int j = 0; j < d; j++) {
                double origin = sample.x((row + 1) % n, j);
                offset[j] = (sample.x(row, j) - origin) / spreads[j];
                for (int k = 0; k < n - 2; k++) {
                    steps.setEntry(j, k, (sample.x((row + 2 + k) % n, j) - origin) / spreads[j]);
                }
            }
            double[] projected = steps.operate(
                            new QRDecomposition(steps).getSolver().solve(new ArrayRealVector(offset)))
                    .toArray();
            for (int j = 0; j < d; j++) {
                double[] column = sample.column(j);
                double room = (Doubles.max(column) - Doubles.min(column)) / 2;
                double mirrored = Doubles.constrainToRange(
                        column[row] - 2 * spreads[j] * (offset[j] - projected[j]),
                        Doubles.min(column) - room,
                        Doubles.max(column) + room);
                boolean moved = Math.abs(draws.get(row)[j] - column[row]) > 1e-6 * spreads[j];
                assertThat(draws.get(row)[j]).isCloseTo(moved ? mirrored : column[row], within(1e-6 * spreads[j]));
                flipped += moved ? 1 : 0;
            }
        }
        assertThat(flipped).isCloseTo(n * d / 2, within((int) (2 * Math.sqrt(n * d))));
    }

    /** Rows of the population are the reference. Without noise, each row lies in the span of the others. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 1})
    void drawsLieAboutAsFarFromTheSampleAsNewRowsDo(double noise) {
        Dataset sample = spectra(50, 1, noise);
        Dataset fresh = spectra(1000, 2, noise);
        Neighbours search = NeighbourSearch.of(sample.xRows(0, 50), 100).newSearch();
        ToDoubleFunction<double[]> distance =
                x -> Math.sqrt(search.nearestSquaredDistance(x, Double.POSITIVE_INFINITY));
        assertThat(Stats.mean(draws(sample).stream().mapToDouble(distance).toArray()))
                .isCloseTo(
                        Stats.mean(IntStream.range(0, 1000)
                                .mapToObj(fresh::x)
                                .mapToDouble(distance)
                                .toArray()),
                        withinPercentage(25));
    }

    /** The longer table is projected in two parts. */
    @ParameterizedTest
    @CsvSource({"30, 90", "510, 800"})
    void keepsCodesBoundsRelationsLabelsAndGaps(int n, int d) {
        Dataset numbers = table(n, n, r -> {
            double[] x = normals(d, r);
            x[0] = new double[] {1, 2, 5, 99}[r.nextInt(4)];
            x[1] = 10 * r.nextInt(500);
            x[2] = Math.exp(2 * x[2]);
            x[3] = r.nextDouble();
            x[4] = 1 - x[3];
            x[5] = 1 + r.nextInt(5);
            x[6] = 1 + r.nextInt(5);
            x[7] = x[5] + x[6];
            x[8] = 7;
            return x;
        });
        Dataset sample = Samples.builder(numbers)
                .keepingGaps()
                .feature(
                        "patchy",
                        IntStream.range(0, n)
                                .mapToDouble(i -> i % 5 == 0 ? Double.NaN : Math.sin(i))
                                .toArray())
                .textFeature(
                        "town",
                        IntStream.range(0, n)
                                .mapToObj(i -> i % 7 == 0 ? null : "t" + i % 3)
                                .toList())
                .textFeature(
                        "country",
                        IntStream.range(0, n)
                                .mapToObj(i -> i % 3 == 0 ? "north" : "south")
                                .toList())
                .build();
        List<double[]> draws = draws(sample);
        assertThat(draws).allMatch(x -> Set.of(1.0, 2.0, 5.0, 99.0).contains(x[0]));
        assertThat(draws).allMatch(x -> x[1] >= 0 && x[1] % 10 == 0 && x[2] > 0 && x[8] == 7);
        assertThat(draws).allMatch(x -> x[3] > 0 && x[4] > 0 && Math.abs(x[3] + x[4] - 1) < 1e-14);
        assertThat(draws).allMatch(x -> x[7] == x[5] + x[6] && x[d + 4] + x[d + 5] == 1);
        assertThat(draws)
                .filteredOn(x -> !Double.isNaN(x[d + 1]))
                .allMatch(x ->
                        x[d + 1] + x[d + 2] + x[d + 3] == 1 && Set.of(0.0, 1.0).contains(x[d + 1]))
                .allMatch(x -> x[sample.columnNames().indexOf("town=t0")] == x[d + 4]);
        assertThat(IntStream.range(0, draws.size()))
                .allMatch(k -> IntStream.range(0, sample.dimension())
                        .allMatch(j -> Double.isNaN(draws.get(k)[j]) == Double.isNaN(sample.x(k % n, j))));
        for (int column : new int[] {0, 1, 3, 7, d + 4}) {
            assertThat(IntStream.range(0, draws.size())
                            .filter(k -> Math.abs(draws.get(k)[column] - sample.x(k % n, column)) > 1e-6)
                            .count())
                    .isGreaterThan(draws.size() / 20);
        }
    }

    /** Rounding a mirrored value to the nearest code would make rare codes half as frequent. */
    @Test
    void rareCodesKeepTheirFrequency() {
        Dataset sample = table(
                40,
                1,
                r -> DoubleStream.generate(() -> r.nextDouble() < 0.2 ? 3 : 2)
                        .limit(1000)
                        .toArray());
        assertThat(draws(sample).stream()
                                .flatMapToDouble(Arrays::stream)
                                .average()
                                .orElseThrow()
                        - 2)
                .isCloseTo(0.2, within(0.02));
    }

    /** The target has the variance 1.04, of which 0.04 is noise, and lies along a wave with 1/10,000 of x's variance. */
    @Test
    void theLawFindsATargetAlongAFaintDirection() {
        assertThat(errorOfLaw(spectra(50, 1, 0.001), spectra(300, 2, 0.001))).isLessThan(0.1);
    }

    /** The target has the variance 5, of which 1 is noise. */
    @Test
    void theLawFindsOneColumnAmongThousands() {
        assertThat(errorOfLaw(Samples.linear(80, 2000, 1), Samples.linear(300, 2000, 2)))
                .isLessThan(2);
    }

    private static double errorOfLaw(Dataset sample, Dataset fresh) {
        FittedLaw law = StackedLaw.of().fit(sample, x -> 0, CONTEXT);
        return Stats.mean(IntStream.range(0, fresh.rows())
                .mapToDouble(i -> Math.pow(
                        fresh.y(i) - law.at(fresh.x(i)).moments().orElseThrow().mean(), 2))
                .toArray());
    }

    /** The target is noise of variance 1, so the true error of predicting 0 is 1. Few draws then must do. */
    @Test
    void theDefaultDrawsShrinkWithTheWidthAndNoiseStaysNoise() {
        Dataset sample = Samples.normal(32, 8000, 1, (x, noise) -> noise);
        Problem problem = Problem.of(sample, x -> 0, Losses.squared());
        Estimate estimate = ConditionalEstimator.of().estimate(problem, CONTEXT.withThreads(2));
        assertThat(estimate.details()).containsEntry("points", 512L);
        assertThat(estimate.value()).isCloseTo(1, within(2 * Math.sqrt(2.0 / 32)));
        assertThat(ConditionalEstimator.of().estimate(problem, CONTEXT).value()).isEqualTo(estimate.value());
        assertThat(ConditionalEstimator.of(LifelikeKernels.of(), StackedLaw.of(), Integrators.auto(1024))
                        .estimate(problem, CONTEXT)
                        .details())
                .containsEntry("points", 1024L);
    }
}
