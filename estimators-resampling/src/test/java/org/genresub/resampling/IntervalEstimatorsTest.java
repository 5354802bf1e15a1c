package org.genresub.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalEstimatorsTest {
    private static final Context CONTEXT = Context.seeded(1);
    private static final int ROWS = 24;
    private static final int FOLDS = 4;

    /** Deals the groups into folds one at a time, and then two at a time. */
    private static final Splitter DEALT = (sample, context) -> {
        List<Integer> groups = IntStream.range(0, sample.rows())
                .mapToObj(sample::group)
                .distinct()
                .toList();
        return IntStream.range(0, 2 * FOLDS)
                .mapToObj(index -> {
                    int[] test = IntStream.range(0, sample.rows())
                            .filter(row ->
                                    groups.indexOf(sample.group(row)) / (1 + index / FOLDS) % FOLDS == index % FOLDS)
                            .toArray();
                    return Split.of(
                            "fold " + index,
                            IntStream.range(0, sample.rows())
                                    .filter(row -> !Ints.contains(test, row))
                                    .toArray(),
                            test);
                })
                .toList();
    };

    private final AtomicInteger fits = new AtomicInteger();

    /** Weighted least squares through the origin. */
    private final Learner slope = new Learner() {
        @Override
        public Predictor fit(Dataset sample, Context context) {
            fits.incrementAndGet();
            double xy = IntStream.range(0, sample.rows())
                    .mapToDouble(i -> sample.weight(i) * sample.x(i, 0) * sample.y(i))
                    .sum();
            double xx = IntStream.range(0, sample.rows())
                    .mapToDouble(i -> sample.weight(i) * sample.x(i, 0) * sample.x(i, 0))
                    .sum();
            return x -> xy / xx * x[0];
        }

        @Override
        public boolean handles(Trait trait) {
            return true;
        }
    };

    private static DatasetBuilder table(int rows, int step) {
        return Dataset.builder()
                .feature("x", IntStream.rangeClosed(1, rows).asDoubleStream().toArray())
                .target(
                        "y",
                        IntStream.range(0, rows)
                                .mapToDouble(i -> 0.5 * i + step * i * i % 11)
                                .toArray());
    }

    private Problem problem(DatasetBuilder table) {
        return Problem.fit(table.build(), slope, Losses.squared(), CONTEXT);
    }

    private static ErrorEstimator named(String spec) {
        return Registry.load().create(Kind.ESTIMATOR, spec, Task.REGRESSION);
    }

    /** intervals.py, beside the file, writes it. */
    @ParameterizedTest
    @CsvFileSource(resources = "intervals.csv", numLinesToSkip = 1)
    void agreesWithNumPyOnTheSameSplits(
            String method, int step, boolean grouped, double value, double lower, double upper) {
        DatasetBuilder table = table(grouped ? 2 * ROWS : ROWS, step);
        if (grouped) {
            table.groups(IntStream.range(0, 2 * ROWS).mapToObj(i -> "g" + i / 2).toList())
                    .weights(IntStream.range(0, 2 * ROWS)
                            .mapToDouble(i -> 1 + i % 3)
                            .toArray());
        }
        ErrorEstimator estimator = switch (method) {
            case "corrected-t" -> Resampling.correctedT(DEALT);
            case "conservative-z" -> Resampling.conservativeZ(DEALT, 2);
            default -> Resampling.nestedCrossValidation(DEALT);
        };
        Estimate estimate = estimator.estimate(problem(table), CONTEXT);
        Interval interval = estimate.interval().orElseThrow();
        assertThat(new double[] {estimate.value(), interval.lower(), interval.upper()})
                .containsExactly(new double[] {value, lower, upper}, within(1e-7));
    }

    @Test
    void theNestedErrorHasACeiling() {
        // Only the first fold has losses, of 1. So mean(a − b) = 1/3, far above K · s²/n with 72 inner losses, a
        // quarter of them 1.
        Dataset sample = table(ROWS, 1)
                .target(
                        "y",
                        IntStream.range(0, ROWS)
                                .mapToDouble(i -> i % FOLDS == 0 ? 1 : 0)
                                .toArray())
                .build();
        Estimate estimate = Resampling.nestedCrossValidation(
                        (rows, context) -> DEALT.splits(rows, context).subList(0, FOLDS))
                .estimate(Problem.fit(sample, (rows, context) -> x -> 0, Losses.squared(), CONTEXT), CONTEXT);
        assertThat((Double) estimate.details().get("standard_error"))
                .isCloseTo(Math.sqrt(FOLDS * (0.25 * 0.75 * 72 / 71) / ROWS), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"corrected-t, 25", "conservative-z, 315", "nested-cv, 150"})
    void countsItsFitsGivesMetricsOfALossAndRefusesTimes(String spec, int count) {
        Problem problem = problem(table(ROWS, 7));
        Estimate loss = named(spec).estimate(problem, CONTEXT);
        assertThat(loss.details()).containsEntry("fits", count);
        assertThat(fits).hasValue(1 + count);
        Estimate rmse = named(spec).estimate(problem, Metrics.rmse(), CONTEXT);
        assertThat(rmse.value()).isCloseTo(Math.sqrt(loss.value()), within(1e-12));
        assertThat(rmse.interval().orElseThrow().upper())
                .isCloseTo(Math.sqrt(loss.interval().orElseThrow().upper()), within(1e-12));
        Problem timed = problem(
                table(ROWS, 7).times(IntStream.range(0, ROWS).asDoubleStream().toArray()));
        assertThatThrownBy(() -> named(spec).estimate(timed, CONTEXT)).hasMessageContaining("order of time");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            corrected-t(splitter=random-splits(count=1)) | 24 | at least 2
            conservative-z | 3 | at least 4 rows
            nested-cv | 9 | at least 2 rows in each fold
            nested-cv(splitter=k-fold(folds=2)) | 24 | 3 folds or more
            nested-cv(splitter=random-splits) | 24 | test each row once
            """)
    void refusesSplitsThatCannotServe(String spec, int rows, String cause) {
        assertThatThrownBy(() -> named(spec).estimate(problem(table(rows, 7)), CONTEXT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aSplitterIsHeldToItsPromises() {
        Problem problem = problem(table(4, 7).groups(List.of("a", "a", "b", "c")));
        Map.of(1, "also fits on its group", 4, "the index 4")
                .forEach((tested, cause) -> assertThatThrownBy(() -> Resampling.resampled((sample, context) ->
                                        List.of(Split.of("mine", new int[] {0}, new int[] {tested})))
                                .estimate(problem, CONTEXT))
                        .hasMessageContainingAll("'mine'", cause));
        assertThatThrownBy(() ->
                        Resampling.resampled((sample, context) -> List.of()).estimate(problem, CONTEXT))
                .hasMessageContaining("no split");
    }

    @Test
    void equalSplitsAreFittedOnce() {
        Context sharing = CONTEXT.withSharedWork();
        Problem problem = problem(table(ROWS, 7));
        double pooled = named("cv(folds=4)").estimate(problem, sharing).value();
        // With folds of one size, the mean of their means is the pooled mean.
        assertThat(named("corrected-t(splitter=k-fold(folds=4))")
                        .estimate(problem, sharing)
                        .value())
                .isCloseTo(pooled, within(1e-12));
        assertThat(fits).hasValue(1 + 4);
    }
}
