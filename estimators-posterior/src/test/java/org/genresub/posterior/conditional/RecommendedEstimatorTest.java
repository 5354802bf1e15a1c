package org.genresub.posterior.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.junit.jupiter.api.Test;

/** The parts are stand-ins with given values, so that each rule shows alone. */
class RecommendedEstimatorTest {
    private static final Learner LEARNER = (sample, context) -> x -> x[0];
    private static final ErrorEstimator FAILING = (problem, context) -> {
        throw new BadInputException("It broke.");
    };
    private static final ErrorEstimator UNASKED = (problem, context) -> {
        throw new OutOfMemoryError("This part must not run.");
    };

    private final List<String> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningHandler(warning -> warnings.add(warning.code()));

    private static ErrorEstimator giving(double value) {
        return (problem, context) -> {
            double[] contributions = new double[problem.sample().rows()];
            Arrays.fill(contributions, value);
            return Estimate.ofContributions(contributions, 0)
                    .withInterval(new Interval(0.8 * value, 1.25 * value, 0.9));
        };
    }

    private Problem refittable(Dataset sample) {
        return Problem.fit(sample, LEARNER, Losses.squared(), context);
    }

    private Estimate estimate(int rows, ErrorEstimator conditional, ErrorEstimator... cv) {
        return RecommendedEstimator.of(conditional, List.of(cv))
                .estimate(refittable(Samples.linear(rows, 1, 1)), context);
    }

    private static double weight(Estimate estimate) {
        return (Double) Objects.requireNonNull(estimate.details().get("cv_weight"));
    }

    @Test
    void isTheWeightedGeometricMeanAndItsMetricsFollowIt() {
        Estimate blend = estimate(100, giving(2), giving(3));
        assertThat(weight(blend)).isBetween(0.1, 0.9);
        assertThat(blend.value()).isCloseTo(2 * Math.pow(1.5, weight(blend)), within(1e-12));
        assertThat(blend.contributions()).hasSize(100);
        assertThat(blend.interval().orElseThrow().lower()).isBetween(0.7 * blend.value(), 0.9 * blend.value());
        assertThat(RecommendedEstimator.of(giving(2), List.of(giving(3)))
                        .estimate(refittable(Samples.linear(100, 1, 1)), Metrics.rmse(), context)
                        .value())
                .isEqualTo(Math.sqrt(blend.value()));
    }

    @Test
    void theWeightMovesSmoothlyToCrossValidationWithRowsAndDisagreement() {
        double[] byRows = IntStream.rangeClosed(1, 105)
                .mapToDouble(k -> weight(estimate(20 * k, giving(2), giving(2))))
                .toArray();
        double[] byDistance = IntStream.range(0, 200)
                .mapToDouble(k -> weight(estimate(50, giving(2), giving(2 + 0.05 * k))))
                .toArray();
        for (double[] weights : List.of(byRows, byDistance)) {
            assertThat(weights).isSorted();
            assertThat(weights[0]).isLessThan(0.4);
            assertThat(weights[weights.length - 1]).isGreaterThan(0.95);
            assertThat(IntStream.range(1, weights.length).allMatch(k -> weights[k] - weights[k - 1] < 0.06))
                    .isTrue();
        }
    }

    @Test
    void withoutALearnerItIsConditional() {
        Estimate alone = RecommendedEstimator.of(giving(2), List.of(UNASKED))
                .estimate(Problem.of(Samples.linear(5000, 1, 1), x -> x[0], Losses.squared()), context);
        assertThat(alone.value()).isEqualTo(2);
        assertThat(weight(alone)).isZero();
    }

    @Test
    void withGroupsOrManyRowsItIsCrossValidationAndCheaperAsRowsGrow() {
        Dataset grouped = Samples.builder(Samples.linear(30, 1, 1))
                .groups(IntStream.range(0, 30).mapToObj(i -> "g" + i / 3).toList())
                .build();
        assertThat(RecommendedEstimator.of(UNASKED, List.of(giving(3)))
                        .estimate(refittable(grouped), context)
                        .value())
                .isEqualTo(3);
        assertThat(warnings).as("the lambda declares no groups").containsExactly("groups-ignored");
        warnings.clear();
        assertThat(estimate(2500, UNASKED, UNASKED, UNASKED, giving(3)).value()).isEqualTo(3);
        assertThat(estimate(1000, giving(3), UNASKED, giving(3), UNASKED).value())
                .isCloseTo(3, within(1e-12));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aPartThatFailsOrIsAbsurdLeavesTheOtherWithAWarning() {
        assertThat(estimate(50, FAILING, giving(3)).value()).isEqualTo(3);
        assertThat(estimate(50, giving(2), FAILING).value()).isEqualTo(2);
        assertThat(estimate(2500, giving(2), FAILING).value()).isEqualTo(2);
        assertThat(estimate(50, giving(1e9), giving(3)).value()).isEqualTo(3);
        assertThat(estimate(50, giving(2), giving(1e9)).value()).isEqualTo(2);
        assertThat(warnings).hasSize(5).containsOnly("one-part-failed");
        assertThatThrownBy(() -> estimate(50, FAILING, FAILING)).hasMessage("It broke.");
    }

    /** The third column is the product of the others, which draws do not keep. */
    @Test
    void refusesAnAbsurdFigureForAModelFittedElsewhereAndRealRowsMendIt() {
        UnaryOperator<double[]> withProduct = x -> new double[] {x[0], x[1], x[0] * x[1]};
        Dataset sample = Samples.mapped(Samples.linear(100, 2, 1), withProduct);
        Predictor model = x -> 2 * x[0] + 1e9 * (x[2] - x[0] * x[1]);
        ErrorEstimator recommended = RecommendedEstimator.of(ConditionalEstimator.of(), List.of(UNASKED));
        assertThatThrownBy(() -> recommended.estimate(Problem.of(sample, model, Losses.squared()), context))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("training error", "unlabelled");
        Dataset more = Samples.linear(300, 2, 2);
        Dataset mended = sample.withUnlabelled(
                IntStream.range(0, 300).mapToObj(more::x).map(withProduct).toArray(double[][]::new));
        // The noise has the variance 1, which 100 rows tell with a standard error of 0.14.
        assertThat(recommended
                        .estimate(Problem.of(mended, model, Losses.squared()), context)
                        .value())
                .isCloseTo(1, within(3 * 0.14));
    }
}
