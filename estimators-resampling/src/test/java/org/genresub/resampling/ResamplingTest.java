package org.genresub.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;

class ResamplingTest {
    private static final Context CONTEXT = Context.seeded(1).withWarningsTo(warning -> {});
    private static final Learner MEAN = (sample, context) -> {
        double mean = Stats.mean(sample.targets());
        return x -> mean;
    };

    private final List<Dataset> fits = new ArrayList<>();

    private static DatasetBuilder counting(int n) {
        double[] values = IntStream.range(0, n).asDoubleStream().toArray();
        return Dataset.builder().feature("x", values).target("y", values);
    }

    private static Estimate estimate(ErrorEstimator estimator, Dataset sample, Learner learner) {
        return estimator.estimate(
                Problem.fit(sample, learner, sample.classes().isEmpty() ? Losses.squared() : Losses.zeroOne(), CONTEXT),
                CONTEXT);
    }

    /** Runs an estimator with a learner that predicts 0 and notes what each refit saw. */
    private Estimate record(ErrorEstimator estimator, Dataset sample) {
        fits.clear();
        Estimate estimate = estimate(estimator, sample, (part, context) -> {
            fits.add(part);
            return x -> 0;
        });
        fits.remove(0);
        return estimate;
    }

    @Test
    void leavingOneOutOfAMeanHasAClosedForm() {
        // (n/(n − 1))² times the variance (n² − 1)/12 of 0..n−1.
        double expected = 100.0 / 81 * 99 / 12;
        assertThat(estimate(Resampling.leaveOneOut(), counting(10).build(), MEAN)
                        .value())
                .isCloseTo(expected, within(1e-12));
        assertThat(estimate(Resampling.crossValidation(10, 3), counting(10).build(), MEAN)
                        .value())
                .isCloseTo(expected, within(1e-12));
    }

    @Test
    void unequalFoldsArePooled() {
        assertThat(record(Resampling.crossValidation(3, 2), counting(7).build()).value())
                .isCloseTo(13, within(1e-12));
        assertThat(fits).extracting(Dataset::rows).containsExactly(4, 5, 5, 4, 5, 5);
    }

    @Test
    void classesAreStratified() {
        Dataset sample = counting(50)
                .classTarget(
                        "y",
                        IntStream.range(0, 50).mapToObj(i -> i < 10 ? "a" : "b").toList())
                .build();
        Map.of(
                        Resampling.crossValidation(5, 2),
                        8,
                        Resampling.holdout(0.3),
                        7,
                        Resampling.bootstrap(BootstrapRule.OUT_OF_BAG, 5),
                        10)
                .forEach((estimator, rare) -> {
                    record(estimator, sample);
                    assertThat(fits)
                            .isNotEmpty()
                            .allSatisfy(
                                    fit -> assertThat(Stats.classCounts(fit)).containsExactly(rare, 4 * rare));
                });
    }

    @Test
    void groupsStayTogether() {
        Dataset sample = counting(36)
                .groups(IntStream.range(0, 36).mapToObj(i -> "g" + i % 12).toList())
                .build();
        for (ErrorEstimator estimator : List.of(
                Resampling.crossValidation(4, 2),
                Resampling.leaveOneOut(),
                Resampling.holdout(0.25),
                Resampling.bootstrap(BootstrapRule.POINT_632, 9))) {
            record(estimator, sample);
            assertThat(fits).isNotEmpty().allSatisfy(fit -> {
                long groups = IntStream.range(0, fit.rows())
                        .map(fit::group)
                        .distinct()
                        .count();
                assertThat(groups).isLessThan(12);
                assertThat(Arrays.stream(fit.targets()).distinct().count()).isEqualTo(3 * groups);
            });
        }
    }

    @Test
    void theBootstrapAveragesByRowAndCountsResamplesThatLeaveNothingOut() {
        // With y = 0 and 1, a fit that leaves a row out misses it by 1, and half of the resamples leave nothing out.
        Dataset sample = counting(2).build();
        Estimate outOfBag = estimate(Resampling.bootstrap(BootstrapRule.OUT_OF_BAG, 400), sample, MEAN);
        assertThat(outOfBag.value()).isEqualTo(1);
        assertThat((Integer) outOfBag.details().get("skipped_resamples")).isBetween(160, 240);
        assertThat(estimate(Resampling.bootstrap(BootstrapRule.POINT_632, 50), sample, MEAN)
                        .value())
                .isCloseTo(0.368 * 0.25 + 0.632, within(1e-12));
    }

    @Test
    void the632PlusRuleIsEfronAndTibshiranis() {
        // Their weight form: w = 0.632 / (1 − 0.368 R), here with R = 0.5.
        double weight = 0.632 / (1 - 0.368 * 0.5);
        assertThat(Bootstrap.plus(0.1, 0.3, 0.5)).isCloseTo((1 - weight) * 0.1 + weight * 0.3, within(1e-12));
        assertThat(Bootstrap.plus(0, 0.5, 0.5)).isCloseTo(0.5, within(1e-12));
        assertThat(Bootstrap.plus(0.3, 0.2, 0.5)).isCloseTo(0.368 * 0.3 + 0.632 * 0.2, within(1e-12));
    }

    @Test
    void theNoInformationErrorIsTheMeanOverAllPairs() {
        Dataset numbers = counting(9).build();
        Dataset classes = counting(9)
                .classTarget(
                        "y",
                        IntStream.range(0, 9).mapToObj(i -> "c" + i * i % 7).toList())
                .build();
        for (Problem problem : List.of(
                Problem.of(numbers, x -> x[0] % 3, Losses.squared()),
                Problem.of(numbers, x -> x[0] % 3, Losses.pinball(0.2)),
                Problem.of(classes, x -> x[0] % 2, Losses.zeroOne()))) {
            double[] predictions = problem.predictions();
            double expected = IntStream.range(0, 81)
                            .mapToDouble(k -> problem.loss().of(problem.sample().y(k / 9), predictions[k % 9]))
                            .sum()
                    / 81;
            assertThat(Bootstrap.noInformation(problem, predictions, CONTEXT)).isCloseTo(expected, within(1e-12));
        }
    }

    @Test
    void theIntervalHoldsTheTrueErrorOfAMeanAboutNineTimesInTen() {
        RandomStream random = RandomStream.seeded(1);
        int covered = 0;
        for (int trial = 0; trial < 1000; trial++) {
            double[] y = DoubleStream.generate(random::nextGaussian).limit(30).toArray();
            double truth = 1 + Math.pow(Stats.mean(y), 2);
            covered += estimate(
                                    Resampling.crossValidation(10, 1),
                                    counting(30).target("y", y).build(),
                                    MEAN)
                            .interval()
                            .orElseThrow()
                            .contains(truth)
                    ? 1
                    : 0;
        }
        assertThat(covered).isBetween(880, 980);
    }

    @Test
    void noErrorsStillLeaveRoomForSome() {
        Dataset sample = counting(20)
                .classTarget(
                        "y", IntStream.range(0, 20).mapToObj(i -> "c" + i % 2).toList())
                .build();
        Interval interval = estimate(Resampling.leaveOneOut(), sample, (part, context) -> x -> x[0] % 2)
                .interval()
                .orElseThrow();
        assertThat(interval.lower()).isZero();
        // At least the exact one-sided 95 % bound, 1 − 0.05^(1/20).
        assertThat(interval.upper()).isBetween(0.139, 0.25);
    }

    @Test
    void aFailingFoldIsNamedWithItsCause() {
        Learner fussy = (sample, context) -> {
            if (sample.rows() < 10 && sample.y(0) != 0) {
                throw new IllegalStateException("row one is gone");
            }
            return x -> 0;
        };
        assertThatThrownBy(() ->
                        estimate(Resampling.crossValidation(5, 1), counting(10).build(), fussy))
                .hasMessageMatching("In fold \\d of 5: .*row one is gone.*");
    }

    @Test
    void aModelFittedElsewhereIsRefused() {
        assertThatThrownBy(() -> Resampling.holdout(0.5)
                        .estimate(Problem.of(counting(4).build(), x -> 0, Losses.squared()), CONTEXT))
                .hasMessageContaining("fitted elsewhere");
    }
}
