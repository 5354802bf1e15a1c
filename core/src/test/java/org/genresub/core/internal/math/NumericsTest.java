package org.genresub.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.linear.TruncatedSvd;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumericsTest {
    /** The expected values are SciPy's. */
    @Test
    void tabulatedQuantilesHaveSevenDigits() {
        assertThat(QuantileTable.studentT(3).applyAsDouble(0.975)).isCloseTo(3.182446305284263, withinPercentage(1e-5));
        assertThat(QuantileTable.studentT(3).applyAsDouble(1e-6))
                .isCloseTo(-103.29946802190557, withinPercentage(1e-5));
        assertThat(QuantileTable.studentT(25).applyAsDouble(0.6)).isCloseTo(0.2560596848379835, withinPercentage(1e-5));
        assertThat(QuantileTable.studentT(1e5).applyAsDouble(0.999))
                .isCloseTo(3.090313809427237, withinPercentage(1e-5));
        assertThat(QuantileTable.chiSquared(2.5).applyAsDouble(0.01))
                .isCloseTo(0.056212054834822126, withinPercentage(1e-5));
        assertThat(QuantileTable.chiSquared(10).applyAsDouble(0.5)).isCloseTo(9.34181776559197, withinPercentage(1e-5));
        assertThat(QuantileTable.chiSquared(1000).applyAsDouble(0.9999))
                .isCloseTo(1174.9334965841604, withinPercentage(1e-5));
    }

    @Test
    void theVectorisedExponentialMeetsItsStatedAccuracy() {
        double[] x =
                IntStream.rangeClosed(-1000, 1000).mapToDouble(k -> k / 10.0).toArray();
        double[] values = x.clone();
        VectorMath.exp(values, values.length);
        for (int k = 0; k < x.length; k++) {
            assertThat(values[k] / Math.exp(x[k])).isCloseTo(1, within(Math.abs(x[k]) <= 10 ? 1e-12 : 1e-7));
        }
    }

    @Test
    void scrambledSobolPointsFormANet() {
        double[] u = new double[2 * 512];
        new Sobol(2).scrambled(RandomStream.seeded(1)).accept(u);
        for (int start = 0; start < 512; start += 256) {
            for (int bits = 0; bits <= 8; bits++) {
                Set<Integer> boxes = new HashSet<>();
                for (int k = start; k < start + 256; k++) {
                    boxes.add(((int) (u[2 * k] * (1 << bits))) * 256 + (int) (u[2 * k + 1] * (256 >> bits)));
                }
                assertThat(boxes).hasSize(256);
            }
        }
    }

    @Test
    void commonsMathsSobolIsAsWeAssume() {
        assertThat(new SobolSequenceGenerator(1000).nextVector()).containsOnly(0);
        assertThatThrownBy(() -> new SobolSequenceGenerator(1001)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void leastSquaresSurvivesZeroAndRepeatedColumnsAcrossBlocks() {
        // The columns are 0, t, t and one that is zero in the first block; y = 4t + 3 · (the last).
        TruncatedSvd fit = TruncatedSvd.of(
                1500,
                4,
                (i, row) -> {
                    row[1] = Math.sin(i);
                    row[2] = row[1];
                    row[3] = i < 700 ? 0 : Math.cos(i * 0.1);
                    row[4] = 4 * row[1] + 3 * row[3];
                },
                1e-10,
                1500);
        assertThat(fit.rank()).isEqualTo(2);
        assertThat(fit.coefficients(0)).containsExactly(new double[] {0, 2, 2, 3}, within(1e-12));
        assertThat(fit.residualSquares()).isLessThan(1e-20);
    }

    @ParameterizedTest
    @CsvSource({"40, 3", "2000, 1", "2000, 2", "2000, 5"})
    void neighbourSearchMatchesSortingAllDistances(int n, int d) {
        RandomStream random = RandomStream.seeded(n + d);
        // Rounding makes repeats and ties.
        double[] points = DoubleStream.generate(() -> Math.rint(4 * random.nextGaussian()))
                .limit((long) n * d)
                .toArray();
        Neighbours neighbours = NeighbourSearch.of(points, d).newSearch();
        for (int trial = 0; trial < 100; trial++) {
            double[] query = DoubleStream.generate(() -> Math.rint(12 * random.nextGaussian()) / 2)
                    .limit(d)
                    .toArray();
            double[] all = IntStream.range(0, n)
                    .mapToDouble(i -> IntStream.range(0, d)
                            .mapToDouble(j -> Math.pow(points[i * d + j] - query[j], 2))
                            .sum())
                    .toArray();
            double[] sorted = Arrays.stream(all).sorted().toArray();
            assertThat(neighbours.nearest(query, 20)).isEqualTo(20);
            for (int k = 0; k < 20; k++) {
                assertThat(all[neighbours.index(k)]).isEqualTo(sorted[k]);
            }
            assertThat(neighbours.within(query, 30.1))
                    .isEqualTo(
                            Arrays.stream(all).filter(square -> square < 30.1).count());
        }
    }
}
