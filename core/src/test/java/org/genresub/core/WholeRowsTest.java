package org.genresub.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Weights, losses that see x, and targets that are vectors, against closed forms. */
class WholeRowsTest {
    private static final Context CONTEXT = Context.seeded(1);
    private static final double[] X = {1, 2, 4};
    private static final Predictor DOUBLED = Predictor.polynomial(1, x -> 2 * x[0]);
    /** Noise of sd 0.5 on every column that is smoothed. */
    private static final KernelEstimator NOISE = (sample, context) -> Kernels.gaussian(KernelMatrices.diagonal(
            sample.rows(),
            DoubleStream.generate(() -> 0.5).limit(sample.dimension()).toArray()));

    private static final ErrorEstimator IN_X = GeneralizedResubstitution.of(SmoothingMeasure.ofInputs(NOISE));

    /** Its residuals under the model 2x are 1, 0 and −2. */
    private static DatasetBuilder line() {
        return Dataset.builder().feature("x", X).target("y", 3, 4, 6);
    }

    private static Dataset pair() {
        return Dataset.joint(List.of(
                line().build(),
                Dataset.builder().feature("x", X).target("z", -1, 0, -4).build()));
    }

    @Test
    void weightsWeightTheRows() {
        Problem problem = Problem.of(line().weights(2, 1, 5).build(), DOUBLED, Losses.squared());
        assertThat(GeneralizedResubstitution.resubstitution()
                        .estimate(problem, CONTEXT)
                        .value())
                .isCloseTo(22.0 / 8, within(1e-12));
        Estimate smoothed = IN_X.estimate(problem, CONTEXT);
        assertThat(smoothed.value()).isCloseTo(22.0 / 8 + 1, within(1e-12));
        assertThat(smoothed.contributions())
                .containsExactly(new double[] {2 * 6 / 8.0, 3 / 8.0, 5 * 15 / 8.0}, within(1e-12));
        assertThatThrownBy(() -> line().weights(1, 0, 1).build()).hasMessageContaining("row 2");
    }

    /** With e ~ N(0, 1/4), E (x + e)(r − 2e)² = x(r² + 1) − r. */
    @Test
    void aLossSeesTheDrawnX() {
        RowLoss scaled = (rows, i) -> rows.x(i, 0) * Math.pow(rows.target(i) - rows.prediction(i), 2);
        Problem problem = Problem.of(line().build(), DOUBLED, scaled);
        assertThat(GeneralizedResubstitution.resubstitution()
                        .estimate(problem, CONTEXT)
                        .value())
                .isCloseTo(17.0 / 3, within(1e-12));
        assertThat(IN_X.estimate(problem, CONTEXT).value()).isCloseTo((1 + 2 + 22) / 3.0, within(5e-3));
        assertThatThrownBy(() -> scaled.of(1, 2)).hasMessageContaining("whole rows");
    }

    /** The second model is −x, with residuals 0, 2 and 0. Noise on x adds (2² + 1²)/4, and noise on the two targets 2/4. */
    @Test
    void aVectorTargetHasExactIntegrals() {
        Problem problem = Problem.of(
                pair(),
                Predictor.joint(List.of(DOUBLED, Predictor.polynomial(1, x -> -x[0]))),
                Losses.squaredEuclidean());
        assertThat(GeneralizedResubstitution.resubstitution()
                        .estimate(problem, CONTEXT)
                        .value())
                .isCloseTo(3, within(1e-12));
        assertThat(IN_X.estimate(problem, CONTEXT).value()).isCloseTo(3 + 1.25, within(1e-12));
        assertThat(GeneralizedResubstitution.of(SmoothingMeasure.joint(NOISE), Integrators.exact())
                        .estimate(problem, CONTEXT)
                        .value())
                .isCloseTo(3 + 1.25 + 0.5, within(1e-12));
        assertThat(GeneralizedResubstitution.resubstitution()
                        .estimate(problem.withLoss(Losses.euclidean()), CONTEXT)
                        .value())
                .isCloseTo(5.0 / 3, within(1e-12));
    }

    @Test
    void theMahalanobisLossWhitens() {
        Predictor model = Predictor.joint(List.of(DOUBLED, x -> -x[0]));
        // The inverse of this matrix is [[2, −1], [−1, 1]], so the losses are 2, 4 and 8.
        Loss given = Losses.mahalanobis(new double[][] {{1, 1}, {1, 2}}, true);
        assertThat(GeneralizedResubstitution.resubstitution()
                        .estimate(Problem.of(pair(), model, given), CONTEXT)
                        .value())
                .isCloseTo(14.0 / 3, within(1e-12));
        // From their own mean, n rows of k targets lie at a mean squared distance of k(n − 1)/n.
        Predictor means = Predictor.joint(List.of(x -> 13.0 / 3, x -> -5.0 / 3));
        assertThat(GeneralizedResubstitution.resubstitution()
                        .estimate(Problem.of(pair(), means, Losses.mahalanobis(new double[0][], true)), CONTEXT)
                        .value())
                .isCloseTo(4.0 / 3, within(1e-12));
        assertThatThrownBy(() -> Losses.mahalanobis(new double[][] {{1, 1}, {1, 1}}, true))
                .hasMessageContaining("positive definite");
    }

    @Test
    void aPartThatDeclaresNothingIsRefused() {
        Dataset gaps = Dataset.builder()
                .keepingGaps()
                .feature("x", 1, Double.NaN, 3)
                .target("y", 1, 2, 3)
                .build();
        Learner released = (sample, context) -> DOUBLED;
        assertThatThrownBy(() -> Problem.fit(gaps, released, Losses.squared(), CONTEXT))
                .hasMessageContaining("cannot handle missing cells");
        assertThatThrownBy(() -> Problem.fit(line().weights(1, 2, 3).build(), released, Losses.squared(), CONTEXT))
                .hasMessageContaining("cannot handle weights");
        assertThatThrownBy(() -> IN_X.estimate(Problem.of(gaps, x -> 2, Losses.squared()), CONTEXT))
                .hasMessageContaining("cannot handle missing cells");
        assertThatThrownBy(() -> Problem.of(pair(), DOUBLED, Losses.squared())).hasMessageContaining("several targets");
        assertThat(GeneralizedResubstitution.resubstitution()
                        .estimate(Problem.of(gaps, x -> 2, Losses.squared()), CONTEXT)
                        .value())
                .isCloseTo(2.0 / 3, within(1e-12));
    }

    @Test
    void gapsAndUnlabelledRowsTakeTheSamplesColumns() {
        Dataset sample = Dataset.builder()
                .keepingGaps()
                .textFeature("t", Arrays.asList("c", null, "a"))
                .feature("x", X)
                .target("y", X)
                .unlabelled(Dataset.builder().feature("x", 7, 8).textFeature("t", List.of("b", "c")))
                .build();
        assertThat(sample.columnNames()).containsExactly("t=a", "t=b", "t=c", "x");
        assertThat(sample.xRows(0, 3)).containsExactly(0, 0, 1, 1, Double.NaN, Double.NaN, Double.NaN, 2, 1, 0, 0, 4);
        assertThat(sample.unlabelled()).isDeepEqualTo(new double[][] {{0, 1, 0, 7}, {0, 0, 1, 8}});
        assertThat(sample.select(0, 2).has(Trait.GAPS)).isFalse();
        assertThatThrownBy(() ->
                        line().unlabelled(Dataset.builder().feature("w", 1)).build())
                .hasMessageContaining("lack the feature x");
    }
}
