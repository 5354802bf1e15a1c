package org.genresub.posterior.conditional.internal.gp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Distribution;
import org.genresub.core.internal.math.Stats;

/**
 * A process that was fitted to a warp of the target. It speaks of y by its place in the observed range, from
 * 0 to 1, which keeps every square finite.
 */
public final class GpMember {
    /** Means stay within this many ranges of the observed range: a polynomial part can run far off at an outlying x. */
    private static final double MARGIN = 0.5; // judgement

    private final ConditionedProcess process;
    private final Scale target;
    private final double typicalVariance;

    /** A target or a column as a process sees it: warped, and then in standard units. */
    public record Scale(SkewWarp warp, double mean, double sd) {
        public static Scale of(SkewWarp warp, double[] values) {
            double[] warped = warp.apply(values);
            return new Scale(warp, Stats.mean(warped), Stats.sd(warped));
        }

        double apply(double value) {
            return (warp.apply(value) - mean) / sd;
        }

        public double[] apply(double[] values) {
            return Arrays.stream(values).map(this::apply).toArray();
        }

        /** What turns a log density of these targets into one of their places, so that two warps can be compared. */
        public double logJacobian(double[] y) {
            return Arrays.stream(y).map(warp::logSlope).sum() - y.length * Math.log(sd);
        }
    }

    public GpMember(ConditionedProcess process, Scale target, int rows) {
        this.process = process;
        this.target = target;
        typicalVariance = IntStream.range(0, rows)
                .mapToDouble(process::heldOutVariance)
                .sorted()
                .toArray()[rows / 2];
    }

    public double mean(GpInputs.Point point) {
        return place(process.means(point)[0], typicalVariance).mean();
    }

    public Distribution.Moments heldOut(int row) {
        return place(process.heldOutMeans(row)[0], process.heldOutVariance(row));
    }

    private Distribution.Moments place(double mean, double variance) {
        Distribution.Moments place =
                target.warp.placeMoments(target.mean + target.sd * mean, target.sd * target.sd * variance);
        return new Distribution.Moments(bounded(place.mean()), place.variance());
    }

    /** A place that is no farther out than a mean may be. */
    public static double bounded(double place) {
        return Math.max(-MARGIN, Math.min(1 + MARGIN, place));
    }
}
