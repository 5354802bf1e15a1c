package org.genresub.core.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.genresub.core.Dataset;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    /** The line goes through the weighted means of the two groups: 3 at x = 0, and 10 at x = 1. */
    @Test
    void fitsWithWeightsAndReportsADeficientRank() {
        LeastSquares fit = LeastSquares.linear(Dataset.builder()
                .feature("x", 0, 0, 1)
                .feature("twice", 0, 0, 2)
                .target("y", 0, 4, 10)
                .weights(1, 3, 2)
                .build());
        assertThat(fit.predict(new double[] {2, 4})).isCloseTo(17, within(1e-12));
        assertThat(fit.residualSquares()).isCloseTo(9 + 3, within(1e-12));
        assertThat(fit.coefficientCount()).isEqualTo(3);
        assertThat(fit.rank()).isEqualTo(2);
        assertThat(fit.leaveOneOutPredictions()).startsWith(new double[] {4, 0}, within(1e-12));
        assertThat(fit.leaveOneOutPredictions()[2]).isNaN();
    }
}
