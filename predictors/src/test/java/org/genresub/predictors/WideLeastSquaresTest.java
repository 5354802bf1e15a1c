package org.genresub.predictors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Least squares takes another way where columns far outnumber rows. */
class WideLeastSquaresTest {
    private static final int N = 20;
    private static final int D = 300;
    private static final Context CONTEXT = Context.seeded(1).withWarningHandler(warning -> {});

    private final RandomStream random = RandomStream.seeded(1);
    private final double[][] x = Stream.generate(() -> normals(D)).limit(N).toArray(double[][]::new);

    private double[] normals(int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    /** By the rows' means and their standard deviations with n. */
    private double[] standardised(double[] point) {
        return IntStream.range(0, D)
                .mapToDouble(j -> {
                    double[] column =
                            Arrays.stream(x).mapToDouble(row -> row[j]).toArray();
                    return (point[j] - StatUtils.mean(column)) / Math.sqrt(StatUtils.populationVariance(column));
                })
                .toArray();
    }

    /** Commons Math's pseudo-inverse is the reference. The first two rows are equal, nearly equal, or far apart. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4, 1})
    void leastSquaresHasTheShortestCoefficients(double apart) {
        Arrays.setAll(x[1], j -> x[0][j] + apart * x[1][j]);
        double[] y = normals(N);
        RealVector slopes = new SingularValueDecomposition(MatrixUtils.createRealMatrix(
                        Arrays.stream(x).map(this::standardised).toArray(double[][]::new)))
                .getSolver()
                .solve(new ArrayRealVector(y).mapSubtract(StatUtils.mean(y)));
        double[] point = normals(D);
        double expected = StatUtils.mean(y) + slopes.dotProduct(new ArrayRealVector(standardised(point)));
        assertThat(Learners.polynomial(1).fit(Dataset.of(x, y), CONTEXT).predict(point))
                .isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
    }
}
