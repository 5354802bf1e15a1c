package org.genresub.resampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Trait;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.io.Memory;

/**
 * A published method that gives an interval from the losses of many splits. Such a method takes the rows, or groups, to be
 * exchangeable, so none handles times.
 */
interface IntervalEstimator extends ErrorEstimator {

    @Override
    default boolean refits() {
        return true;
    }

    @Override
    default boolean handles(Trait trait) {
        return switch (trait) {
            case WEIGHTS, GAPS, VECTOR_TARGET, GROUPS -> true;
            case TIMES, UNLABELLED_ROWS -> false;
        };
    }

    static List<SplitLosses> fit(Problem problem, List<Split> splits, Context context) {
        List<SplitLosses> fits = new ArrayList<>();
        long[] held = {0};
        new HeldOut(problem, splits).forEachSplit(context, tested -> {
            held[0] += tested.rows().length;
            Memory.require(3.0 * held[0], "Keeping every held-out loss", "Use fewer splits.");
            fits.add(tested);
        });
        return fits;
    }

    static double[] means(List<SplitLosses> fits) {
        return fits.stream().mapToDouble(SplitLosses::mean).toArray();
    }

    /** The value ± quantile · error, cut off at 0 for a loss that is never negative, and at the dearest mistake among classes. */
    static Estimate of(
            Problem problem, List<SplitLosses> fits, double value, double error, double quantile, Level level) {
        Loss loss = problem.loss();
        int classes = loss.needsRows() ? 0 : problem.sample().classes().size();
        double greatest = IntStream.range(0, classes * classes)
                .mapToDouble(pair -> loss.of(Math.floorDiv(pair, classes), pair % classes))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double least = fits.stream().allMatch(fit -> Arrays.stream(fit.losses()).allMatch(one -> one >= 0))
                ? 0
                : Double.NEGATIVE_INFINITY;
        double centre = Math.max(least, Math.min(greatest, value));
        return Estimate.of(centre)
                .withInterval(new ErrorScale(least, greatest).symmetric(centre, quantile * error, level))
                .withDetail("fits", fits.size())
                .withDetail("standard_error", error);
    }
}
