package org.genresub.posterior.conditional.internal.gp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Distribution;
import org.genresub.core.internal.math.Stats;

/**
 * One process of the average, fitted to a warp of the target. It speaks of y by its place in the observed range, from
 * 0 to 1, which keeps every square finite.
 */
public final class GpMember {
    /** Means stay within this many ranges of the observed range: a polynomial part can run far off at an outlying x. */
    private static final double MARGIN = 0.5;

    private final GpFit fit;
    private final Target target;
    private final double typicalVariance;

    /** The target as a process sees it: warped, and then in standard units. */
    public record Target(SkewWarp warp, double mean, double sd) {
        public static Target of(SkewWarp warp, double[] y) {
            double[] warped = warp.apply(y);
            return new Target(warp, Stats.mean(warped), Stats.sd(warped));
        }

        public double[] apply(double[] y) {
            return Arrays.stream(y)
                    .map(value -> (warp.apply(value) - mean) / sd)
                    .toArray();
        }

        /** What turns a log density of these targets into one of their places, so that two warps can be compared. */
        public double logJacobian(double[] y) {
            return Arrays.stream(y).map(warp::logSlope).sum() - y.length * Math.log(sd);
        }
    }

    public GpMember(GpFit fit, Target target, int rows) {
        this.fit = fit;
        this.target = target;
        typicalVariance = IntStream.range(0, rows)
                .mapToDouble(row -> fit.heldOutVariance(0, row))
                .sorted()
                .toArray()[rows / 2];
    }

    double[][] newScratch() {
        return fit.newScratch();
    }

    double mean(double[] plain, double[] warped, double[][] scratch) {
        return place(fit.means(plain, warped, scratch)[0], typicalVariance).mean();
    }

    Distribution.Moments heldOut(int row) {
        return place(fit.heldOutMean(0, row), fit.heldOutVariance(0, row));
    }

    private Distribution.Moments place(double mean, double variance) {
        Distribution.Moments place =
                target.warp.placeMoments(target.mean + target.sd * mean, target.sd * target.sd * variance);
        return new Distribution.Moments(Math.max(-MARGIN, Math.min(1 + MARGIN, place.mean())), place.variance());
    }
}
