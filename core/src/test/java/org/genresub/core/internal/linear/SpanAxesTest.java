package org.genresub.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.junit.jupiter.api.Test;

class SpanAxesTest {
    @Test
    void keepsLengthsAndInnerProductsWithTheRowsThoughOneRepeats() {
        RandomStream random = RandomStream.seeded(1);
        Dataset all = Dataset.of(
                IntStream.range(0, 6)
                        .mapToObj(row -> DoubleStream.generate(random::nextGaussian)
                                .limit(300)
                                .toArray())
                        .toArray(double[][]::new),
                new double[6]);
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
