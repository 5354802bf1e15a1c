package org.genresub.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Distribution.Moments;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Losses;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PredictiveLawsTest {
    private static final Dataset WIDE =
            Dataset.of(new double[][] {{0, 1}, {1, 3}, {2, 2}, {4, 7}}, new double[] {1, 4, 2, 9});

    private static FittedLaw fit(PredictiveLaw law, Dataset sample) {
        return law.fit(sample, x -> 0, Context.seeded(1));
    }

    /** R: predict(lm(y ~ x), data.frame(x = 10), interval = "prediction", level = 0.9). */
    @Test
    void jeffreysGivesTheClassicalPredictionInterval() {
        Dataset sample = Dataset.builder()
                .feature("x", 1, 2, 4, 5, 7, 8)
                .target("y", 2, 3, 9, 9, 16, 15)
                .build();
        Distribution law =
                fit(PredictiveLaws.bayesPolynomial(Prior.JEFFREYS), sample).at(new double[] {10});
        assertThat(law.moments().orElseThrow().mean()).isCloseTo(20.44, within(1e-10));
        assertThat(law.quantile(0.05)).isCloseTo(16.2688377811, within(1e-6));
        assertThat(law.quantile(0.95)).isCloseTo(24.6111622189, within(1e-6));
    }

    @Test
    void jeffreysNamesTheMendWhenRowsAreTooFew() {
        assertThatThrownBy(() -> fit(PredictiveLaws.bayesPolynomial(Prior.JEFFREYS, 2), WIDE))
                .hasMessageContainingAll("4 rows for 6 coefficients", "prior=weak");
    }

    /** The expected values condition the n × n covariance directly, and integrate over σ with SciPy's quad. */
    @ParameterizedTest
    @CsvSource({
        "1, 3, 3.7270031695575656, 13.101925082796553, 0.9652269723301006",
        "3, 1, 0.4176363397317233, 40.93426517479626, 0.9387761471629915"
    })
    void theWeakPriorWorksWithFewerRowsThanCoefficients(
            double a, double b, double mean, double variance, double belowTen) {
        Distribution law =
                fit(PredictiveLaws.bayesPolynomial(Prior.WEAK, 2), WIDE).at(new double[] {a, b});
        assertThat(law.moments().orElseThrow().mean()).isCloseTo(mean, within(1e-6));
        assertThat(law.moments().orElseThrow().variance()).isCloseTo(variance, within(1e-5));
        assertThat(law.quantile(belowTen)).isCloseTo(10, within(1e-5));
    }

    @ParameterizedTest
    @EnumSource
    void anExactFitOrAConstantTargetLeavesNoVariance(Prior prior) {
        for (double slope : new double[] {0, 2}) {
            double[] x = {1, 2, 3, 4, 5, 6, 7, 8};
            Dataset sample = Dataset.builder()
                    .feature("x", x)
                    .target("y", Arrays.stream(x).map(v -> 1 + slope * v).toArray())
                    .build();
            Distribution law =
                    fit(PredictiveLaws.bayesPolynomial(prior), sample).at(new double[] {10});
            Moments moments = law.moments().orElseThrow();
            assertThat(moments.variance()).isBetween(0.0, 1e-15);
            assertThat(law.quantile(0.3)).isCloseTo(1 + 10 * slope, within(1e-7));
        }
    }

    @Test
    void theDegreeFollowsAPolynomialModel() {
        PredictiveLaw law = PredictiveLaws.bayesPolynomial(Prior.WEAK);
        assertThat(law.fit(WIDE, Predictor.polynomial(3, x -> 0), Context.seeded(1))
                        .details())
                .containsEntry("degree", 3);
        assertThat(fit(law, WIDE).details()).containsEntry("degree", 1);
    }

    @Test
    void theKnnLawCountsThePointItself() {
        Dataset sample = Dataset.ofClasses(new double[][] {{0}, {1}, {3}, {7}}, List.of("a", "b", "b", "b"));
        Problem problem = Problem.of(sample, x -> 1, Losses.zeroOne());
        Estimate estimate = GeneralizedResubstitution.of(Posterior.of(PredictiveLaws.knn(2)))
                .estimate(problem, Context.seeded(1));
        assertThat(estimate.contributions()).containsExactly(0.5, 0.5, 0, 0);
        assertThatThrownBy(() -> fit(PredictiveLaws.ofModel(), sample)).hasMessageContaining("no probabilities");
    }
}
