package org.genresub.posterior.conditional.internal.blend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.Level;
import org.junit.jupiter.api.Test;

/** The formulas of docs/conditional.md, worked by hand for parts whose intervals reach a factor 2 each way. */
class BlendTest {
    private static Optional<Estimate> part(double value) {
        return Optional.of(Estimate.of(value).withInterval(new Interval(value / 2, 2 * value, 0.9)));
    }

    private static Estimate blend(int n, Optional<Estimate> drawn, Optional<Estimate> standIn, Optional<Estimate> cv) {
        double[] x = IntStream.range(0, n).asDoubleStream().toArray();
        Dataset sample = Dataset.builder().feature("x", x).target("y", x).build();
        return new Blend(sample, new ErrorScale(0, Double.POSITIVE_INFINITY), Optional.empty())
                .of(drawn, standIn, cv, Level.STANDARD);
    }

    private static double weight(Estimate blend, String part) {
        return (Double) blend.details().get(part + "_weight");
    }

    @Test
    void partsThatAgreeKeepTheirValueAndGetTheFactors() {
        Estimate blend = blend(200, part(2), part(2), Optional.empty());
        assertThat(blend.value()).isCloseTo(2, within(1e-12));
        assertThat(weight(blend, "stand_in")).isCloseTo(0.1 / 1.1, within(1e-12));
        assertThat(blend.interval().orElseThrow().lower()).isCloseTo(2 * Math.pow(2, -0.87), within(1e-9));
        assertThat(blend.interval().orElseThrow().upper()).isCloseTo(2 * Math.pow(2, 0.96), within(1e-9));
    }

    @Test
    void theHeldOutFigureGainsByDisagreeingAndByWhatLiesAboveTheLaw() {
        assertThat(blend(200, part(2), part(1), Optional.empty()).value())
                .isCloseTo(Math.pow(2, 1 / 1.3), within(1e-9));
        assertThat(weight(blend(200, part(1), part(2), Optional.empty()), "stand_in"))
                .isCloseTo(0.225 / 1.225, within(1e-9));
        Optional<Estimate> leaning = part(2).map(drawn -> drawn.withDetail(Blend.ABOVE_LAW, 0.5));
        assertThat(weight(blend(200, leaning, part(2), Optional.empty()), "stand_in"))
                .isCloseTo(1.1 / 2.1, within(1e-12));
    }

    @Test
    void crossValidationSharesWithTheStandInsUntilItHasAll() {
        Estimate small = blend(200, part(2), part(2), part(2));
        assertThat(weight(small, "cv")).isCloseTo(weight(small, "stand_in"), within(1e-12));
        Estimate large = blend(2000, part(5), part(3), part(2));
        assertThat(weight(large, "cv")).isEqualTo(1);
        assertThat(large.value()).isCloseTo(2, within(1e-12));
        assertThat(large.interval().orElseThrow().upper()).isCloseTo(4, within(1e-9));
    }
}
