package org.genresub.posterior.conditional.internal.interval;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;

/**
 * How much higher the true error may be, on a log scale, because of rare rows that lie beyond the sample.
 *
 * <p>It is p·√((35 + 50κ)/n). Here p is the log of the factor by which the loss grows when the kernels' steps are
 * tripled: small for a tree, large for a polynomial. κ is the log of the columns' mean kurtosis over a normal's. Neither
 * goes below 0, and the two constants are empirical.
 */
final class TailRisk {
    private static final int POINTS = 512;
    private static final double STRETCH = 3;
    private static final double EDGE = 1e-12;

    private TailRisk() {}

    /** Takes an estimate above 0 of an integrand that draws x first. */
    static double of(Integrand integrand, Estimate estimate, Context context) {
        int moved = integrand.measure().factors().orElseThrow().kernels().cubeDimension();
        if (moved == 0) {
            return 0;
        }
        RandomStream random = context.random();
        int[] order = random.permutation(integrand.rows());
        int[] rows =
                IntStream.range(0, POINTS).map(k -> order[k % order.length]).toArray();
        double[] u = new double[POINTS * integrand.dimension()];
        Arrays.setAll(
                u,
                k -> k % integrand.dimension() < moved
                        ? Math.max(EDGE, Math.min(1 - EDGE, Normal.cdf(STRETCH * random.nextGaussian())))
                        : random.nextDouble());
        try {
            double growth = Math.log(Math.max(1, Stats.mean(integrand.evaluate(rows, u)) / estimate.value()));
            return growth * Math.sqrt((35 + 50 * logKurtosis(integrand.problem().sample())) / integrand.rows());
        } catch (BadInputException e) {
            context.warn("The interval of conditional may be too short at its upper end, because the model could not be"
                    + " tried far from the sample. " + e.getMessage());
            return 0;
        }
    }

    private static double logKurtosis(Dataset sample) {
        double kurtosis = IntStream.range(0, sample.dimension())
                .filter(j -> !sample.isIndicator(j))
                .mapToObj(sample::column)
                .filter(column -> Stats.sd(column) > 0)
                .mapToDouble(TailRisk::kurtosis)
                .average()
                .orElse(3);
        return Math.log(Math.max(1, kurtosis / 3));
    }

    private static double kurtosis(double[] column) {
        double mean = Stats.mean(column);
        double sd = Stats.sd(column) * Math.sqrt((column.length - 1.0) / column.length);
        return Stats.mean(Arrays.stream(column)
                .map(value -> Math.pow((value - mean) / sd, 4))
                .toArray());
    }
}
