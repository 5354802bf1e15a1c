package org.genresub.bolstering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.LinearRule;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.junit.jupiter.api.Test;

class BolsteringTest {
    private static final Dataset SAMPLE = Dataset.ofClasses(new double[][] {{-1}, {1}, {2}}, List.of("a", "a", "b"));
    private static final Problem PROBLEM = Problem.of(SAMPLE, LinearRule.of(new double[] {1}, 0), Losses.zeroOne());
    private static final KernelEstimator UNIT = (sample, context) -> Kernels.gaussian(KernelMatrices.diagonal(3, 1));

    private static double[] contributions(SmoothingMeasure measure) {
        return GeneralizedResubstitution.of(measure)
                .estimate(PROBLEM, Context.seeded(1))
                .contributions();
    }

    /** Φ(−1), Φ(1) and Φ(−2) are from a table. */
    @Test
    void semiBolsteringCountsMisclassifiedPointsInFull() {
        assertThat(contributions(Bolstering.inX(UNIT)))
                .containsExactly(new double[] {0.158655254, 0.841344746, 0.022750132}, within(1e-9));
        assertThat(contributions(Bolstering.semi(UNIT)))
                .containsExactly(new double[] {0.158655254, 1, 0.022750132}, within(1e-9));
    }

    @Test
    void semiBolsteringWorksWithAnyKernels() {
        KernelEstimator box = (sample, context) -> Kernels.of(1, (row, u, point) -> point[0] += 4 * u[0] - 2);
        assertThat(contributions(Bolstering.semi(box))).containsExactly(new double[] {0.25, 1, 0}, within(1e-3));
    }

    @Test
    void eachMeasureRefusesTheWrongTask() {
        assertThatThrownBy(() -> contributions(Bolstering.inXY(UNIT)))
                .hasMessageContainingAll("space=xy", "holds classes");
        Dataset numbers = Dataset.of(new double[3][1], new double[3]);
        assertThatThrownBy(() -> Bolstering.semi(UNIT).fit(numbers, x -> 0, Context.seeded(1)))
                .hasMessageContaining("needs a class target");
    }
}
