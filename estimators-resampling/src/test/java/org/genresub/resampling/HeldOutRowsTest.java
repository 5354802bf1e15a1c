package org.genresub.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.junit.jupiter.api.Test;

/** Weights, times and metrics, with the learner that predicts its rows' weighted mean. */
class HeldOutRowsTest {
    private final List<List<Integer>> fitted = new ArrayList<>();
    private final Context context = Context.seeded(1).withSharedWork().withWarningHandler(warning -> {});

    private Problem problem(DatasetBuilder builder) {
        Learner mean = new Learner() {
            @Override
            public Predictor fit(Dataset sample, Context unused) {
                fitted.add(IntStream.range(0, sample.rows())
                        .mapToObj(sample::rowNumber)
                        .toList());
                double value = IntStream.range(0, sample.rows())
                                .mapToDouble(i -> sample.weight(i) * sample.y(i))
                                .sum()
                        / IntStream.range(0, sample.rows())
                                .mapToDouble(sample::weight)
                                .sum();
                return x -> value;
            }

            @Override
            public boolean handles(Trait trait) {
                return trait == Trait.WEIGHTS;
            }
        };
        Problem problem = Problem.fit(builder.build(), mean, Losses.squared(), context);
        fitted.clear();
        return problem;
    }

    private static DatasetBuilder rows(double... y) {
        return Dataset.builder().feature("x", y).target("y", y);
    }

    /** Left out in turn, the rows are predicted as 4, 3 and 2. */
    @Test
    void weightsCountInTheFitsTheLossAndTheMetrics() {
        Problem problem = problem(rows(0, 3, 6).weights(1, 2, 1));
        ErrorEstimator loo = Resampling.leaveOneOut();
        assertThat(loo.estimate(problem, context).value()).isCloseTo(32.0 / 4, within(1e-12));
        assertThat(loo.estimate(problem, Metrics.mae(), context).value()).isCloseTo(8.0 / 4, within(1e-12));
        assertThat(loo.estimate(problem, Metrics.r2(), context).value()).isCloseTo(1 - 32.0 / 18, within(1e-12));
        assertThat(fitted).hasSize(3);
    }

    @Test
    void theBootstrapsNoInformationRateIsWeighted() {
        Problem problem = problem(rows(0, 3, 6).weights(1, 2, 1));
        assertThat(Bootstrap.noInformation(problem, problem.predictions(), context))
                .isCloseTo(18.0 / 4, within(1e-12));
    }

    @Test
    void repeatsShareTheirFirstFolds() {
        Problem problem = problem(rows(1, 5, 2, 8, 3, 9));
        Resampling.crossValidation(3, 1).estimate(problem, context);
        WeightedRows held =
                Resampling.crossValidation(3, 2).rows(problem, context).orElseThrow();
        assertThat(fitted).hasSize(6);
        assertThat(held.size()).isEqualTo(12);
        assertThat(Metrics.rmse().of(held))
                .isCloseTo(
                        Math.sqrt(Resampling.crossValidation(3, 2)
                                .estimate(problem, context)
                                .value()),
                        within(1e-12));
    }

    @Test
    void withTimesEveryFitIsOnThePast() {
        Problem problem = problem(rows(8, 1, 2, 3, 4, 5, 6, 7).times(80, 10, 20, 30, 40, 50, 60, 70));
        // 5 and 6 are predicted as 2.5, and 7 and 8 as 3.5.
        assertThat(Resampling.crossValidation(2, 1).estimate(problem, context).value())
                .isCloseTo((6.25 + 12.25 + 12.25 + 20.25) / 4, within(1e-12));
        assertThat(fitted).containsExactly(List.of(2, 3, 4, 5), List.of(2, 3, 4, 5, 6, 7));
        assertThat(Resampling.holdout(0.25).estimate(problem, context).value())
                .isCloseTo((12.25 + 20.25) / 2, within(1e-12));
        assertThatThrownBy(() -> Resampling.leaveOneOut().estimate(problem, context))
                .hasMessageContaining("order of time");
    }

    @Test
    void rowsOfOneTimeStayTogether() {
        Resampling.crossValidation(10, 1)
                .estimate(problem(rows(1, 2, 3, 4, 5, 6).times(1, 1, 2, 2, 3, 3)), context);
        assertThat(fitted).containsExactly(List.of(1, 2), List.of(1, 2, 3, 4));
        assertThatThrownBy(() -> Resampling.crossValidation(2, 1)
                        .estimate(problem(rows(1, 2).times(1, 1)), context))
                .hasMessageContaining("same time");
    }
}
