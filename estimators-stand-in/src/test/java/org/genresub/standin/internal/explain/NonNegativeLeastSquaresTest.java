package org.genresub.standin.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.junit.jupiter.api.Test;

class NonNegativeLeastSquaresTest {
    /** At the optimum of a convex problem, a positive share has the slope 0 and any other has none that helps. */
    @Test
    void meetsTheConditionsOfTheOptimumEvenWithCopiedAndEmptyColumns() {
        RandomStream random = RandomStream.seeded(1);
        for (int trial = 0; trial < 200; trial++) {
            double[][] columns = new double[12][];
            Arrays.setAll(
                    columns,
                    k -> DoubleStream.generate(random::nextGaussian).limit(15).toArray());
            double[] target = columns[11].clone();
            VectorMath.addScaled(target, 2, columns[2]);
            columns[11] = columns[2];
            columns[5] = new double[15];
            double[][] gram = Arrays.stream(columns)
                    .map(a -> Arrays.stream(columns)
                            .mapToDouble(b -> Stats.dot(a, b))
                            .toArray())
                    .toArray(double[][]::new);
            double[] products = Arrays.stream(columns)
                    .mapToDouble(a -> Stats.dot(a, target))
                    .toArray();
            double[] shares = NonNegativeLeastSquares.solve(gram, products);
            for (int k = 0; k < shares.length; k++) {
                double gain = products[k] - Stats.dot(gram[k], shares);
                assertThat(shares[k]).isNotNegative();
                assertThat(shares[k] > 0 ? Math.abs(gain) : gain).isLessThan(1e-7);
            }
        }
    }
}
