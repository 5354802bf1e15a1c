package org.genresub.posterior.conditional.internal.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RidgeTest {
    /** The reference is Commons Math's solution without the row, with an intercept that is not penalised. */
    @ParameterizedTest
    @ValueSource(ints = {3, 20})
    void heldOutPredictionsAreThoseOfRefits(int d) {
        int n = 12;
        Dataset sample = Samples.normal(n, d, 1, (x, noise) -> x[0] + noise);
        double[][] points = Stacking.byRow(
                n,
                row -> IntStream.range(0, d)
                        .mapToDouble(j -> sample.x(row, j) - Stats.mean(sample.column(j)))
                        .toArray());
        double[] y = Arrays.stream(sample.targets())
                .map(value -> value - Stats.mean(sample.targets()))
                .toArray();
        Ridge ridge = new Ridge(points, new double[][] {y}, Ridge.PENALTY);
        for (int row = 0; row < n; row++) {
            RealMatrix normal = MatrixUtils.createRealIdentityMatrix(d + 1).scalarMultiply(Ridge.PENALTY);
            normal.setEntry(d, d, 0);
            RealVector right = new ArrayRealVector(d + 1);
            for (int other = 0; other < n; other++) {
                RealVector x = new ArrayRealVector(points[other]).append(1).mapMultiply(other == row ? 0 : 1);
                normal = normal.add(x.outerProduct(x));
                right = right.add(x.mapMultiply(y[other]));
            }
            assertThat(ridge.heldOut(row)[0])
                    .isCloseTo(
                            new LUDecomposition(normal)
                                    .getSolver()
                                    .solve(right)
                                    .dotProduct(new ArrayRealVector(points[row]).append(1)),
                            within(1e-10));
        }
    }
}
