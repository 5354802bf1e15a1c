package org.genresub.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class KernelMatricesTest {
    @Test
    void rootsReproduceSemidefiniteMatricesInAnyUnits() {
        RandomStream random = RandomStream.seeded(1);
        for (int trial = 0; trial < 100; trial++) {
            int d = 1 + random.nextInt(6);
            int rank = 1 + random.nextInt(d);
            double[][] matrix = Samples.covariance(random, d, rank);
            for (int j = 0; j < d; j++) {
                matrix[0][j] *= 1e9;
                matrix[j][0] *= 1e9;
            }
            KernelMatrices matrices = KernelMatrices.identical(2, matrix).widenedBy(1, 3);
            assertThat(matrices.rank()).isEqualTo(rank);
            for (int j = 0; j < d; j++) {
                assertThat(matrices.variances(1)[j]).isCloseTo(9 * matrix[j][j], withinPercentage(1e-9));
                for (int k = 0; k < d; k++) {
                    assertThat(matrices.matrix(0)[j][k])
                            .isCloseTo(matrix[j][k], within(1e-12 * Math.sqrt(matrix[j][j] * matrix[k][k])));
                }
            }
        }
    }

    @Test
    void whatIsNoCovarianceIsRefused() {
        assertThatThrownBy(() -> KernelMatrices.identical(1, new double[][] {{1, 2}, {2, 1}}))
                .hasMessageContaining("not positive semidefinite");
        assertThatThrownBy(() -> KernelMatrices.identical(1, new double[][] {{-1}}))
                .hasMessageContaining("not positive semidefinite");
        assertThatThrownBy(() -> KernelMatrices.identical(1, new double[][] {{1, 0.5}, {0, 1}}))
                .hasMessageContaining("not symmetric");
    }

    @Test
    void kernelsOfTheWrongSizeAreRefused() {
        Dataset sample = Samples.regression(RandomStream.seeded(1), 4, 2);
        SmoothingMeasure measure =
                SmoothingMeasure.joint((s, context) -> Kernels.gaussian(KernelMatrices.diagonal(4, 1, 1)));
        assertThatThrownBy(() -> measure.fit(sample, x -> 0, Samples.CONTEXT)).hasMessageContaining("needs 4 on 3");
    }
}
