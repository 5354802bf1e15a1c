package org.genresub.kernels.internal.mpe;

import java.util.Arrays;
import org.genresub.core.internal.math.PointSet;
import org.genresub.core.support.Neighbours;

/** The partners j and densities ρ_ij of a run of points i. A point with copies is its own partner. */
final class PairBlock {
    private final MpeState state;
    private final PointSet points;
    private final int[] members;
    private final int[] ends;
    private int[] partners = new int[16];
    private double[] densities = new double[16];
    private int count;

    /** Searches for the pairs whose log density is above {@code logLeast}. */
    PairBlock(MpeState state, int[] members, double[] squaredGaps, double logLeast) {
        this.state = state;
        this.members = members;
        points = state.points;
        ends = new int[members.length];
        Neighbours neighbours = points.search().newSearch();
        double[] inverse = new double[state.entries];
        double[] centre = new double[points.dimension];
        double[] offset = new double[points.dimension];
        for (int k = 0; k < members.length; k++) {
            int i = members[k];
            double logPeak = state.factor(i, inverse);
            double reach = 2 * (logPeak - logLeast);
            if (points.counts[i] > 1) {
                add(i, Math.exp(logPeak));
            }
            double squaredRadius = reach * state.largestVariance(i);
            if (squaredRadius > squaredGaps[i]) {
                state.invert(inverse);
                points.copy(i, centre);
                int found = neighbours.within(centre, squaredRadius);
                for (int m = 0; m < found; m++) {
                    int j = neighbours.index(m);
                    state.difference(j, centre, offset);
                    double distance = squaredLength(inverse, offset, reach);
                    if (distance < reach && j != i) {
                        add(j, Math.exp(logPeak - distance / 2));
                    }
                }
            }
            ends[k] = count;
        }
    }

    int count() {
        return count;
    }

    /** Sets the densities of the same pairs under the current kernels, with 0 for those below the least. */
    void update(double logLeast) {
        double[] inverse = new double[state.entries];
        double[] centre = new double[points.dimension];
        double[] offset = new double[points.dimension];
        for (int k = 0, m = 0; k < members.length; k++) {
            if (m == ends[k]) {
                continue;
            }
            double logPeak = state.factor(members[k], inverse);
            double reach = 2 * (logPeak - logLeast);
            state.invert(inverse);
            points.copy(members[k], centre);
            for (; m < ends[k]; m++) {
                state.difference(partners[m], centre, offset);
                double distance = squaredLength(inverse, offset, reach);
                densities[m] = distance < reach ? Math.exp(logPeak - distance / 2) : 0;
            }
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
                if (densities[m] * points.counts[j] > least) {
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
