package org.genresub.posterior.conditional.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;

class MatchingTest {
    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    /** Tilting a standard normal law by exp(θz) moves its mean to θ. The penalty holds back 2 % × (1 + θ²) of that. */
    @Test
    void tiltsNormalSignsToTheWantedMean() {
        double[] z = IntStream.range(0, 4000)
                .mapToDouble(k -> Normal.quantile((k + 0.5) / 4000))
                .toArray();
        double[] weights = Matching.weights(
                Arrays.stream(z).mapToObj(sign -> new double[] {sign}).toArray(double[][]::new),
                ones(4000),
                new double[] {0.5});
        assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-12));
        assertThat(Stats.dot(weights, z)).isCloseTo(0.5 / (1 + 0.02 * 1.25), within(1e-3));
        assertThat(Math.log(weights[3000] / weights[1000]) / (z[3000] - z[1000]))
                .isCloseTo(0.5 / (1 + 0.02 * 1.25), within(2e-3));
    }

    @Test
    void keepsTheGivenWeightsWhereTheyAlreadyMatchOrNothingCan() {
        double[][] signs = {{0, 7}, {1, 7}};
        assertThat(Matching.weights(signs, new double[] {1, 3}, new double[] {0.75, 7}))
                .containsExactly(new double[] {0.25, 0.75}, within(1e-9));
        assertThat(Matching.weights(new double[][] {{1}, {1}}, ones(2), new double[] {5}))
                .containsExactly(new double[] {0.5, 0.5}, within(1e-9));
    }
}
