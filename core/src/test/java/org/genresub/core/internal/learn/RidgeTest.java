package org.genresub.core.internal.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Triangles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RidgeTest {
    /** The reference is Commons Math's solution of the normal equations, with an intercept that is not penalised. */
    @ParameterizedTest
    @ValueSource(ints = {3, 20})
    void answersAreThoseOfWeightedFitsWithAndWithoutTheRow(int d) {
        int n = 12;
        RandomStream random = RandomStream.seeded(d);
        double[][] columns = IntStream.rangeClosed(0, d)
                .mapToObj(j -> DoubleStream.generate(() -> 2 + random.nextGaussian())
                        .limit(n)
                        .toArray())
                .toArray(double[][]::new);
        double[][] features = Arrays.copyOf(columns, d);
        double[] y = columns[d];
        double[] weights = IntStream.range(0, n).mapToDouble(row -> 1 + row % 3).toArray();
        Ridge ridge =
                Ridge.onFeatures(features, new double[][] {y}, weights, true, 5).get(0);
        for (int left = -1; left < n; left++) {
            RealMatrix normal = MatrixUtils.createRealIdentityMatrix(d + 1).scalarMultiply(5);
            normal.setEntry(d, d, 0);
            RealVector right = new ArrayRealVector(d + 1);
            for (int row = 0; row < n; row++) {
                RealVector x = new ArrayRealVector(Triangles.column(features, row)).append(1);
                double weight = row == left ? 0 : weights[row];
                normal = normal.add(x.outerProduct(x).scalarMultiply(weight));
                right = right.add(x.mapMultiply(weight * y[row]));
            }
            double[] point = Triangles.column(features, Math.max(0, left));
            assertThat(left < 0 ? ridge.at(point)[0] : ridge.heldOut()[0][left])
                    .isCloseTo(
                            new LUDecomposition(normal)
                                    .getSolver()
                                    .solve(right)
                                    .dotProduct(new ArrayRealVector(point).append(1)),
                            within(1e-10));
        }
    }
}
