package org.genresub.kernels;

import java.util.Arrays;
import java.util.Objects;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.support.Neighbours;
import org.jspecify.annotations.Nullable;

/**
 * Visits only the pairs with ρ_ij above 1e-12, which a neighbour search finds. Kernels shrink like 1/n, so in two or more
 * dimensions a point has few such partners. Blocks of points are searched in parallel and added up in order.
 */
final class SparsePairSums implements PairSums {
    private static final double LOG_NEGLIGIBLE = Math.log(1e-12);
    private static final int WAVE = 32;
    private static final int BLOCK_PAIRS = 1 << 16;
    private static final int PROBES = 256;

    /** Pairs beyond these are not kept between a step's two passes, but found again. */
    private static final long KEPT_PAIRS = 1 << 24;

    private static final double MOST_PAIRS = 1e9;

    private final MpeState state;
    private final PointSet points;
    private final Context context;
    private final int[] order;
    private final double[] squaredGaps;
    private final int blockSize;

    SparsePairSums(MpeState state, Context context) {
        this.state = state;
        this.context = context;
        points = state.points;
        order = points.search().localOrder();
        squaredGaps = points.squaredGaps(context);
        double partners = 0;
        int probes = Math.min(PROBES, order.length);
        for (int k = 0; k < probes; k++) {
            int at = (int) ((k + 0.5) * order.length / probes);
            partners += new Block(at, at + 1).count / (double) probes;
        }
        if (partners * order.length > MOST_PAIRS) {
            throw new BadInputException("Each step of mpe would visit about "
                    + Numbers.count(Double.parseDouble(Numbers.rounded(partners * order.length, 2)))
                    + " pairs of rows, as happens with one feature or tight clusters; the limit is "
                    + Numbers.count(MOST_PAIRS)
                    + ". Use chi or moments kernels, or fewer rows.");
        }
        blockSize = (int) Math.max(1, Math.min(2048, BLOCK_PAIRS / (partners + 1)));
    }

    @Override
    public void sum(double[] totals, double[] local) {
        @Nullable Block[] blocks = new Block[Stats.blocks(order.length, blockSize)];
        long kept = 0;
        for (int wave = 0; wave < blocks.length; wave += WAVE) {
            int first = wave;
            int count = Math.min(WAVE, blocks.length - first);
            context.forEach(count, b -> blocks[first + b] = block(first + b));
            for (int b = first; b < first + count; b++) {
                Block block = Objects.requireNonNull(blocks[b]);
                block.addTo(totals);
                kept += block.count;
                blocks[b] = kept <= KEPT_PAIRS ? block : null;
            }
        }
        Arrays.fill(local, 0);
        context.forEach(
                blocks.length,
                b -> Objects.requireNonNullElseGet(blocks[b], () -> block(b)).scatter(totals, local));
    }

    private Block block(int index) {
        return new Block(index * blockSize, Math.min(order.length, (index + 1) * blockSize));
    }

    /** The partners j and densities ρ_ij of a run of points i. A point with copies is its own partner. */
    private final class Block {
        private final int from;
        private final int[] ends;
        private int[] partners = new int[16];
        private double[] densities = new double[16];
        private int count;

        Block(int from, int to) {
            this.from = from;
            ends = new int[to - from];
            Neighbours neighbours = points.search().newSearch();
            double[] inverse = new double[state.entries];
            double[] centre = new double[points.dimension];
            double[] offset = new double[points.dimension];
            for (int k = from; k < to; k++) {
                int i = order[k];
                double logPeak = state.factor(i, inverse);
                double reach = 2 * (logPeak - LOG_NEGLIGIBLE);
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
                ends[k - from] = count;
            }
        }

        void addTo(double[] totals) {
            for (int k = 0, m = 0; k < ends.length; k++) {
                for (int i = order[from + k]; m < ends[k]; m++) {
                    totals[partners[m]] += densities[m] * (points.counts[i] - (partners[m] == i ? 1 : 0));
                }
            }
        }

        void scatter(double[] totals, double[] local) {
            double[] centre = new double[points.dimension];
            double[] offset = new double[points.dimension];
            for (int k = 0, m = 0; k < ends.length; k++) {
                int i = order[from + k];
                if (m < ends[k]) {
                    points.copy(i, centre);
                }
                for (; m < ends[k]; m++) {
                    int j = partners[m];
                    state.difference(j, centre, offset);
                    MpeState.addOuter(densities[m] * points.counts[j] / totals[j], offset, local, i * state.entries);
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
