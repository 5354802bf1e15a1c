package org.genresub.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.genresub.core.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 8, 23})
    void agreesWithCommonsMath(int n) {
        RandomStream random = RandomStream.seeded(n);
        double[][] tall = new double[n + 6][n + 1];
        Arrays.stream(tall).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
        RealMatrix gram = MatrixUtils.createRealMatrix(tall).transpose().multiply(MatrixUtils.createRealMatrix(tall));
        CholeskyDecomposition expected = new CholeskyDecomposition(gram.getSubMatrix(0, n - 1, 0, n - 1));
        double[] b = Arrays.copyOf(gram.getColumn(n), n);
        double[] x = expected.getSolver().solve(MatrixUtils.createRealVector(b)).toArray();

        double[][] rows = new double[n][n + 1];
        Cholesky.addGram(rows, tall);
        assertThat(Cholesky.factorise(rows)).isTrue();
        assertThat(Cholesky.solve(rows, Cholesky.solvedColumn(rows))).containsExactly(x, within(1e-10));
        assertThat(Cholesky.logLikelihood(rows))
                .isCloseTo(-0.5 * (Math.log(expected.getDeterminant()) + n * Math.log(Stats.dot(b, x))), within(1e-9));
        double[][] identity = expected.getL().getData();
        Cholesky.solveTransposed(rows, identity);
        assertThat(MatrixUtils.createRealMatrix(identity)
                        .subtract(MatrixUtils.createRealIdentityMatrix(n))
                        .getNorm())
                .isLessThan(1e-10);
    }

    @Test
    void reportsAMatrixThatIsNotPositiveDefinite() {
        assertThat(Cholesky.factorise(new double[][] {{1, 2}, {2, 1}})).isFalse();
        assertThat(Cholesky.factorise(new double[][] {{Double.NaN}})).isFalse();
    }
}
