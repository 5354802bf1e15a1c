package org.genresub.posterior.conditional.internal.blend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Estimate.Rows;
import org.genresub.core.Interval;
import org.genresub.core.Metric;
import org.genresub.core.Metrics;
import org.genresub.core.Task;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.loss.NetBenefit;
import org.junit.jupiter.api.Test;

/** The formulas of the manual, worked by hand. */
class BlendTest {
    private static final ErrorScale POSITIVE = new ErrorScale(0, Double.POSITIVE_INFINITY);
    private static final ErrorScale SHARE = new ErrorScale(0, 1);

    /** Its interval reaches a factor 2 each way. */
    private static Estimate part(double value) {
        return part(value, value / 2, 2 * value);
    }

    private static Estimate part(double value, double lower, double upper) {
        return Estimate.of(value).withInterval(new Interval(lower, upper, 0.9));
    }

    private static Dataset rows(int n, Task task) {
        double[] x = IntStream.range(0, n).asDoubleStream().toArray();
        DatasetBuilder builder = Dataset.builder().feature("x", x);
        return (task == Task.REGRESSION
                        ? builder.target("y", x)
                        : builder.classTarget(
                                "y",
                                IntStream.range(0, n).mapToObj(i -> "c" + i % 2).toList()))
                .build();
    }

    private static Estimate blend(
            Blend blend, int n, double aboveLaw, Estimate drawn, Estimate standIn, Estimate... cv) {
        ErrorEstimator any = (problem, context) -> drawn;
        return blend.of(
                Optional.of(drawn.withParts(List.of(new Estimate.Part(any, Rows.ARTIFICIAL, "", 1, aboveLaw)))),
                Optional.of(standIn.madeBy(any, Rows.STOOD_IN, "")),
                Stream.of(cv).map(one -> one.madeBy(any, Rows.HELD_OUT, "")).findFirst(),
                () -> n,
                Level.STANDARD);
    }

    private static Estimate numbers(int n, double aboveLaw, Estimate drawn, Estimate standIn, Estimate... cv) {
        return blend(new Blend(rows(n, Task.REGRESSION), POSITIVE, Optional.empty()), n, aboveLaw, drawn, standIn, cv);
    }

    private static Estimate classes(Optional<Metric> metric, Estimate drawn, Estimate standIn, Estimate... cv) {
        return blend(
                new Blend(
                        rows(200, Task.CLASSIFICATION),
                        metric.map(ErrorScale::of).orElse(SHARE),
                        metric),
                200,
                0,
                drawn,
                standIn,
                cv);
    }

    /** The end of Wilson's interval around a half whose length there, to first order, is this. */
    private static double wilson(double length) {
        return 0.5 + length / Math.sqrt(1 + 4 * length * length);
    }

    @Test
    void partsThatAgreeKeepTheirValueAndGetTheFactors() {
        Estimate blend = numbers(200, 0, part(2), part(2));
        assertThat(blend.value()).isCloseTo(2, within(1e-12));
        assertThat(blend.share(Rows.STOOD_IN)).isCloseTo(0.1 / 1.1, within(1e-12));
        assertThat(blend.details()).containsEntry("stand_in_weight", blend.share(Rows.STOOD_IN));
        assertThat(blend.interval().orElseThrow().lower()).isCloseTo(2 * Math.pow(2, -0.87), within(1e-9));
        assertThat(blend.interval().orElseThrow().upper()).isCloseTo(2 * Math.pow(2, 0.96), within(1e-9));
    }

    @Test
    void theHeldOutFigureGainsByDisagreeingAndByWhatLiesAboveTheLaw() {
        assertThat(numbers(200, 0, part(2), part(1)).value()).isCloseTo(Math.pow(2, 1 / 1.3), within(1e-9));
        assertThat(numbers(200, 0, part(1), part(2)).share(Rows.STOOD_IN)).isCloseTo(0.225 / 1.225, within(1e-9));
        assertThat(numbers(200, 0.5, part(2), part(2)).share(Rows.STOOD_IN)).isCloseTo(1.1 / 2.1, within(1e-12));
    }

    @Test
    void standInsThatExplainLittleLoseTheirWeightToTheOtherParts() {
        ErrorEstimator any = (problem, context) -> part(2);
        BiFunction<Double, Optional<Estimate>, Estimate> blend =
                (unexplained, cv) -> new Blend(rows(200, Task.REGRESSION), POSITIVE, Optional.empty())
                        .of(
                                Optional.of(part(2).madeBy(any, Rows.ARTIFICIAL, "")),
                                Optional.of(part(2).withParts(
                                                List.of(new Estimate.Part(any, Rows.STOOD_IN, "", 1, unexplained)))),
                                cv,
                                () -> 2000,
                                Level.STANDARD);
        assertThat(blend.apply(0.4, Optional.empty()).share(Rows.STOOD_IN)).isCloseTo(0.5, within(1e-12));
        assertThat(blend.apply(0.55, Optional.empty()).share(Rows.STOOD_IN)).isCloseTo(0.25, within(1e-12));
        assertThat(blend.apply(0.75, Optional.empty()).share(Rows.ARTIFICIAL)).isEqualTo(1);
        assertThat(blend.apply(0.75, Optional.of(part(2).madeBy(any, Rows.HELD_OUT, "")))
                        .share(Rows.HELD_OUT))
                .isCloseTo(0.5, within(1e-12));
    }

    @Test
    void detailsAreNotReadBack() {
        Estimate decorated = part(2).withDetail("above_law", 0.9).withDetail("effective_rows", 1e6);
        assertThat(numbers(200, 0, decorated, decorated).share(Rows.STOOD_IN)).isCloseTo(0.1 / 1.1, within(1e-12));
    }

    @Test
    void crossValidationSharesWithTheStandInsUntilItHasAll() {
        Estimate small = numbers(200, 0, part(2), part(2), part(2));
        assertThat(small.share(Rows.HELD_OUT)).isCloseTo(small.share(Rows.STOOD_IN), within(1e-12));
        Estimate large = numbers(2000, 0, part(5), part(3), part(2));
        assertThat(large.share(Rows.HELD_OUT)).isEqualTo(1);
        assertThat(large.value()).isCloseTo(2, within(1e-12));
        assertThat(large.interval().orElseThrow().upper()).isCloseTo(4, within(1e-9));
    }

    @Test
    void anErrorRateIsAPlainMeanWithOneMoreRowThatIsHalfWrong() {
        Function<Double, Estimate> rate = value -> Estimate.ofContributions(
                        DoubleStream.generate(() -> value).limit(200).toArray(), 0)
                .withInterval(new Interval(value - 0.05, value + 0.05, 0.9));
        // The held-out figure is better by one arm, so its odds are 0.1 + 0.2.
        Estimate blend = classes(Optional.empty(), rate.apply(0.2), rate.apply(0.15));
        assertThat(blend.value()).isCloseTo((200 * (0.2 - 0.05 * 0.3 / 1.3) + 0.5) / 201, within(1e-12));
    }

    @Test
    void aRankingLeansMoreOnHeldOutRowsAndLessOnPooledFolds() {
        Estimate same = part(0.8, 0.7, 0.9);
        Estimate blend = classes(Optional.of(Metrics.auc()), same, same, same);
        assertThat(blend.share(Rows.ARTIFICIAL)).isCloseTo(0.75, within(1e-12));
        assertThat(blend.share(Rows.HELD_OUT)).isCloseTo(0.25 / 6, within(1e-12));
    }

    @Test
    void aHigherFigureIsTheBetterOneForARanking() {
        Optional<Metric> auc = Optional.of(Metrics.auc());
        double better = 1.0 / 3 + 0.2;
        double worse = 1.0 / 3 + 0.5 / 4;
        assertThat(classes(auc, part(0.7, 0.6, 0.8), part(0.8, 0.7, 0.9)).value())
                .isCloseTo(0.7 + 0.1 * better / (1 + better), within(1e-9));
        assertThat(classes(auc, part(0.8, 0.7, 0.9), part(0.7, 0.6, 0.8)).value())
                .isCloseTo(0.8 - 0.1 * worse / (1 + worse), within(1e-9));
    }

    @Test
    void eachKindOfFigureHasItsOwnFactorsOnItsOwnSides() {
        Estimate half = part(0.5, wilson(-0.1), wilson(0.1));
        Map<Optional<Metric>, List<Double>> factors = Map.of(
                Optional.empty(), List.of(1.0, 0.88),
                Optional.of(Metrics.sensitivity()), List.of(0.88, 1.0),
                Optional.of(Metrics.auc()), List.of(0.85, 1.22));
        factors.forEach((metric, sides) -> {
            Interval ends = classes(metric, half, half).interval().orElseThrow();
            assertThat(ends.lower()).isCloseTo(wilson(-0.1 * sides.get(0)), within(1e-9));
            assertThat(ends.upper()).isCloseTo(wilson(0.1 * sides.get(1)), within(1e-9));
        });
        Estimate benefit = part(0.3, 0.2, 0.4);
        Interval even = classes(Optional.of(new NetBenefit(0.2, true)), benefit, benefit)
                .interval()
                .orElseThrow();
        assertThat(new double[] {even.lower(), even.upper()}).containsExactly(new double[] {0.2, 0.4}, within(1e-9));
    }
}
