package org.genresub.posterior.conditional.internal.gp;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.posterior.conditional.internal.shape.Survey;

/**
 * A Gaussian process on a survey's coordinates, for one target or several. Its settings are the mean of three sets, each
 * the most probable for two thirds of the rows. A row's held-out prediction uses the set that never saw it, since
 * leave-one-out errors under settings chosen with the row in view are far too small in a small sample. A large sample
 * gets one set, and a process of low rank.
 */
public final class TunedProcess {
    private static final int MOST_ROWS_FOR_SETTINGS = 300;
    private static final int MOST_EXACT_ROWS = 640;
    private static final int RANK = 512;
    private static final int PARTS = 3;

    private final GpFit[] fits;
    private final GpFit whole;

    /** The survey's coordinates as processes see them: a label as it is, and a number also with its skew removed. */
    public static final class Inputs {
        private static final double STRONGEST_WARP = 30;

        /** A point counts as no farther than this many ranges outside the rows, since a polynomial part runs off there. */
        private static final double MARGIN = 0.25;

        private final ColumnGroups groups;
        private final double[] factors;
        private final double[] lows;
        private final double[] highs;
        private final DoubleUnaryOperator[] warps;
        private final GpInputs.Points points;

        public Inputs(Survey survey) {
            int d = survey.coordinates().dimension();
            groups = new ColumnGroups(survey.coordinates().things());
            // The axes of one label share a weight, but only two of them ever differ between two rows.
            factors = IntStream.range(0, d)
                    .mapToDouble(k -> Math.sqrt(groups.size(groups.of(k))))
                    .toArray();
            warps = new DoubleUnaryOperator[d];
            lows = new double[d];
            highs = new double[d];
            double[][] plain = new double[d][];
            double[][] warped = new double[d][];
            for (int k = 0; k < d; k++) {
                double factor = factors[k];
                plain[k] = Arrays.stream(Triangles.column(survey.points(), k))
                        .map(z -> factor * z)
                        .toArray();
                DoubleSummaryStatistics seen = Arrays.stream(plain[k]).summaryStatistics();
                lows[k] = seen.getMin() - MARGIN * (seen.getMax() - seen.getMin());
                highs[k] = seen.getMax() + MARGIN * (seen.getMax() - seen.getMin());
                warps[k] = survey.coordinates().isNumber(k) ? unskewing(plain[k]) : z -> z;
                warped[k] = Arrays.stream(plain[k]).map(warps[k]).toArray();
            }
            points = new GpInputs.Points(survey.points().length, plain, warped);
        }

        private static DoubleUnaryOperator unskewing(double[] values) {
            SkewWarp warp = SkewWarp.fit(values, STRONGEST_WARP, 0);
            double[] mapped = warp.apply(values);
            double mean = Stats.mean(mapped);
            double sd = Stats.sd(mapped);
            return value -> (warp.apply(value) - mean) / sd;
        }

        /** The rows without their skew, column by column. Not a copy. */
        public double[][] warpedColumns() {
            return points.warped();
        }

        public double[] plain(double[] coordinates) {
            double[] plain = new double[factors.length];
            Arrays.setAll(plain, k -> Math.max(lows[k], Math.min(highs[k], factors[k] * coordinates[k])));
            return plain;
        }

        public double[] warped(double[] plain) {
            double[] warped = new double[factors.length];
            Arrays.setAll(warped, k -> warps[k].applyAsDouble(plain[k]));
            return warped;
        }
    }

    /**
     * Fits the processes.
     *
     * @param targets each with a mean near 0, and together of a variance near 1
     * @param freedom how many of the targets are independent
     */
    public TunedProcess(Inputs inputs, double[][] targets, int freedom, Context context) {
        int n = inputs.points.count();
        boolean large = n > MOST_EXACT_ROWS;
        fits = new GpFit[large ? 1 : PARTS];
        double[][] settings = new double[fits.length][];
        context.forEach(fits.length, part -> {
            int[] rows = IntStream.range(0, n)
                    .filter(row -> row % PARTS != part)
                    .limit(MOST_ROWS_FOR_SETTINGS)
                    .toArray();
            settings[part] = SettingsClimb.find(
                    new GpInputs.Points(
                            rows.length, select(inputs.points.plain(), rows), select(inputs.points.warped(), rows)),
                    inputs.groups,
                    select(targets, rows),
                    freedom);
            Covariance covariance = new Covariance(settings[part], inputs.groups);
            fits[part] = large
                    ? GpFit.lowRank(covariance, inputs.points, RANK, targets)
                    : GpFit.exact(covariance, inputs.points, targets);
        });
        double[] mean = new double[settings[0].length];
        for (double[] part : settings) {
            VectorMath.addScaled(mean, 1.0 / settings.length, part);
        }
        whole = large ? fits[0] : GpFit.exact(new Covariance(mean, inputs.groups), inputs.points, targets);
    }

    private static double[][] select(double[][] columns, int[] rows) {
        return Arrays.stream(columns)
                .map(column ->
                        Arrays.stream(rows).mapToDouble(row -> column[row]).toArray())
                .toArray(double[][]::new);
    }

    public double[] means(double[] plain, double[] warped) {
        return whole.means(plain, warped, whole.newScratch());
    }

    /** What the process whose settings never saw a row would predict for it, were it left out. */
    public double[] heldOutMeans(int row) {
        GpFit fit = fits[row % fits.length];
        return IntStream.range(0, fit.outputs())
                .mapToDouble(output -> fit.heldOutMean(output, row))
                .toArray();
    }

    /** The variance that the processes expect of the first target there. */
    public double heldOutVariance(int row) {
        return Arrays.stream(fits)
                        .mapToDouble(fit -> fit.heldOutVariance(0, row))
                        .sum()
                / fits.length;
    }
}
