package org.genresub.posterior.conditional.internal.stack;

import com.google.common.collect.ImmutableMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Trait;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.gp.GpInputs;
import org.genresub.posterior.conditional.internal.gp.GpMember;
import org.genresub.posterior.conditional.internal.gp.ProcessInputs;
import org.genresub.posterior.conditional.internal.gp.SkewWarp;
import org.genresub.posterior.conditional.internal.gp.TunedProcess;
import org.genresub.posterior.conditional.internal.shape.Coordinates;
import org.genresub.posterior.conditional.internal.shape.Survey;
import org.jspecify.annotations.Nullable;

/**
 * The law stacked for numbers. Its mean mixes a process, a process on the target without its skew, and trees,
 * and in a wide table a {@link LinearMember}. The
 * spread and shape around that mean are those of the mix's held-out errors. It speaks of y by its place in the observed
 * range, from 0 to 1, which keeps every square finite.
 */
public final class NumberStack implements FittedLaw {

    private static final double WARPED_SHARE = 0.55; // tuned
    private static final double TREE_SHARE = 0.22; // tuned
    private static final double FIRMNESS = 10; // tuned

    /** The variance that the processes expect is the steadier; the mean square that they show has the weight n/(n + this). */
    private static final double ROWS_OF_TRUST = 200; // tuned

    /** One outlying x can have a huge expected error. It counts as at most so many variances of the target. */
    private static final double MOST_VARIANCES = 4; // judgement

    private final Coordinates coordinates;
    private final GpInputs inputs;
    private final ProcessInputs processInputs;
    private final GpMember plain;
    private final GpMember unskewed;
    private final RandomTrees trees;
    private final double warpedShare;
    private final double treeShare;
    private final @Nullable LinearMember line;
    private final double shift;
    private final Scatter scatter;
    private final Map<Integer, Double> heldOutPlaces = new HashMap<>();
    private final double heldOutError;

    /** Takes a survey whose targets vary. */
    public NumberStack(Survey survey, Context context) {
        double[] y = survey.rows().targets();
        double[] weights = survey.weights();
        int n = y.length;
        coordinates = survey.coordinates();
        inputs = GpInputs.of(survey, context);
        processInputs = ProcessInputs.of(survey, inputs.points());
        SkewWarp none = SkewWarp.none(y);
        SkewWarp warp = SkewWarp.ofTarget(y);

        double[] places = none.apply(y);
        double[][] targets = Stacking.column(places);
        Function<GpMember.Scale, GpMember> fit = scale ->
                new GpMember(new TunedProcess(processInputs, new double[][] {scale.apply(y)}, 1, context), scale, n);
        GpMember.Scale warped = GpMember.Scale.of(warp, y);
        unskewed = fit.apply(warped);
        plain = warp.equals(none) ? unskewed : fit.apply(GpMember.Scale.of(none, y));
        trees = new RandomTrees(
                inputs.points().warped(), Stacking.column(warped.apply(y)), targets, weights, context.derive("trees"));

        double[][] first =
                Stacking.byRow(n, row -> new double[] {plain.heldOut(row).mean()});
        double[][] second =
                Stacking.byRow(n, row -> new double[] {unskewed.heldOut(row).mean()});
        warpedShare = Stacking.share(targets, first, second, weights, WARPED_SHARE, FIRMNESS);
        double[][] smooth = Stacking.mix(first, second, warpedShare);
        double[][] rough = Stacking.byRow(n, trees::heldOut);
        treeShare = Stacking.share(targets, smooth, rough, weights, TREE_SHARE, FIRMNESS);
        double[][] flexible = Stacking.mix(smooth, rough, treeShare);
        line = survey.isWide() ? new LinearMember(survey, places, flexible) : null;
        double[] means = Arrays.stream(line == null ? flexible : line.heldOutMix())
                .mapToDouble(mean -> mean[0])
                .toArray();

        // The processes ignore the weights, which matters where those depend on the target.
        shift = survey.rows().has(Trait.WEIGHTS) ? mean(weights, row -> places[row] - means[row]) : 0;
        double shown = mean(weights, row -> Math.pow(places[row] - means[row] - shift, 2));
        heldOutError = (none.high() - none.low()) * Math.sqrt(shown);
        double ceiling = MOST_VARIANCES * Math.pow(Stats.sd(places), 2);
        double expected = (line == null ? 1 : line.errorRatio())
                * mean(
                        weights,
                        row -> (1 - warpedShare)
                                        * Math.min(ceiling, plain.heldOut(row).variance())
                                + warpedShare
                                        * Math.min(
                                                ceiling, unskewed.heldOut(row).variance()));
        double unweighted = Stats.mean(IntStream.range(0, n)
                .mapToDouble(row -> Math.pow(places[row] - means[row], 2))
                .toArray());
        IntStream.range(0, n).forEach(row -> heldOutPlaces.put(survey.index(row), means[row] + shift));
        scatter = new Scatter(
                y,
                Arrays.stream(means).map(mean -> mean + shift).toArray(),
                weights,
                (n * shown + ROWS_OF_TRUST * expected * (unweighted > 0 ? shown / unweighted : 1))
                        / (n + ROWS_OF_TRUST));
    }

    private static double mean(double[] weights, IntToDoubleFunction value) {
        return Stats.mean(IntStream.range(0, weights.length)
                .mapToDouble(row -> weights[row] * value.applyAsDouble(row))
                .toArray());
    }

    @Override
    public Distribution at(double[] x) {
        double[] point = coordinates.of(x);
        GpInputs.Point seen = inputs.at(point);
        GpInputs.Point reduced = processInputs.at(seen);
        double smooth = plain.mean(reduced);
        smooth += unskewed.equals(plain) ? 0 : warpedShare * (unskewed.mean(reduced) - smooth);
        double flexible = smooth + treeShare * (trees.means(seen.warped())[0] - smooth);
        return scatter.around((line == null ? flexible : line.mix(flexible, point)) + shift);
    }

    @Override
    public Optional<Distribution> heldOut(int row) {
        return Optional.ofNullable(heldOutPlaces.get(row)).map(scatter::around);
    }

    @Override
    public Map<String, Object> details() {
        return ImmutableMap.of("tree_share", treeShare, "leave_one_out_rmse", heldOutError);
    }
}
