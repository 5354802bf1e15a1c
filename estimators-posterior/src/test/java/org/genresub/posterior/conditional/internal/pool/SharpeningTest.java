package org.genresub.posterior.conditional.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;

class SharpeningTest {
    /** For 150 rows the manual's factor is 1 + 0.18/2. */
    private static final double POWER = 1.09;

    /** Each point's sharpened chance of the second class, where the points have equal weights. */
    private static double[] sharpened(double... chances) {
        Dataset sample = Dataset.ofClasses(
                new double[150][1],
                IntStream.range(0, 150).mapToObj(row -> "c" + row % 2).toList());
        WeightedRows rows = Sharpening.spread(
                WeightedRows.atRows(sample, Stats.range(chances.length), new double[chances.length], null),
                Arrays.stream(chances)
                        .mapToObj(p -> Distribution.ofClasses(1 - p, p))
                        .toArray(Distribution[]::new));
        double[] found = new double[chances.length];
        IntStream.range(0, rows.size()).forEach(row -> found[rows.origin(row)] += rows.target(row) * rows.weight(row));
        return found;
    }

    private static double logit(double p) {
        return Math.log(p / (1 - p));
    }

    @Test
    void balancedLogOddsAreStretchedByTheFactor() {
        double[] found = sharpened(0.1, 0.5, 0.9);
        assertThat(logit(found[2])).isCloseTo(POWER * Math.log(9), within(1e-9));
        assertThat(found[1]).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void aRareClassKeepsItsShareAndACertainPointStaysCertain() {
        double[] found = sharpened(0.02, 0.05, 0.3, 0);
        assertThat(Stats.mean(found)).isCloseTo(0.37 / 4, within(1e-9));
        assertThat(logit(found[2]) - logit(found[0])).isCloseTo(POWER * (logit(0.3) - logit(0.02)), within(1e-9));
        assertThat(found[3]).isZero();
    }
}
