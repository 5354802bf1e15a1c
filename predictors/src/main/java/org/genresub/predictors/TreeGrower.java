package org.genresub.predictors;

import java.util.Arrays;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.jspecify.annotations.Nullable;

/**
 * Grows CART trees without sorting again: a node owns the same range of every column's order, and a split partitions
 * each range stably. A split maximises Σ_k (L_k²/l + R_k²/r), where L_k and R_k sum output k over the l and r rows on each
 * side. With the target as the output that is least squares, and with class indicators it is the Gini index.
 */
final class TreeGrower {
    /** A split must beat the best so far by this share, so that rounding does not choose between equal ones. */
    private static final double TIE = 1e-10;

    private final SortedColumns sorted;
    private final int maxDepth;
    private final int minLeaf;
    private final int tried;
    private final int outputs;
    private final double[] targets;
    private final int[] outputOfRow;
    private final int[] weights;
    private final int[][] order;
    private final int[] candidates;
    private final int[] spill;
    private final int[] sides;
    private final double[] amounts;
    private final double[] total;
    private final double[] left;
    private final int[] starts;
    private final int[] ends;
    private final int[] depths;
    private final int[] columns;
    private final double[] thresholds;
    private final int[] children;
    private final double[] values;
    private double bestScore;
    private int bestColumn;
    private int bestEnd;

    TreeGrower(Dataset sample, SortedColumns sorted, int maxDepth, int minLeaf, int tried) {
        this.sorted = sorted;
        this.maxDepth = maxDepth;
        this.minLeaf = minLeaf;
        this.tried = tried;
        int n = sample.rows();
        outputs = Math.max(1, sample.classes().size());
        targets = sample.targets();
        outputOfRow = new int[n];
        Arrays.setAll(outputOfRow, i -> outputs == 1 ? 0 : (int) targets[i]);
        weights = new int[n];
        order = new int[sample.dimension()][n + 1];
        candidates = new int[sample.dimension()];
        spill = new int[n + 1];
        sides = new int[n];
        amounts = new double[n];
        total = new double[outputs];
        left = new double[outputs];
        starts = new int[2 * n];
        ends = new int[2 * n];
        depths = new int[2 * n];
        columns = new int[2 * n];
        thresholds = new double[2 * n];
        children = new int[2 * n];
        values = new double[2 * n * outputs];
    }

    /** With a stream, the rows are a bootstrap resample and each node tries the columns in random order. */
    Tree grow(@Nullable RandomStream random) {
        Arrays.fill(weights, random == null ? 1 : 0);
        for (int i = 0; random != null && i < weights.length; i++) {
            weights[random.nextInt(weights.length)]++;
        }
        for (int j = 0; j < order.length; j++) {
            candidates[j] = j;
            int count = 0;
            for (int row : sorted.order[j]) {
                order[j][count] = row;
                count += Math.min(1, weights[row]);
            }
            ends[0] = count;
        }
        int nodes = 1;
        for (int node = 0; node < nodes; node++) {
            children[node] = 0;
            int weight = summarise(node);
            if (weight > 0 && depths[node] < maxDepth && findSplit(starts[node], ends[node], weight, random)) {
                split(node, nodes);
                nodes += 2;
            }
        }
        return new Tree(
                Arrays.copyOf(columns, nodes),
                Arrays.copyOf(thresholds, nodes),
                Arrays.copyOf(children, nodes),
                Arrays.copyOf(values, nodes * outputs));
    }

    /** Sets the node's values and its rows' amounts. Returns its weight, or 0 if all its targets are equal. */
    private int summarise(int node) {
        int[] rows = order[0];
        Arrays.fill(total, 0);
        int weight = 0;
        boolean mixed = false;
        for (int k = starts[node]; k < ends[node]; k++) {
            int row = rows[k];
            weight += weights[row];
            amounts[row] = weights[row] * (outputs == 1 ? targets[row] : 1);
            total[outputOfRow[row]] += amounts[row];
            mixed |= targets[row] != targets[rows[starts[node]]];
        }
        for (int k = 0; k < outputs; k++) {
            values[node * outputs + k] = total[k] / weight;
        }
        if (outputs == 1 && mixed) {
            // Centred targets keep the scores of different splits apart, however large the mean.
            total[0] = 0;
            for (int k = starts[node]; k < ends[node]; k++) {
                amounts[rows[k]] = weights[rows[k]] * (targets[rows[k]] - values[node]);
            }
        }
        return mixed ? weight : 0;
    }

    private boolean findSplit(int from, int to, int weight, @Nullable RandomStream random) {
        bestScore = -1;
        for (int c = 0, varied = 0; c < candidates.length && varied < tried; c++) {
            int pick = random == null ? c : c + random.nextInt(candidates.length - c);
            int column = candidates[pick];
            candidates[pick] = candidates[c];
            candidates[c] = column;
            if (sorted.values[column][order[column][from]] < sorted.values[column][order[column][to - 1]]) {
                varied++;
                scan(column, from, to, weight);
                if (to - from == 2) {
                    break;
                }
            }
        }
        return bestScore >= 0;
    }

    private void scan(int column, int from, int to, int weight) {
        int[] rows = order[column];
        double[] x = sorted.values[column];
        Arrays.fill(left, 0);
        double leftSquares = 0;
        double rightSquares = Stats.dot(total, total);
        double leftSum = 0;
        double leftWeight = 0;
        for (int k = from; k < to - minLeaf; k++) {
            int row = rows[k];
            double amount = amounts[row];
            leftWeight += weights[row];
            if (outputs == 1) {
                leftSum += amount;
                leftSquares = leftSum * leftSum;
                rightSquares = leftSquares;
            } else {
                int output = outputOfRow[row];
                leftSquares += amount * (2 * left[output] + amount);
                rightSquares -= amount * (2 * (total[output] - left[output]) - amount);
                left[output] += amount;
            }
            double rightWeight = weight - leftWeight;
            double numerator = leftSquares * rightWeight + rightSquares * leftWeight;
            if (numerator > bestScore * (1 + TIE) * leftWeight * rightWeight
                    && k + 1 - from >= minLeaf
                    && x[row] < x[rows[k + 1]]) {
                bestScore = numerator / (leftWeight * rightWeight);
                bestColumn = column;
                bestEnd = k + 1;
            }
        }
    }

    private void split(int node, int child) {
        int from = starts[node];
        int to = ends[node];
        int[] rows = order[bestColumn];
        double below = sorted.values[bestColumn][rows[bestEnd - 1]];
        double above = sorted.values[bestColumn][rows[bestEnd]];
        // A hair above the midpoint, so that a value exactly between two others goes left in any units.
        double threshold = below + (above - below) * (0.5 + 1e-7);
        thresholds[node] = threshold < above ? threshold : below;
        columns[node] = bestColumn;
        children[node] = child;
        for (int k = from; k < to; k++) {
            sides[rows[k]] = k < bestEnd ? 0 : 1;
        }
        // Two single rows are leaves, which read only the first column's order.
        for (int j = 0; j < (to - from == 2 ? 1 : order.length); j++) {
            partition(order[j], from, to);
        }
        starts[child] = from;
        ends[child] = bestEnd;
        starts[child + 1] = bestEnd;
        ends[child + 1] = to;
        depths[child] = depths[node] + 1;
        depths[child + 1] = depths[child];
    }

    /** Without a branch, which would be mispredicted half the time. */
    private void partition(int[] rows, int from, int to) {
        int kept = from;
        int spilled = 0;
        for (int k = from; k < to; k++) {
            int row = rows[k];
            rows[kept] = row;
            spill[spilled] = row;
            kept += 1 - sides[row];
            spilled += sides[row];
        }
        System.arraycopy(spill, 0, rows, kept, spilled);
    }
}
