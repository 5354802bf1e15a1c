package org.genresub.posterior.conditional.internal.gp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/**
 * A Gaussian process on {@link ProcessInputs}, for one target or several. Its settings are the mean of three sets, each
 * the most probable for two thirds of the rows. A row's held-out prediction uses the set that never saw it, since
 * leave-one-out errors under settings chosen with the row in view are far too small in a small sample. A large sample
 * gets one set, and a process of low rank.
 */
public final class TunedProcess implements ConditionedProcess {
    private static final int MOST_ROWS_FOR_SETTINGS = 300; // cost
    private static final int MOST_EXACT_ROWS = 640; // cost
    private static final int RANK = 512; // cost
    private static final int PARTS = 3; // judgement

    private final GpFit[] fits;
    private final GpFit whole;

    /**
     * Fits the processes.
     *
     * @param targets each with a mean near 0, and together of a variance near 1
     * @param freedom how many of the targets are independent
     */
    public TunedProcess(ProcessInputs inputs, double[][] targets, int freedom, Context context) {
        GpInputs.Points points = inputs.points;
        ColumnGroups groups = inputs.groups;
        int n = points.count();
        boolean large = n > MOST_EXACT_ROWS;
        fits = new GpFit[large ? 1 : PARTS];
        double[][] settings = new double[fits.length][];
        context.forEach(fits.length, part -> {
            int[] rows = IntStream.range(0, n)
                    .filter(row -> row % PARTS != part)
                    .limit(MOST_ROWS_FOR_SETTINGS)
                    .toArray();
            settings[part] = SettingsClimb.find(inputs, rows, Stats.select(targets, rows), freedom);
            Covariance covariance = new Covariance(settings[part], groups);
            fits[part] =
                    large ? GpFit.lowRank(covariance, points, RANK, targets) : GpFit.exact(covariance, points, targets);
        });
        double[] mean = new double[settings[0].length];
        for (double[] part : settings) {
            VectorMath.addScaled(mean, 1.0 / settings.length, part);
        }
        whole = large ? fits[0] : GpFit.exact(new Covariance(mean, groups), points, targets);
    }

    @Override
    public double[] means(GpInputs.Point point) {
        return whole.means(point);
    }

    /** By the process whose settings never saw the row. */
    @Override
    public double[] heldOutMeans(int row) {
        return fits[row % fits.length].heldOutMeans(row);
    }

    @Override
    public double heldOutVariance(int row) {
        return Arrays.stream(fits).mapToDouble(fit -> fit.heldOutVariance(row)).sum() / fits.length;
    }
}
