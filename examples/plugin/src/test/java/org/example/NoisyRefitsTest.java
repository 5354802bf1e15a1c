package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.core.support.LeastSquares;
import org.genresub.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class NoisyRefitsTest {
    private static final Registry REGISTRY = Registry.load();

    /** The line 3x, with the residuals 1, −2, 0, 2, −1: n = 5, p = 2 and RSS = 10. */
    private static final Dataset SAMPLE =
            Dataset.of(new double[][] {{0}, {1}, {2}, {3}, {4}}, new double[] {1, 1, 6, 11, 11});

    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Contracts.ofSpec(Kind.ESTIMATOR, "antithetic-cv");
    }

    /** For least squares the mean is RSS/n + (2 + α) σ² p/n, which as α falls is Mallows' Cp. */
    @Test
    void hasTheKnownMeanForLeastSquares() {
        assertMean("antithetic-cv(refits=3, alpha=0.0001, sigma=2)", 3, 2.0001 * 4 * 2 / 5);
        assertMean("antithetic-cv(refits=2, alpha=1, sigma=2)", 2, 3.0 * 4 * 2 / 5);
        assertMean("antithetic-cv", 10, 2.1 * (10.0 / 3) * 2 / 5);
    }

    /** A model that ignores the targets has no optimism, whatever it draws. */
    @Test
    void theNoiseCancelsForARandomLearner() {
        Learner guessing = (rows, context) -> {
            double guess = context.random().nextGaussian();
            return x -> guess;
        };
        Problem problem = Problem.fit(SAMPLE, guessing, Losses.squared(), Context.seeded(1));
        double guess = problem.predictions()[0];
        // The targets have the mean 6 and the variance 20.
        assertEquals(
                20 + Math.pow(6 - guess, 2),
                estimator("antithetic-cv").estimate(problem, Context.seeded(1)).value(),
                1e-9);
    }

    @Test
    void refusesWhatItDoesNotHoldFor() {
        assertRefused(
                "squared loss",
                () -> estimator("antithetic-cv").estimate(problem(Losses.absolute()), Context.seeded(1)));
        assertRefused(
                "too few rows",
                () -> estimator("antithetic-cv(degree=4)").estimate(problem(Losses.squared()), Context.seeded(1)));
        assertRefused("class", () -> REGISTRY.create(Kind.ESTIMATOR, "antithetic-cv", Task.CLASSIFICATION));
    }

    /** The penalty is a multiple of χ² with p (refits − 1) degrees of freedom, which gives the error of its mean. */
    private static void assertMean(String spec, int refits, double penalty) {
        int seeds = 4000;
        ErrorEstimator estimator = estimator(spec);
        Problem problem = problem(Losses.squared());
        double mean = IntStream.range(0, seeds)
                .mapToDouble(seed ->
                        estimator.estimate(problem, Context.seeded(seed)).value())
                .average()
                .orElseThrow();
        assertEquals(10.0 / 5 + penalty, mean, 4 * penalty / Math.sqrt((refits - 1.0) * seeds), spec);
    }

    private static void assertRefused(String words, Runnable call) {
        String message =
                String.valueOf(assertThrows(BadInputException.class, call::run).getMessage());
        assertTrue(message.contains(words), message);
    }

    private static ErrorEstimator estimator(String spec) {
        return REGISTRY.create(Kind.ESTIMATOR, spec, Task.REGRESSION);
    }

    private static Problem problem(Loss loss) {
        return Problem.fit(SAMPLE, (rows, context) -> LeastSquares.linear(rows), loss, Context.seeded(1));
    }
}
