package org.genresub.kernels.internal.mpe;

import java.util.Arrays;
import org.genresub.core.internal.math.PointSet;
import org.genresub.core.support.Neighbours;

/**
 * The partners j and densities ρ_ij of a run of points i. A point with copies is its own partner. Each point keeps the
 * partners inside an ellipsoid, and searches again only when the densities that matter reach beyond it.
 */
final class PairBlock {
    /** A new ellipsoid has room for its kernel's variance to grow by this factor. */
    private static final double ROOM = 1.1;

    private final MpeState state;
    private final PointSet points;
    private final int[] members;
    private final double[] squaredGaps;

    /** For each point, the packed matrix E of the ellipsoid δᵀE⁻¹δ ≤ 1 that was searched; zero where none was. */
    private final double[] searched;

    private final int[] ends;
    private int[] partners = new int[0];
    private double[] densities = new double[0];
    private int count;

    PairBlock(MpeState state, int[] members, double[] squaredGaps) {
        this.state = state;
        this.members = members;
        this.squaredGaps = squaredGaps;
        points = state.points;
        searched = new double[members.length * state.entries];
        ends = new int[members.length];
    }

    int count() {
        return count;
    }

    /**
     * Sets the densities under the current kernels, with 0 for those whose log is below {@code logLeast}. A point that has
     * to search does so down to {@code logSought}.
     */
    void update(double logLeast, double logSought) {
        int[] known = partners;
        partners = new int[Math.max(16, partners.length)];
        densities = densities.length > 0 ? densities : new double[partners.length];
        count = 0;
        Neighbours neighbours = points.search().newSearch();
        double[] inverse = new double[state.entries];
        double[] scratch = new double[state.entries];
        double[] centre = new double[points.dimension];
        double[] offset = new double[points.dimension];
        for (int k = 0, from = 0; k < members.length; k++) {
            int i = members[k];
            double logPeak = state.factor(i, inverse);
            double reach = 2 * (logPeak - logLeast);
            if (points.counts[i] > 1) {
                add(i, Math.exp(logPeak));
            }
            if (reach * state.largestVariance(i) <= squaredGaps[i]) {
                searched[k * state.entries] = 0;
            } else {
                state.invert(inverse);
                points.copy(i, centre);
                boolean inside = state.liesWithin(i, reach, searched, k * state.entries, scratch);
                double sought = inside ? Double.POSITIVE_INFINITY : ROOM * 2 * (logPeak - logSought);
                int found = inside ? ends[k] - from : neighbours.within(centre, sought * state.largestVariance(i));
                for (int m = 0; m < found; m++) {
                    int j = inside ? known[from + m] : neighbours.index(m);
                    double distance = squaredDistance(inverse, centre, j, offset, inside ? reach : sought);
                    if (distance < sought && j != i) {
                        add(j, distance < reach ? Math.exp(logPeak - distance / 2) : 0);
                    }
                }
                if (!inside) {
                    state.copyKernel(i, sought, searched, k * state.entries);
                }
            }
            from = ends[k];
            ends[k] = count;
        }
    }

    void addTo(double[] totals) {
        for (int k = 0, m = 0; k < members.length; k++) {
            for (int i = members[k]; m < ends[k]; m++) {
                totals[partners[m]] += densities[m] * (points.counts[i] - (partners[m] == i ? 1 : 0));
            }
        }
    }

    /** Adds the pairs whose density, times the partner's rows, is above {@code least} to each point's scatter. */
    void scatter(double[] totals, double[] local, double least) {
        double[] centre = new double[points.dimension];
        double[] offset = new double[points.dimension];
        for (int k = 0, m = 0; k < members.length; k++) {
            int i = members[k];
            if (m < ends[k]) {
                points.copy(i, centre);
            }
            for (; m < ends[k]; m++) {
                int j = partners[m];
                if (densities[m] > 0 && densities[m] * points.counts[j] > least) {
                    state.difference(j, centre, offset);
                    MpeState.addOuter(densities[m] * points.counts[j] / totals[j], offset, local, i * state.entries);
                }
            }
        }
    }

    private void add(int partner, double density) {
        if (count == partners.length) {
            partners = Arrays.copyOf(partners, 2 * count);
            densities = Arrays.copyOf(densities, 2 * count);
        }
        partners[count] = partner;
        densities[count++] = density;
    }

    /** Points have many partners only in few dimensions, where loops would cost several times their arithmetic. */
    private double squaredDistance(double[] inverse, double[] centre, int partner, double[] offset, double limit) {
        int d = centre.length;
        if (d != 2 && d != 3) {
            state.difference(partner, centre, offset);
            return squaredLength(inverse, offset, limit);
        }
        double x = points.points[partner * d] - centre[0];
        double y = points.points[partner * d + 1] - centre[1];
        double a = inverse[0] * x;
        double b = inverse[1] * x + inverse[2] * y;
        double c = d == 2
                ? 0
                : inverse[3] * x + inverse[4] * y + inverse[5] * (points.points[partner * d + 2] - centre[2]);
        return a * a + b * b + c * c;
    }

    /** |L⁻¹v|², or any value above {@code limit} once it is known to pass it. */
    private static double squaredLength(double[] inverse, double[] v, double limit) {
        double sum = 0;
        for (int a = 0, at = 0; a < v.length && sum < limit; a++) {
            double coordinate = 0;
            for (int b = 0; b <= a; b++) {
                coordinate += inverse[at++] * v[b];
            }
            sum += coordinate * coordinate;
        }
        return sum;
    }
}
