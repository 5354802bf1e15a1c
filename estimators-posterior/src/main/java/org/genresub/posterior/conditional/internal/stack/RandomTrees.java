package org.genresub.posterior.conditional.internal.stack;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Context;

/**
 * Extremely randomised trees (Geurts, Ernst and Wehenkel, 2006) for one target or several. Each is grown on a part of
 * the rows, and its leaves then average all rows. A row that took no part in the growing, and is taken out of its leaf,
 * meets that tree as a new row would, which gives held-out predictions without a refit.
 */
public final class RandomTrees {

    private static final int TREES = 64; // tuned
    private static final double GROWING_SHARE = 0.65; // tuned

    private final FlatTrees flat;
    private final double[][] heldOut;

    /**
     * Grows the trees.
     *
     * @param columns the inputs of at least two rows, column by column
     * @param guides row by row, the targets that choose the splits
     * @param targets row by row, the targets that the leaves average
     */
    public RandomTrees(double[][] columns, double[][] guides, double[][] targets, double[] weights, Context context) {
        int n = targets.length;
        int outputs = targets[0].length;
        RandomTree[] trees = new RandomTree[TREES];
        int[][] orders = new int[TREES][];
        int growing = Math.max(1, Math.min(n - 1, (int) Math.round(GROWING_SHARE * n)));
        int[][] leaves = new int[TREES][];
        context.forEach(TREES, t -> {
            // Three trees in turn leave out the thirds of one order, so that every row is left out about equally often.
            int[] order = context.derive("rows").derive(t / 3).random().permutation(n);
            orders[t] = IntStream.range(0, n)
                    .map(k -> order[(k + t % 3 * n / 3) % n])
                    .toArray();
            trees[t] = new RandomTree(
                    columns,
                    guides,
                    weights,
                    orders[t].clone(),
                    growing,
                    context.derive(t).random());
            leaves[t] = trees[t].fill(targets);
        });
        flat = new FlatTrees(trees, outputs);
        heldOut = new double[n][outputs];
        int[] counts = new int[n];
        for (int t = 0; t < TREES; t++) {
            for (int row : Arrays.copyOfRange(orders[t], growing, n)) {
                trees[t].addWithout(leaves[t][row], targets[row], weights[row], heldOut[row]);
                counts[row]++;
            }
        }
        for (int row = 0; row < n; row++) {
            for (int c = 0; c < outputs; c++) {
                heldOut[row][c] /= counts[row];
            }
        }
    }

    public double[] heldOut(int row) {
        return heldOut[row];
    }

    public double[] means(double[] point) {
        return flat.means(point);
    }
}
