package org.genresub.posterior.conditional.internal.pool;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Distribution;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.ExpectedLoss;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;

/**
 * A model's mean loss on a pool.
 *
 * @param estimate the mean, with each of the sample's rows contributing the loss of its draws
 * @param unguarded the mean with no draw's loss cut down
 * @param plain the mean with neither that nor matching
 */
public record PoolLoss(Estimate estimate, double unguarded, double plain) {

    private static final double FEW = 0.01; // judgement

    /** Takes the pool's points with the model's answers. */
    public static PoolLoss of(Pool pool, WeightedRows answered, Loss loss, Context context) {
        double[] losses = ExpectedLoss.of(loss, answered, pool.laws());
        double unguarded = answered.mean(k -> losses[k]);
        double plain = Stats.mean(
                losses,
                IntStream.range(0, losses.length)
                        .mapToDouble(k -> answered.sample().weight(answered.origin(k)))
                        .toArray());
        if (!pool.isReal() && answered.sample().task() == Task.REGRESSION) {
            guard(losses, answered, unguarded, context);
        }
        int n = answered.sample().rows();
        double[] contributions = new double[n];
        double[] masses = new double[n];
        int[] counts = new int[n];
        for (int k = 0; k < losses.length; k++) {
            contributions[answered.origin(k)] += n * answered.weight(k) * losses[k];
            masses[answered.origin(k)] += n * answered.weight(k);
            counts[answered.origin(k)]++;
        }
        double mean = Stats.mean(contributions);
        // Where every row has its draws, only their scatter around it is chance. Evenly spread points do better still.
        boolean everyRow = !pool.isReal() && Arrays.stream(counts).allMatch(count -> count > 0);
        double[] deviations = new double[losses.length];
        Arrays.setAll(deviations, k -> {
            int row = answered.origin(k);
            double inflation = everyRow ? Math.sqrt(counts[row] / Math.max(1.0, counts[row] - 1)) : 1;
            return counts[row] == 1 && everyRow
                    ? 0
                    : inflation
                            * answered.weight(k)
                            * (losses[k] - (everyRow ? contributions[row] / masses[row] : mean));
        });
        double error = losses.length > 1 ? Stats.sd(deviations) * Math.sqrt(losses.length) : 0;
        return new PoolLoss(Estimate.ofContributions(contributions, error), unguarded, plain);
    }

    /** The plain integral of an integrator that gives no points, changed by what matching and the guard change here. */
    public Estimate correct(Estimate integral) {
        double factor = plain > 0 && estimate.value() >= 0 ? estimate.value() / plain : 1;
        double[] contributions = Arrays.stream(integral.contributions())
                .map(part -> factor * part)
                .toArray();
        return (contributions.length == 0
                        ? integral.map(value -> factor * value)
                        : Estimate.ofContributions(contributions, factor * integral.integrationError()))
                .withDetails(integral.details());
    }

    /**
     * Where the worst hundredth of the draws have an excess E over the others' greatest loss that outweighs all the rest
     * B, it is taken as B²/E. The more a few draws dominate, the likelier it is that no real row is like them.
     */
    private static void guard(double[] losses, WeightedRows answered, double unguarded, Context context) {
        double[] sorted = losses.clone();
        Arrays.sort(sorted);
        double cap = sorted[(int) Math.ceil((1 - FEW) * (sorted.length - 1))];
        double rest = answered.mean(k -> Math.min(cap, losses[k]));
        double excess = unguarded - rest;
        if (sorted[0] >= 0 && rest > 0 && excess > rest) {
            double kept = (rest / excess) * (rest / excess);
            Arrays.setAll(losses, k -> losses[k] > cap ? cap + kept * (losses[k] - cap) : losses[k]);
            context.warn(WarningCode.FEW_DRAWS_DOMINATE.of(
                    "The model is far off at a few of conditional's artificial rows, which would raise its estimate to "
                            + Numbers.rounded(unguarded, 3)
                            + ". They are mostly left out. If real rows can be as unusual, the error is that high: give some with "
                            + Setting.of("unlabelled") + "."));
        }
    }

    /**
     * The share of the squared error, or of the error rate, that lies above the law's own. It is the model's distance from the
     * law at the draws, and takes on every flaw of either.
     */
    public static double shareAboveLaw(WeightedRows answered, Distribution[] laws) {
        double least = answered.mean(k -> laws[k].classProbabilities()
                .map(p -> 1 - Doubles.max(p))
                .orElseGet(() -> laws[k].moments().orElseThrow().variance()));
        double distance = answered.mean(k -> laws[k].classProbabilities()
                .map(p -> Doubles.max(p) - p[(int) answered.prediction(k)])
                .orElseGet(() -> Math.pow(laws[k].moments().orElseThrow().mean() - answered.prediction(k), 2)));
        return distance > 0 ? 1 / (1 + least / distance) : 0;
    }
}
