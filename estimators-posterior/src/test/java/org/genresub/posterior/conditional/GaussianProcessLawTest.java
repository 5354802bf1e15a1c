package org.genresub.posterior.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Predictor;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianProcessLawTest {
    private static FittedLaw fit(Dataset sample) {
        Predictor unused = x -> {
            throw new AssertionError("The law must not ask the model.");
        };
        return GaussianProcessLaw.of().fit(sample, unused, Context.seeded(1));
    }

    private static Distribution.Moments at(FittedLaw law, double... x) {
        return law.at(x).moments().orElseThrow();
    }

    /** The larger sample takes the low-rank path. A variance estimated from n rows has a relative error of √(2/n). */
    @ParameterizedTest
    @ValueSource(ints = {200, 1500})
    void findsACurveAndItsNoise(int n) {
        FittedLaw law = fit(Samples.normal(n, 2, 1, (x, noise) -> 50 + 3 * Math.sin(2 * x[0]) + 0.5 * noise));
        double variance = 0;
        for (double x : new double[] {-1, -0.3, 0, 0.4, 1.2}) {
            assertThat(at(law, x, 0.2).mean()).isCloseTo(50 + 3 * Math.sin(2 * x), within(0.4));
            variance += at(law, x, 0.2).variance() / 5;
        }
        assertThat(variance).isCloseTo(0.25, within(0.25 * (0.1 + 3 * Math.sqrt(2.0 / n))));
    }

    @Test
    void followsNoiseThatGrowsWithTheMean() {
        FittedLaw law = fit(Samples.normal(300, 1, 2, (x, noise) -> Math.exp(0.7 * x[0] + 0.2 * noise)));
        assertThat(at(law, 1).mean()).isCloseTo(Math.exp(0.72), withinPercentage(8));
        assertThat(at(law, 1.5).variance()).isGreaterThan(2 * at(law, -1).variance());
    }

    @Test
    void keepsTheSkewOfTheNoiseAndItsQuantilesHaveTheStatedMoments() {
        Distribution y = fit(Samples.normal(200, 1, 3, (x, noise) -> 9 * x[0] + Math.exp(noise)))
                .at(new double[] {0});
        double[] quantiles = IntStream.range(0, 200_000)
                .mapToDouble(k -> y.quantile((k + 0.5) / 200_000))
                .toArray();
        assertThat(quantiles).isSorted();
        assertThat(Stats.mean(quantiles)).isCloseTo(y.moments().orElseThrow().mean(), within(1e-4));
        assertThat(Math.pow(Stats.sd(quantiles), 2))
                .isCloseTo(y.moments().orElseThrow().variance(), withinPercentage(0.01));
        assertThat(y.quantile(0.95) - y.quantile(0.5)).isGreaterThan(2 * (y.quantile(0.5) - y.quantile(0.05)));
    }

    @Test
    void findsTheOneColumnThatMattersAmongHundreds() {
        FittedLaw law = fit(Samples.linear(60, 300, 6));
        double[] x = Samples.linear(1, 300, 7).x(0);
        x[0] = 1;
        assertThat(at(law, x).mean()).isCloseTo(2, within(0.8));
        assertThat(at(law, x).variance()).isBetween(0.5, 2.0);
    }

    @Test
    void findsNoNoiseWhereThereIsNone() {
        Distribution.Moments y = at(fit(Samples.normal(40, 2, 4, (x, noise) -> 1 + x[0] - 2 * x[1])), 0.5, 1);
        assertThat(y.mean()).isCloseTo(-0.5, within(1e-3));
        assertThat(y.variance()).isLessThan(1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1e100})
    void followsTheTargetsUnit(double unit) {
        Distribution.Moments plain = at(fit(Samples.linear(30, 2, 5)), 0.5, 1);
        Distribution.Moments scaled =
                at(fit(Samples.normal(30, 2, 5, (x, noise) -> unit * (2 * x[0] + noise))), 0.5, 1);
        assertThat(scaled.mean() / unit).isCloseTo(plain.mean(), within(1e-7));
        assertThat(scaled.variance() / unit / unit).isCloseTo(plain.variance(), within(1e-7));
    }
}
