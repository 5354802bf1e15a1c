package org.genresub.core.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Interval;
import org.genresub.core.Metrics;
import org.genresub.core.RandomStream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;

class IntervalPartsTest {
    private static final ErrorScale SHARE = new ErrorScale(0, 1);
    private static final ErrorScale POSITIVE = new ErrorScale(0, Double.POSITIVE_INFINITY);
    private static final ErrorScale BELOW_ONE = new ErrorScale(Double.NEGATIVE_INFINITY, 1);
    private static final ErrorScale FREE = new ErrorScale(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** From R's qt and qnorm. */
    @Test
    void theLevelGivesTheQuantiles() {
        assertThat(Level.STANDARD.studentQuantile(10)).isCloseTo(1.83311293266, within(1e-8));
        assertThat(new Level(0.95).studentQuantile(5)).isCloseTo(2.77644510520, within(1e-8));
        assertThat(new Level(0.95).overStandard()).isCloseTo(1.19157349470, within(1e-10));
        assertThat(Level.of(Context.seeded(1).withLevel(0.8).derive("part").withSharedWork()))
                .isEqualTo(new Level(0.8));
        assertThatThrownBy(() -> Context.seeded(1).withLevel(95)).hasMessageContainingAll("0.5 to 0.99", "not 95");
    }

    /** From R's prop.test with correct = FALSE, for 7 and for 0 of 20. */
    @Test
    void betweenTwoBoundsTheScaleIsWilsons() {
        double error = Math.sqrt(0.35 * 0.65 / 20);
        double z = Level.STANDARD.normalQuantile();
        Interval some = SHARE.wilson(0.35, error, 999, z, Level.STANDARD);
        assertThat(new double[] {some.lower(), SHARE.move(0.35, -z * error)})
                .containsExactly(new double[] {0.202260040057, 0.202260040057}, within(1e-10));
        assertThat(new double[] {some.upper(), SHARE.move(0.35, z * error)})
                .containsExactly(new double[] {0.533487311152, 0.533487311152}, within(1e-10));
        Level high = new Level(0.95);
        Interval none = new ErrorScale(2, 12).wilson(2, 0, 20, high.normalQuantile(), high);
        assertThat(new double[] {none.lower(), none.upper(), none.level()})
                .containsExactly(new double[] {2, 3.61125158053, 0.95}, within(1e-9));
    }

    @Test
    void fromOneBoundTheScaleIsLogarithmic() {
        assertThat(POSITIVE.move(4, 2)).isCloseTo(4 * Math.exp(0.5), within(1e-12));
        assertThat(BELOW_ONE.move(0.8, -0.1)).isCloseTo(1 - 0.2 * Math.exp(0.5), within(1e-12));
        assertThat(FREE.move(4, -5)).isEqualTo(-1);
        assertThat(POSITIVE.mix(2, 8, 0.5)).isCloseTo(4, within(1e-12));
        assertThat(POSITIVE.mix(0, 8, 0.25)).isEqualTo(2);
        assertThat(SHARE.mix(0.2, 0.8, 0.5)).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void onEveryScaleDistanceUndoesMove() {
        RandomStream random = RandomStream.seeded(1);
        for (ErrorScale scale : List.of(SHARE, POSITIVE, BELOW_ONE, FREE)) {
            for (int trial = 0; trial < 100; trial++) {
                double value = 0.05 + 0.9 * random.nextDouble();
                double distance = 0.1 * random.nextGaussian();
                assertThat(scale.distance(value, scale.move(value, distance))).isCloseTo(distance, within(1e-9));
            }
        }
    }

    /** The losses are 0 and 2 in turn, so one has the standard deviation 1. 200 resamples tell that to 5 %. */
    @Test
    void theResamplerFindsTheScatterOfAMeanAndCountsAGroupOnce() {
        Dataset sample = Dataset.of(
                new double[400][1],
                IntStream.range(0, 400).mapToDouble(row -> 2 * (row % 2)).toArray());
        WeightedRows rows = WeightedRows.atRows(sample, Stats.range(400), new double[400], null);
        RowResampling.Statistic mae = (picked, weights) -> Metrics.mae().of(rows.select(picked, weights));
        RandomStream random = RandomStream.seeded(1);
        assertThat(new RowResampling(rows, row -> row)
                        .standardError(mae, random)
                        .orElseThrow())
                .isCloseTo(1 / 20.0, withinPercentage(15));
        assertThat(new RowResampling(rows, row -> row % 100)
                        .standardError(mae, random)
                        .orElseThrow())
                .isCloseTo(1 / 10.0, withinPercentage(15));
        assertThat(RowResampling.spreadOnTestSets(Metrics.mae(), rows, 50, random)
                        .orElseThrow())
                .isCloseTo(1, withinPercentage(15));
    }
}
