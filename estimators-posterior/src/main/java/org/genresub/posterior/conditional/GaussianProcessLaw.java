package org.genresub.posterior.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.FittedLaw;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.support.Checks;
import org.genresub.posterior.conditional.internal.SizeLimit;
import org.genresub.posterior.conditional.internal.gp.Covariance;
import org.genresub.posterior.conditional.internal.gp.GpAverage;
import org.genresub.posterior.conditional.internal.gp.GpFit;
import org.genresub.posterior.conditional.internal.gp.GpInputs;
import org.genresub.posterior.conditional.internal.gp.GpMember;
import org.genresub.posterior.conditional.internal.gp.SettingsChain;
import org.genresub.posterior.conditional.internal.gp.SkewWarp;
import org.genresub.posterior.conditional.internal.stack.ThreadedLaw;

/**
 * The law of y given x from an average of Gaussian processes, for any loss. It never looks at the model.
 *
 * <p>The mean is averaged over settings drawn from their posterior: the sizes of a linear, a quadratic, a smooth and a
 * rough part, a length, each column's relevance, and the noise. Where the target is skewed, half of the processes see
 * it on a logarithmic scale. The spread and shape around that mean are those of the processes' leave-one-out errors, so
 * they include what the mean does not know. Above 640 rows the processes have that rank, and the cost is linear in n.
 */
public final class GaussianProcessLaw implements PredictiveLaw {

    private static final int MAX_RANK = 640;
    private static final int MAX_ROWS_FOR_SETTINGS = 400;
    private static final int MAX_ROWS_FOR_FIT = 12_000;
    private static final int MEMBERS_PER_CHAIN = 6;

    /** Larger tables get fewer members, so that a prediction reads about this many cells for each chain. */
    private static final int CELLS_PER_CHAIN = 60_000;

    private static final GaussianProcessLaw INSTANCE = new GaussianProcessLaw();

    private GaussianProcessLaw() {}

    /** Returns the law. */
    public static GaussianProcessLaw of() {
        return INSTANCE;
    }

    @Override
    public FittedLaw fit(Dataset sample, Predictor model, Context context) {
        Checks.task(sample, Task.REGRESSION, "The gp law", "Use law=knn.");
        SizeLimit.require(sample, "The gp law");
        SizeLimit.requireRows(sample, "The gp law");
        return context.shared(
                FittedLaw.class,
                shared -> StackedLaw.ofConstant(sample).orElseGet(() -> new ThreadedLaw(fit(sample, shared), shared)),
                this,
                sample);
    }

    private static FittedLaw fit(Dataset sample, Context context) {
        double[] all = sample.targets();

        Dataset rows = sample.rows() <= MAX_ROWS_FOR_SETTINGS ? sample : shuffled(sample, context.random());
        double[] y = rows.targets();
        GpInputs inputs = GpInputs.of(rows);
        GpInputs.Points points = inputs.points();
        SkewWarp none = SkewWarp.none(all);
        List<SkewWarp> warps = List.of(none, SkewWarp.ofTarget(all));
        Chain[] chains = new Chain[warps.size()];
        context.forEach(
                chains.length,
                c -> chains[c] = Chain.run(
                        points,
                        GpMember.Scale.of(warps.get(c), all),
                        y,
                        context.derive(c).random()));
        // A skewed target can still have plain additive noise, and then the warp only does harm.
        boolean warpFits = warps.get(1).equals(none) || chains[1].logLikelihood > chains[0].logLikelihood;
        List<GpMember> members = Arrays.stream(chains, 0, warpFits ? 2 : 1)
                .flatMap(chain -> chain.members(points, y))
                .toList();
        return new GpAverage(inputs, members, none, y);
    }

    /** In random order, the first rows are a fair subset for the settings and for the low-rank basis. */
    private static Dataset shuffled(Dataset sample, RandomStream random) {
        return sample.select(
                Arrays.copyOf(random.permutation(sample.rows()), Math.min(sample.rows(), MAX_ROWS_FOR_FIT)));
    }

    /** The settings drawn for one scale of the target, and how well they explain it. */
    private record Chain(GpMember.Scale target, List<Covariance> covariances, double logLikelihood) {
        static Chain run(GpInputs.Points points, GpMember.Scale target, double[] y, RandomStream random) {
            int n = y.length;
            int affordable = n > MAX_RANK ? 1 : CELLS_PER_CHAIN / (n * Math.max(1, points.plain().length));
            double[] few = Arrays.copyOf(y, Math.min(n, MAX_ROWS_FOR_SETTINGS));
            SettingsChain.Draws draws = SettingsChain.draw(
                    points.first(few.length),
                    target.apply(few),
                    Math.max(1, Math.min(MEMBERS_PER_CHAIN, affordable)),
                    random);
            return new Chain(target, draws.covariances(), draws.logLikelihood() + target.logJacobian(few));
        }

        Stream<GpMember> members(GpInputs.Points points, double[] y) {
            double[] t = target.apply(y);
            return covariances.stream()
                    .map(covariance -> y.length > MAX_RANK
                            ? GpFit.lowRank(covariance, points, MAX_RANK, t)
                            : GpFit.exact(covariance, points, t))
                    .map(fit -> new GpMember(fit, target, y.length));
        }
    }
}
