package org.genresub.kernels.internal.mpe;

import java.util.Arrays;
import java.util.Objects;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Visits only the pairs whose density matters beside Z_j ≥ n − 1, which a neighbour search finds. Kernels shrink like 1/n,
 * so in two or more dimensions a point has few such partners. Blocks of points work in parallel and are added up in order.
 *
 * <p>Later steps damp an earlier one's error, so a step need only be precise beside the last change of the kernels.
 */
final class SparsePairSums implements PairSums {
    /** A density is left out if, over n, it is below this share of the last change or of the tolerance. */
    private static final double NEGLIGIBLE = 1e-5;

    /** Up to this many rows the work is small, and every step takes each pair that rounding would not hide. */
    private static final int FEW_ROWS = 4096;

    private static final double LEAST_DENSITY = 1e-12;

    /** A pair changes its own kernel by its share of Z_j times its squared length, which is below this, over n. */
    private static final double LONGEST_PAIR = 100;

    private static final int WAVE = 32;
    private static final int BLOCK_PAIRS = 1 << 16;
    private static final int PROBES = 256;

    /** Pairs beyond these are never kept, but found again for each of a step's two passes. */
    private static final long KEPT_PAIRS = 1 << 24;

    private static final double MOST_PAIRS = 1e9;

    private final MpeState state;
    private final double tolerance;
    private final Context context;
    private final int[] order;
    private final double[] squaredGaps;
    private final int blockSize;
    private final @Nullable PairBlock[] blocks;

    SparsePairSums(MpeState state, double tolerance, Context context) {
        this.state = state;
        this.tolerance = tolerance;
        this.context = context;
        // Many points go in the order in which their kernels are stored, which spares the cache.
        order = state.points.rows <= FEW_ROWS ? state.points.search().localOrder() : Stats.range(state.points.size());
        squaredGaps = state.points.squaredGaps(context);
        int[] probes = new int[Math.min(PROBES, order.length)];
        Arrays.setAll(probes, k -> order[(int) ((k + 0.5) * order.length / probes.length)]);
        double partners = Arrays.stream(probes)
                .map(i -> search(new int[] {i}, logLeast(tolerance)).count())
                .average()
                .orElseThrow();
        if (partners * order.length > MOST_PAIRS) {
            throw new BadInputException("Each step of mpe would visit about "
                    + Numbers.count(Double.parseDouble(Numbers.rounded(partners * order.length, 2)))
                    + " pairs of rows, as happens with tight clusters; the limit is "
                    + Numbers.count(MOST_PAIRS) + ". Use chi or moments kernels, or fewer rows.");
        }
        blockSize = (int) Math.max(1, Math.min(2048, BLOCK_PAIRS / (partners + 1)));
        blocks = new PairBlock[Stats.blocks(order.length, blockSize)];
    }

    @Override
    public void sum(double[] totals, double[] local) {
        double logLeast = logLeast(Math.max(tolerance, Math.min(1, state.change())));

        long kept = 0;
        for (int wave = 0; wave < blocks.length; wave += WAVE) {
            int start = wave;
            int count = Math.min(WAVE, blocks.length - start);
            context.forEach(count, b -> refresh(start + b, logLeast));
            for (int b = start; b < start + count; b++) {
                PairBlock block = Objects.requireNonNull(blocks[b]);
                block.addTo(totals);
                kept += block.count();
                blocks[b] = kept <= KEPT_PAIRS ? block : null;
            }
        }
        Arrays.fill(local, 0);
        double leastScattered =
                state.points.rows <= FEW_ROWS ? 0 : Math.exp(logLeast) * state.points.rows / LONGEST_PAIR;
        context.forEach(
                blocks.length,
                b -> Objects.requireNonNullElseGet(blocks[b], () -> search(members(b), logLeast))
                        .scatter(totals, local, leastScattered));
    }

    private void refresh(int index, double logLeast) {
        PairBlock block = blocks[index];
        if (block == null) {
            blocks[index] = search(members(index), logLeast);
        } else {
            // The first kernels are the widest. After them a search takes all pairs that the last step will need.
            block.update(logLeast, logLeast(tolerance));
        }
    }

    private PairBlock search(int[] members, double logLeast) {
        PairBlock block = new PairBlock(state, members, squaredGaps);
        block.update(logLeast, logLeast);
        return block;
    }

    private int[] members(int index) {
        return Arrays.copyOfRange(order, index * blockSize, Math.min(order.length, (index + 1) * blockSize));
    }

    private double logLeast(double precision) {
        int rows = state.points.rows;
        return Math.log(rows <= FEW_ROWS ? LEAST_DENSITY : NEGLIGIBLE * precision * (rows - 1));
    }
}
