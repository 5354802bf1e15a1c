package org.genresub.posterior.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Kernels;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifelikeKernelsTest {
    private static final int DRAWS = 2000;

    static List<double[]> draws(Dataset sample) {
        Kernels kernels = LifelikeKernels.of().fit(sample, Context.seeded(1));
        RandomStream random = RandomStream.seeded(2);
        return IntStream.range(0, DRAWS)
                .mapToObj(k -> {
                    double[] point = sample.x(k % sample.rows());
                    kernels.move(
                            k % sample.rows(),
                            DoubleStream.generate(random::nextDouble)
                                    .limit(kernels.cubeDimension())
                                    .toArray(),
                            point);
                    return point;
                })
                .toList();
    }

    static Dataset table(int n, long seed, Function<RandomStream, double[]> row) {
        RandomStream random = RandomStream.seeded(seed);
        return Dataset.of(Stream.generate(() -> row.apply(random)).limit(n).toArray(double[][]::new), new double[n]);
    }

    private static double shareNew(Dataset sample, List<double[]> draws) {
        return draws.stream()
                        .filter(x -> IntStream.range(0, sample.rows()).noneMatch(i -> Arrays.equals(x, sample.x(i))))
                        .count()
                / (double) DRAWS;
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 30, 60, 200})
    void keepsCodesWholeNumbersSignsAndBounds(int n) {
        Dataset sample = table(n, n, r -> new double[] {
            new double[] {1, 2, 5, 99}[r.nextInt(4)],
            10 * r.nextInt(500),
            Math.exp(2 * r.nextGaussian()),
            -r.nextDouble(),
            100 * Math.sqrt(r.nextDouble()),
            Math.min(40, 39.5 + r.nextGaussian()),
            7
        });
        List<double[]> draws = draws(sample);
        assertThat(draws).allMatch(x -> Set.of(1.0, 2.0, 5.0, 99.0).contains(x[0]));
        assertThat(draws).allMatch(x -> x[1] >= 0 && x[1] % 10 == 0);
        assertThat(draws).allMatch(x -> x[2] > 0 && x[3] < 0 && x[3] > -1 && x[4] < 100 && x[5] <= 40 && x[6] == 7);
        assertThat(shareNew(sample, draws)).isGreaterThan(0.99);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50, 300})
    void keepsExactAndNearlyExactRelations(int n) {
        Dataset sample = table(n, n, r -> {
            int group = r.nextInt(3);
            double a = 1 + r.nextInt(5);
            double b = 1 + r.nextInt(5);
            double share = r.nextDouble();
            double before = 100 + 10 * r.nextGaussian();
            return new double[] {
                group == 0 ? 1 : 0,
                a + b,
                group == 1 ? 1 : 0,
                a,
                group == 2 ? 1 : 0,
                b,
                share,
                1 - share,
                before,
                before + 0.1 * r.nextGaussian()
            };
        });
        List<double[]> draws = draws(sample);
        assertThat(draws).allMatch(x -> x[0] + x[2] + x[4] == 1 && x[0] * x[2] == 0 && x[1] == x[3] + x[5]);
        assertThat(draws).allMatch(x -> Math.abs(x[6] + x[7] - 1) < 1e-14 && x[7] >= 0);
        assertThat(Stats.sd(draws.stream().mapToDouble(x -> x[9] - x[8]).toArray()))
                .isBetween(0.06, 0.15);
        assertThat(shareNew(sample, draws)).isGreaterThan(0.95);
    }

    @Test
    void findsATotalAmongMoreColumnsThanRows() {
        Dataset sample = table(40, 1, r -> {
            double[] x = DoubleStream.generate(r::nextGaussian).limit(150).toArray();
            x[149] = x[3] + x[70];
            return x;
        });
        List<double[]> draws = draws(sample);
        assertThat(draws).allMatch(x -> Math.abs(x[149] - x[3] - x[70]) < 1e-12);
        assertThat(shareNew(sample, draws)).isGreaterThan(0.95);
    }

    @Test
    void labelsMoveAtTheirOwnFrequenciesAndTownsStayInTheirCountries() {
        Dataset numbers = Samples.linear(61, 4, 1);
        List<String> towns = IntStream.range(0, 61)
                .mapToObj(i -> i == 60 ? "e" : i < 30 ? "a" : i < 48 ? "b" : i < 54 ? "c" : "d")
                .toList();
        Dataset sample = Samples.builder(numbers)
                .textFeature("town", towns)
                .textFeature(
                        "country",
                        towns.stream()
                                .map(town -> town.equals("a") || town.equals("c") ? "north" : "south")
                                .toList())
                .build()
                .select(Stats.range(60));
        List<double[]> draws = draws(sample);
        assertThat(draws)
                .allMatch(x -> x[4] + x[5] + x[6] + x[7] == 1 && x[8] == 0 && x[9] == x[4] + x[6] && x[10] == 1 - x[9]);
        assertThat(IntStream.range(4, 8)
                        .mapToDouble(j -> draws.stream().mapToDouble(x -> x[j]).sum() / DRAWS)
                        .toArray())
                .containsExactly(new double[] {0.5, 0.3, 0.1, 0.1}, within(0.05));
        assertThat(IntStream.range(0, DRAWS)
                        .filter(k -> draws.get(k)[4] != sample.x(k % 60, 4))
                        .count())
                .isGreaterThan(DRAWS / 20);
    }

    @Test
    void drawsHaveTheGapsOfTheirRows() {
        Dataset numbers = Samples.linear(50, 2, 1);
        Dataset sample = Samples.builder(numbers)
                .keepingGaps()
                .feature(
                        "sum",
                        IntStream.range(0, 50)
                                .mapToDouble(i -> i % 5 == 0 ? Double.NaN : numbers.x(i, 0) + numbers.x(i, 1))
                                .toArray())
                .textFeature(
                        "label",
                        IntStream.range(0, 50)
                                .mapToObj(i -> i % 7 == 0 ? null : "l" + i % 3)
                                .toList())
                .build();
        List<double[]> draws = draws(sample);
        for (int k = 0; k < DRAWS; k++) {
            double[] x = draws.get(k);
            for (int j = 0; j < x.length; j++) {
                assertThat(Double.isNaN(x[j])).isEqualTo(Double.isNaN(sample.x(k % 50, j)));
            }
            assertThat(Math.abs(x[2] - x[0] - x[1]) > 1e-12).isFalse();
        }
    }

    /** Rows of the population itself are the reference. */
    @Test
    void drawsLieAsFarFromTheSampleAsNewRowsDo() {
        Dataset sample = Samples.linear(300, 4, 1);
        Dataset fresh = Samples.linear(DRAWS, 4, 2);
        Neighbours search = NeighbourSearch.of(sample.xRows(0, 300), 4).newSearch();
        ToDoubleFunction<double[]> distance =
                x -> Math.sqrt(search.nearestSquaredDistance(x, Double.POSITIVE_INFINITY));
        assertThat(draws(sample).stream().mapToDouble(distance).sum())
                .isCloseTo(
                        IntStream.range(0, DRAWS)
                                .mapToObj(fresh::x)
                                .mapToDouble(distance)
                                .sum(),
                        withinPercentage(8));
    }
}
