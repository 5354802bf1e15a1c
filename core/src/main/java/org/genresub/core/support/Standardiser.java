package org.genresub.core.support;

import org.genresub.core.Dataset;
import org.genresub.core.Trait;
import org.genresub.core.internal.math.Stats;

/**
 * Centres columns and divides them by their spread. A constant column becomes zero, at new points too.
 *
 * @since 1.1.0
 */
public final class Standardiser {
    private final double[] centre;
    private final double[] factor;

    private Standardiser(double[] centre, double[] factor) {
        this.centre = centre;
        this.factor = factor;
    }

    /** Divides by the population standard deviation (with n), as scikit-learn's StandardScaler does. */
    public static Standardiser of(Dataset sample) {
        int n = sample.rows();
        double[] centre = new double[sample.dimension()];
        double[] factor = new double[centre.length];
        for (int j = 0; j < centre.length; j++) {
            double[] column = sample.column(j);
            double sd = Stats.sd(column) * Math.sqrt((n - 1.0) / n);
            centre[j] = Stats.mean(column);
            factor[j] = sd > 0 ? 1 / sd : 0;
        }
        return new Standardiser(centre, factor);
    }

    /** Returns the same with the rows' weights, so that a weight of 2 counts as two rows. */
    public static Standardiser weighted(Dataset sample) {
        if (!sample.has(Trait.WEIGHTS)) {
            return of(sample);
        }
        double[] weights = Stats.weights(sample);
        double[] centre = new double[sample.dimension()];
        double[] factor = new double[centre.length];
        for (int j = 0; j < centre.length; j++) {
            double[] column = sample.column(j);
            double sd = Stats.spread(column, weights);
            centre[j] = Stats.mean(column, weights);
            factor[j] = sd > 0 ? 1 / sd : 0;
        }
        return new Standardiser(centre, factor);
    }

    /** Returns the same division, with no centring. */
    public Standardiser uncentred() {
        return new Standardiser(new double[centre.length], factor);
    }

    /** Returns what is subtracted from a column. */
    public double centre(int column) {
        return centre[column];
    }

    /** Returns one over the column's spread, or 0 for a constant column. */
    public double factor(int column) {
        return factor[column];
    }

    /** Writes the point that starts at {@code offset}, standardised, into {@code z}. */
    public void apply(double[] points, int offset, double[] z) {
        for (int j = 0; j < centre.length; j++) {
            z[j] = (points[offset + j] - centre[j]) * factor[j];
        }
    }

    /** Returns all rows of a sample, standardised, one after another. */
    public double[] apply(Dataset sample) {
        double[] z = sample.xRows(0, sample.rows());
        for (int start = 0; start < z.length; start += centre.length) {
            for (int j = 0; j < centre.length; j++) {
                z[start + j] = (z[start + j] - centre[j]) * factor[j];
            }
        }
        return z;
    }
}
