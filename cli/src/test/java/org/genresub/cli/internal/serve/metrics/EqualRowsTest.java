package org.genresub.cli.internal.serve.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.WeightedRows;
import org.junit.jupiter.api.Test;

class EqualRowsTest {
    private static final Dataset TWO_CLASSES = Dataset.ofClasses(new double[][] {{0}, {1}}, List.of("a", "b"));

    /** Rows whose classes take turns, as those of a spread law do. */
    private static double[] repeats(double... weights) {
        int[] origins = IntStream.range(0, weights.length).map(row -> row % 2).toArray();
        return EqualRows.repeats(WeightedRows.atRows(TWO_CLASSES, origins, new double[weights.length], null), weights);
    }

    @Test
    void smallWholeRatiosAreExact() {
        assertThat(repeats(0.2, 0.3, 0, 0.7)).containsExactly(2, 3, 0, 7);
    }

    @Test
    void aRareClassAtEveryPointKeepsItsShare() {
        double rare = Math.PI / 100;
        double[] repeats = repeats(IntStream.range(0, 8192)
                .mapToDouble(row -> row % 2 == 0 ? rare : 1 - rare)
                .toArray());
        double ofRare =
                IntStream.range(0, 4096).mapToDouble(k -> repeats[2 * k]).sum();
        assertThat(ofRare / Arrays.stream(repeats).sum()).isCloseTo(rare, within(1.0 / 8192));
    }
}
