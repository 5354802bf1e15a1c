package org.genresub.predictors.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;

/** The expected values are from scikit-learn 1.2.1: StandardScaler, then GaussianProcessRegressor(alpha=0, normalize_y=True). */
class GaussianProcessLearnerTest {
    private static final double[] POINTS = {1.5, 120, 7.2, 171, 12, 90};
    private static final Context CONTEXT = Context.seeded(1);

    private static Dataset sample(double unit) {
        double[][] x = new double[30][];
        double[] y = new double[30];
        for (int i = 0; i < 30; i++) {
            x[i] = new double[] {i * 7 % 30 / 3.0, 100 + i * 11 % 17 * 5.0};
            y[i] = Math.sin(x[i][0]) + x[i][1] / 40 + (i * i % 13 - 6) / 30.0;
            x[i][0] *= unit;
        }
        return Dataset.of(x, y);
    }

    /** RBF(0.8) + WhiteKernel(0.1), not optimised. */
    @Test
    void fixedSettingsMatchScikitLearn() {
        Learner learner = Registry.load().create(Kind.MODEL, "gp(length=0.8, noise=0.1)", Task.REGRESSION);
        assertThat(learner.fit(sample(1), CONTEXT).predictAll(POINTS, 2))
                .containsExactly(new double[] {3.8425411734600288, 5.048780565851505, 2.724671589287007}, within(1e-9));
    }

    /** ConstantKernel() * RBF() + WhiteKernel(), with 10 restarts. The search here stops within 0.4 % of the length. */
    @Test
    void chosenSettingsMatchScikitLearn() {
        Predictor model = GaussianProcessLearner.of().fit(sample(1), CONTEXT);
        assertThat(model.predictAll(POINTS, 2))
                .containsExactly(new double[] {4.01724, 5.19600, 2.93547}, within(0.005));
        Distribution law = model.law().orElseThrow().at(new double[] {1.5, 120});
        assertThat(Math.sqrt(law.moments().orElseThrow().variance())).isCloseTo(0.186587, withinPercentage(1));
    }

    @Test
    void doesNotDependOnAUnit() {
        assertThat(GaussianProcessLearner.of().fit(sample(1e6), CONTEXT).predict(new double[] {1.5e6, 120}))
                .isCloseTo(
                        GaussianProcessLearner.of().fit(sample(1), CONTEXT).predict(new double[] {1.5, 120}),
                        within(1e-9));
    }

    @Test
    void predictsAConstantTargetAndASingleRow() {
        Dataset constant = Dataset.of(new double[][] {{1, 7}, {2, 7}, {2, 7}}, new double[] {0.1, 0.1, 0.1});
        for (Dataset sample : List.of(constant, constant.select(0))) {
            assertThat(GaussianProcessLearner.of().fit(sample, CONTEXT).predict(new double[] {9, 3}))
                    .isEqualTo(0.1);
        }
    }

    @Test
    void namesWhatItCannotFit() {
        Dataset twice = sample(1).select(0, 0, 1);
        assertThatThrownBy(() -> GaussianProcessLearner.of().withNoise(1e-300).fit(twice, CONTEXT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("larger noise");
        assertThatThrownBy(() -> GaussianProcessLearner.of().fit(twice.select(new int[3001]), CONTEXT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Use forest");
    }
}
