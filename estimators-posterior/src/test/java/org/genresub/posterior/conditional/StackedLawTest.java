package org.genresub.posterior.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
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

class StackedLawTest {
    private static FittedLaw fit(Dataset sample) {
        Predictor unused = x -> {
            throw new AssertionError("The law must not ask the model.");
        };
        return StackedLaw.of().fit(sample, unused, Context.seeded(1));
    }

    private static double[] quantiles(Distribution law) {
        return IntStream.range(0, 100_000)
                .mapToDouble(k -> law.quantile((k + 0.5) / 100_000))
                .toArray();
    }

    /** The larger sample takes the low-rank path. A variance estimated from n rows has a relative error of √(2/n). */
    @ParameterizedTest
    @ValueSource(ints = {200, 1500})
    void findsACurveAndItsNoise(int n) {
        FittedLaw law = fit(Samples.normal(n, 2, 1, (x, noise) -> 50 + 3 * Math.sin(2 * x[0]) + 0.5 * noise));
        double variance = 0;
        for (double x : new double[] {-1, -0.3, 0, 0.4, 1.2}) {
            Distribution.Moments y = law.at(new double[] {x, 0.2}).moments().orElseThrow();
            assertThat(y.mean()).isCloseTo(50 + 3 * Math.sin(2 * x), within(0.4));
            variance += y.variance() / 5;
        }
        assertThat(variance).isCloseTo(0.25, within(0.25 * (0.1 + 3 * Math.sqrt(2.0 / n))));
    }

    /** For unit normals around 0 and 2, the log odds of the second class are 2x − 2. */
    @ParameterizedTest
    @ValueSource(ints = {500, 1500})
    void findsClassProbabilities(int n) {
        FittedLaw law = fit(Samples.classes(n, 1));
        for (double x : new double[] {-1, 0, 1, 2, 3}) {
            assertThat(law.at(new double[] {x}).classProbabilities().orElseThrow()[1])
                    .isCloseTo(1 / (1 + Math.exp(2 - 2 * x)), within(0.1));
        }
    }

    /** Settings that were chosen with a row in view would make thirty columns of noise look like a signal. */
    @Test
    void findsNoSignalInNoise() {
        double ratio = 0;
        for (int seed = 0; seed < 10; seed++) {
            Dataset sample = Samples.normal(30, 30, seed, (x, noise) -> noise);
            ratio += (Double) fit(sample).details().getOrDefault("leave_one_out_rmse", 0.0)
                    / Stats.sd(sample.targets())
                    / 10;
        }
        assertThat(ratio).isBetween(0.97, 1.12);
    }

    @Test
    void findsTheOneColumnThatMattersAmongHundreds() {
        double[] x = Samples.linear(1, 300, 7).x(0);
        x[0] = 1;
        Distribution.Moments y = fit(Samples.linear(60, 300, 6)).at(x).moments().orElseThrow();
        assertThat(y.mean()).isCloseTo(2, within(0.8));
        assertThat(y.variance()).isBetween(0.5, 2.0);
    }

    @Test
    void withNoUsableColumnClassesKeepTheirFrequencies() {
        Dataset sample = Dataset.ofClasses(
                new double[200][1],
                IntStream.range(0, 200).mapToObj(i -> i % 4 == 0 ? "a" : "b").toList());
        assertThat(fit(sample).at(new double[1]).classProbabilities().orElseThrow()[0])
                .isCloseTo(0.25, within(0.01));
    }

    @Test
    void positiveTargetsGivePositiveDrawsWithTheStatedMoments() {
        FittedLaw law = fit(Samples.normal(150, 1, 1, (x, noise) -> Math.exp(x[0] + noise)));
        for (double x : new double[] {-3, -1, 0, 2}) {
            Distribution y = law.at(new double[] {x});
            double[] draws = quantiles(y);
            assertThat(draws).isSorted();
            assertThat(draws[0]).isPositive();
            assertThat(Stats.mean(draws)).isCloseTo(y.moments().orElseThrow().mean(), withinPercentage(1));
            assertThat(Math.pow(Stats.sd(draws), 2))
                    .isCloseTo(y.moments().orElseThrow().variance(), withinPercentage(2));
        }
    }

    @Test
    void countsGiveCounts() {
        FittedLaw law = fit(Samples.normal(150, 1, 1, (x, noise) -> Math.floor(Math.exp(x[0] + 0.7 * noise))));
        for (double x : new double[] {-3, 0, 2}) {
            Distribution y = law.at(new double[] {x});
            assertThat(Arrays.stream(quantiles(y)).allMatch(count -> count >= 0 && count == Math.rint(count)))
                    .isTrue();
            assertThat(Stats.mean(quantiles(y)))
                    .isCloseTo(y.moments().orElseThrow().mean(), within(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1e100})
    void followsTheTargetsUnit(double unit) {
        double[] x = {0.5, 1};
        Distribution.Moments plain =
                fit(Samples.linear(30, 2, 5)).at(x).moments().orElseThrow();
        Distribution.Moments scaled = fit(Samples.normal(30, 2, 5, (z, noise) -> unit * (2 * z[0] + noise)))
                .at(x)
                .moments()
                .orElseThrow();
        assertThat(scaled.mean() / unit).isCloseTo(plain.mean(), within(1e-7));
        assertThat(scaled.variance() / unit / unit).isCloseTo(plain.variance(), within(1e-7));
    }

    @Test
    void aSampleOfOneClassMakesThatClassAlmostSure() {
        Dataset sample = Samples.classes(60, 1)
                .select(IntStream.range(0, 30).map(i -> 2 * i).toArray());
        assertThat(fit(sample).at(new double[] {0}).classProbabilities().orElseThrow()[0])
                .isBetween(0.97, 1.0);
    }
}
