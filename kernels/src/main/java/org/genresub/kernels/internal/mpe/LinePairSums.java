package org.genresub.kernels.internal.mpe;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Stats;

/**
 * On a line each point has about √n partners, but all densities are smooth at the scale of the narrowest kernel. They are
 * therefore added up on an even grid and interpolated to the points, and the points' weights go to the grid by the same
 * coefficients. That is linear in n, and accurate to about ten digits.
 */
final class LinePairSums implements PairSums {
    private static final double NODES_PER_SD = 5;
    private static final int ORDER = 12;

    /** A density ends this many standard deviations out, at 6e-13 of its peak. */
    private static final double REACH = 7.5;

    /** Beyond these, as when kernels collapse on repeated rows, the grid is too fine to pay. */
    private static final double MOST_NODES_PER_POINT = 64;

    private static final double MOST_VISITS_PER_POINT = 2000;

    /** A point's own density is taken off again, which loses digits if it is many times n. */
    private static final double LARGEST_PEAK_OVER_ROWS = 10;

    private static final double[] BARYCENTRIC = barycentric();

    private final MpeState state;
    private final double[] z;
    private final int[] counts;
    private final Supplier<PairSums> otherwise;
    private final double[] sds;
    private final double[] peaks;
    private double spacing;

    LinePairSums(MpeState state, Supplier<PairSums> otherwise) {
        this.state = state;
        this.otherwise = otherwise;
        z = state.points.points;
        counts = state.points.counts;
        sds = new double[z.length];
        peaks = new double[z.length];
    }

    @Override
    public void sum(double[] totals, double[] local) {
        int nodes = layGrid();
        if (nodes == 0) {
            otherwise.get().sum(totals, local);
            return;
        }
        double[] densities = new double[nodes];
        for (int i = 0; i < z.length; i++) {
            spread(i, densities);
        }
        double[] weights = new double[nodes];
        double[] shares = new double[ORDER];
        for (int j = 0; j < z.length; j++) {
            int first = interpolation(place(j), shares);
            double sum = -peaks[j];
            for (int k = 0; k < ORDER; k++) {
                sum += shares[k] * densities[first + k];
            }
            totals[j] += sum;
            double weight = counts[j] / totals[j];
            for (int k = 0; k < ORDER; k++) {
                weights[first + k] += shares[k] * weight;
            }
        }
        for (int i = 0; i < z.length; i++) {
            local[i] = gather(i, weights);
        }
    }

    /** Returns the number of nodes, or 0 where no grid suits the kernels. */
    private int layGrid() {
        double[] root = new double[1];
        double narrowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        for (int i = 0; i < z.length; i++) {
            peaks[i] = Math.exp(state.factor(i, root));
            sds[i] = root[0];
            narrowest = Math.min(narrowest, sds[i]);
            highest = Math.max(highest, peaks[i]);
        }
        spacing = narrowest / NODES_PER_SD;
        double nodes = place(z.length - 1) + ORDER;
        boolean suits = nodes <= Math.min(1e9, MOST_NODES_PER_POINT * z.length)
                && 2 * REACH * Stats.mean(sds) / spacing <= MOST_VISITS_PER_POINT
                && highest <= LARGEST_PEAK_OVER_ROWS * state.points.rows;
        return suits ? (int) nodes : 0;
    }

    private double place(int point) {
        return (z[point] - z[0]) / spacing + ORDER;
    }

    /** From node to node a Gaussian changes by a ratio that itself changes by a constant one. */
    private void spread(int point, double[] densities) {
        double width = sds[point] / spacing;
        double rate = 1 / (width * width);
        int from = (int) Math.max(0, place(point) - REACH * width);
        int to = (int) Math.min(densities.length, place(point) + REACH * width + 1);
        double offset = from - place(point);
        double density = counts[point] * peaks[point] * Math.exp(-rate * offset * offset / 2);
        double ratio = Math.exp(-rate * (offset + 0.5));
        double decay = Math.exp(-rate);
        for (int k = from; k < to; k++) {
            densities[k] += density;
            density *= ratio;
            ratio *= decay;
        }
    }

    /** Σ_k weight_k ρ(node k) (node k − z)² for one point's kernel. */
    private double gather(int point, double[] weights) {
        double width = sds[point] / spacing;
        double rate = 1 / (width * width);
        int from = (int) Math.max(0, place(point) - REACH * width);
        int to = (int) Math.min(weights.length, place(point) + REACH * width + 1);
        double offset = from - place(point);
        double density = peaks[point] * Math.exp(-rate * offset * offset / 2);
        double ratio = Math.exp(-rate * (offset + 0.5));
        double decay = Math.exp(-rate);
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += weights[k] * density * offset * offset;
            offset++;
            density *= ratio;
            ratio *= decay;
        }
        return sum * spacing * spacing;
    }

    /** Writes Lagrange's coefficients for the nodes around a place, and returns the first of those nodes. */
    private static int interpolation(double place, double[] shares) {
        int first = (int) place - ORDER / 2 + 1;
        double before = 1;
        for (int k = 0; k < ORDER; k++) {
            shares[k] = BARYCENTRIC[k] * before;
            before *= place - (first + k);
        }
        double after = 1;
        for (int k = ORDER - 1; k >= 0; k--) {
            shares[k] *= after;
            after *= place - (first + k);
        }
        return first;
    }

    private static double[] barycentric() {
        double[] weights = new double[ORDER];
        Arrays.setAll(
                weights,
                k -> 1
                        / IntStream.range(0, ORDER)
                                .filter(m -> m != k)
                                .mapToDouble(m -> k - m)
                                .reduce(1, (a, b) -> a * b));
        return weights;
    }
}
