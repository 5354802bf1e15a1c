package org.genresub.testkit.internal.probe;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Distribution.Moments;
import org.genresub.core.FittedLaw;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Normal;

/** Checks on a fitted law of y given x, whether a predictive law, a measure or a model holds it. */
public final class Laws {
    private static final int NODES = 1600;
    private static final double REACH = 8;

    private Laws() {}

    public static double[] observe(Distribution law, Dataset sample) {
        double[] quantiles =
                DoubleStream.of(0.01, 0.3, 0.5, 0.7, 0.99).map(law::quantile).toArray();
        for (double quantile : quantiles) {
            Expect.target(quantile, sample, "A quantile");
        }
        double[] moments =
                law.moments().map(m -> new double[] {m.mean(), m.variance()}).orElse(new double[0]);
        Expect.finite(moments, "A declared moment");
        Expect.that(moments.length == 0 || moments[1] >= 0, "The declared variance is negative.");
        double[] probabilities = law.classProbabilities().orElse(new double[0]);
        Expect.finite(probabilities, "A class probability");
        Expect.that(
                law.classProbabilities().isEmpty()
                        || probabilities.length == sample.classes().size(),
                "There are " + probabilities.length + " class probabilities for "
                        + sample.classes().size() + " classes.");
        return Doubles.concat(quantiles, moments, probabilities);
    }

    public static void leaveInputsUntouched(FittedLaw predictive, Dataset sample) {
        for (int row = 0; row < sample.rows(); row++) {
            double[] expected = observe(predictive.at(sample.x(row)), sample);
            double[] x = sample.x(row);
            Distribution law = predictive.at(x);
            Expect.sameBits(x, sample.x(row), "at wrote to x");
            sample.copyX((row + 1) % sample.rows(), x, 0);
            Expect.sameBits(
                    observe(law, sample),
                    expected,
                    "The caller reuses x, so a law must not keep it. It changed with x");
        }
    }

    public static void increase(FittedLaw predictive, Dataset sample) {
        for (Distribution law : some(predictive, sample)) {
            double[] quantiles = quantiles(law, sample);
            double rounding = 1e-9 * Math.max(Math.abs(quantiles[NODES / 4]), Math.abs(quantiles[3 * NODES / 4]));
            for (int k = 1; k < NODES; k++) {
                Expect.that(
                        quantiles[k] >= quantiles[k - 1] - rounding,
                        "quantile(u) falls as u rises past " + Normal.cdf(z(k)) + ".");
            }
        }
    }

    /** Integrators use the moments or the probabilities where they can, and the quantiles elsewhere: they must agree. */
    public static void declareTruly(FittedLaw predictive, Dataset sample) {
        Distribution first = predictive.at(sample.x(0));
        for (int row = 0; row < sample.rows(); row++) {
            Distribution law = predictive.at(sample.x(row));
            observe(law, sample);
            Expect.that(
                    law.moments().isPresent() == first.moments().isPresent()
                            && law.classProbabilities().isPresent()
                                    == first.classProbabilities().isPresent(),
                    "The laws at rows 1 and " + (row + 1) + " offer different optional methods.");
        }
        for (Distribution law : some(predictive, sample)) {
            double[] quantiles = quantiles(law, sample);
            law.moments().ifPresent(moments -> compare(moments, quantiles));
            law.classProbabilities().ifPresent(probabilities -> {
                Expect.close(Arrays.stream(probabilities).sum(), 1, 1e-6, "The class probabilities do not sum to 1");
                for (int c = 0; c < probabilities.length; c++) {
                    int label = c;
                    Expect.close(
                            probabilities[c],
                            mean(quantiles, y -> y == label ? 1 : 0),
                            0.01,
                            "The probability of class " + c + " is not the share of u that quantile gives it");
                }
            });
        }
    }

    private static void compare(Moments declared, double[] quantiles) {
        double mean = mean(quantiles, y -> y);
        double sd = Math.sqrt(mean(quantiles, y -> (y - mean) * (y - mean)));
        double tolerance = 0.02 * sd + 1e-9 * Math.abs(mean);
        Expect.close(declared.mean(), mean, tolerance, "The declared mean is not that of the quantiles");
        Expect.close(
                Math.sqrt(declared.variance()),
                sd,
                tolerance,
                "The root of the declared variance is not the quantiles' standard deviation");
    }

    private static List<Distribution> some(FittedLaw predictive, Dataset sample) {
        return List.of(
                predictive.at(sample.x(0)),
                predictive.at(Samples.near(sample, sample.rows() - 1, RandomStream.seeded(1))));
    }

    /** The quantiles at u = Φ(z) for evenly spaced z, which reach far enough out for heavy tails. */
    private static double[] quantiles(Distribution law, Dataset sample) {
        double[] quantiles = new double[NODES];
        for (int k = 0; k < NODES; k++) {
            quantiles[k] = law.quantile(Normal.cdf(z(k)));
            Expect.target(quantiles[k], sample, "A quantile in the tail");
        }
        return quantiles;
    }

    private static double mean(double[] quantiles, DoubleUnaryOperator function) {
        return IntStream.range(0, NODES)
                .mapToDouble(k -> function.applyAsDouble(quantiles[k]) * Normal.density(z(k)) * 2 * REACH / NODES)
                .sum();
    }

    private static double z(int node) {
        return REACH * (2 * (node + 0.5) / NODES - 1);
    }
}
