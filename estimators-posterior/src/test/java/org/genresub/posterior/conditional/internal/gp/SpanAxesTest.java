package org.genresub.posterior.conditional.internal.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.posterior.conditional.Samples;
import org.junit.jupiter.api.Test;

class SpanAxesTest {
    @Test
    void keepsLengthsAndInnerProductsWithTheRowsThoughOneRepeats() {
        Dataset all = Samples.normal(6, 300, 1, (x, noise) -> noise);
        Dataset rows = all.select(0, 1, 2, 1, 3);
        SpanAxes span =
                new SpanAxes(IntStream.range(0, 300).mapToObj(rows::column).toArray(double[][]::new));
        double[][] spanned = Triangles.transpose(span.rows());
        for (int k = 0; k < all.rows(); k++) {
            double[] point = span.of(all.x(k));
            assertThat(Stats.dot(point, point)).isCloseTo(Stats.dot(all.x(k), all.x(k)), within(1e-5));
            for (int row = 0; row < rows.rows(); row++) {
                assertThat(Stats.dot(point, spanned[row])).isCloseTo(Stats.dot(all.x(k), rows.x(row)), within(1e-5));
            }
        }
    }
}
