package org.genresub.predictors.internal.tree;

import java.util.Arrays;
import java.util.BitSet;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.jspecify.annotations.Nullable;

/** Grows CART trees breadth first, with scratch space for one thread. */
final class TreeGrower {
    private final SortedColumns sorted;
    private final int maxDepth;
    private final int minLeaf;
    private final int tried;
    private final int outputs;
    private final double[] rowWeights;

    /** Each row's weight times how often the resample has it. */
    private final double[] weights;

    private final Criterion criterion;
    private final NodeRows lists;
    private final int[] candidates;
    private final int[] sides;

    /** Bits for the columns in which some, and in which all, of the node's rows are above the column's lowest value. */
    private final long[] someRaised;

    private final long[] allRaised;
    private final int[] starts;
    private final int[] ends;
    private final int[] depths;

    /** Each node's weight, or 0 where there is nothing to split. */
    private final double[] nodeWeights;

    private final int[] columns;
    private final double[] thresholds;
    private final int[] children;
    private final double[] values;

    TreeGrower(Dataset sample, SortedColumns sorted, int maxDepth, int minLeaf, int tried) {
        this.sorted = sorted;
        this.maxDepth = maxDepth;
        this.minLeaf = minLeaf;
        this.tried = tried;
        int n = sample.rows();
        outputs = Math.max(1, sample.classes().size());
        rowWeights = Stats.weights(sample);
        weights = new double[n];
        criterion = outputs == 1
                ? new Variance(sample.targets(), weights, minLeaf)
                : new Gini(sample.targets(), outputs, weights, minLeaf);
        lists = new NodeRows(sorted, tried, outputs == 1);
        candidates = new int[sample.dimension()];
        sides = new int[n];
        someRaised = new long[sorted.raised.length];
        allRaised = new long[sorted.raised.length];
        starts = new int[2 * n];
        ends = new int[2 * n];
        depths = new int[2 * n];
        nodeWeights = new double[2 * n];
        columns = new int[2 * n];
        thresholds = new double[2 * n];
        children = new int[2 * n];
        values = new double[2 * n * outputs];
    }

    /** With a stream, the rows are a bootstrap resample and each node tries the columns in random order. */
    Tree grow(@Nullable RandomStream random) {
        Arrays.setAll(candidates, j -> j);
        add(0, 0, 0, resample(random));
        int nodes = 1;
        for (int node = 0; node < nodes; node++) {
            if (nodeWeights[node] > 0 && findSplit(node, random)) {
                split(node, nodes);
                nodes += 2;
            }
        }
        return new Tree(
                Arrays.copyOf(columns, nodes),
                Arrays.copyOf(thresholds, nodes),
                Arrays.copyOf(children, nodes),
                Arrays.copyOf(values, nodes * outputs),
                depths[nodes - 1]);
    }

    /** The rows that the latest tree did not see. */
    BitSet leftOut() {
        BitSet rows = new BitSet(weights.length);
        for (int row = 0; row < weights.length; row++) {
            rows.set(row, weights[row] == 0);
        }
        return rows;
    }

    /** Sets the rows' weights, and counts the rows that take part. */
    private int resample(@Nullable RandomStream random) {
        Arrays.fill(weights, 0);
        Arrays.fill(sides, 0);
        for (int i = 0; i < weights.length; i++) {
            int row = random == null ? i : random.nextInt(weights.length);
            weights[row] += rowWeights[row];
            sides[row] = 1;
        }
        return lists.start(sides);
    }

    private void add(int node, int depth, int from, int to) {
        starts[node] = from;
        ends[node] = to;
        depths[node] = depth;
        children[node] = 0;
        // A mean is summed in the first column's order, which the order of the sample's rows hardly affects.
        int[] rows = outputs == 1 ? lists.byColumn(0, depth, from, to) : lists.byNumber(depth);
        double weight = criterion.summarise(rows, from, to, values, node * outputs);
        nodeWeights[node] = depth < maxDepth ? weight : 0;
    }

    private boolean findSplit(int node, @Nullable RandomStream random) {
        int from = starts[node];
        int to = ends[node];
        int[] rows = lists.byNumber(depths[node]);
        if (to - from == 2) {
            return separate(rows[from], rows[from + 1], random);
        }
        markRaised(rows, from, to);
        criterion.start(rows, from, to, nodeWeights[node]);
        for (int c = 0, varied = 0; c < candidates.length && varied < tried; c++) {
            int column = nextCandidate(c, random);
            if ((someRaised[column >>> 6] >>> column & 1) != 0 && tryColumn(column, depths[node], from, to)) {
                varied++;
            }
        }
        return criterion.bar >= 0;
    }

    /** Every column in which two rows differ splits them equally well, so the first is taken. */
    private boolean separate(int first, int second, @Nullable RandomStream random) {
        for (int c = 0; c < candidates.length; c++) {
            int column = nextCandidate(c, random);
            double[] x = sorted.values[column];
            if (x[first] != x[second]) {
                criterion.keepSplit(column, Math.min(x[first], x[second]), Math.max(x[first], x[second]));
                return minLeaf == 1;
            }
        }
        return false;
    }

    private int nextCandidate(int position, @Nullable RandomStream random) {
        int pick = random == null ? position : position + random.nextInt(candidates.length - position);
        int column = candidates[pick];
        candidates[pick] = candidates[position];
        candidates[position] = column;
        return column;
    }

    private void markRaised(int[] rows, int from, int to) {
        for (int word = 0; word < someRaised.length; word++) {
            long[] raised = sorted.raised[word];
            long some = 0;
            long all = -1;
            for (int k = from; k < to; k++) {
                some |= raised[rows[k]];
                all &= raised[rows[k]];
            }
            someRaised[word] = some;
            allRaised[word] = all;
        }
    }

    /** Returns whether the column varies in the node, given that some row is above its lowest value. */
    private boolean tryColumn(int column, int depth, int from, int to) {
        if (sorted.hasTwoValues(column)) {
            boolean varies = (allRaised[column >>> 6] >>> column & 1) == 0;
            if (varies && (minLeaf == 1 || leavesEnough(column, lists.byNumber(depth), from, to))) {
                criterion.tryTwoValues(column, sorted, lists.byNumber(depth), from, to);
            }
            return varies;
        }
        double[] x = sorted.values[column];
        int[] rows = lists.byColumn(column, depth, from, to);
        boolean varies = x[rows[from]] < x[rows[to - 1]];
        if (varies) {
            criterion.tryOrdered(column, x, rows, from, to);
        }
        return varies;
    }

    private boolean leavesEnough(int column, int[] rows, int from, int to) {
        double lower = 0;
        for (int k = from; k < to; k++) {
            lower += sorted.isLower[column][rows[k]];
        }
        return lower >= minLeaf && to - from - lower >= minLeaf;
    }

    private void split(int node, int child) {
        int from = starts[node];
        int to = ends[node];
        int depth = depths[node];
        // A hair above the midpoint, so that a value exactly between two others goes left in any units.
        double threshold = criterion.below + (criterion.above - criterion.below) * (0.5 + 1e-7);
        thresholds[node] = threshold < criterion.above ? threshold : criterion.below;
        columns[node] = criterion.column;
        children[node] = child;
        int middle = to - markSides(sorted.values[criterion.column], thresholds[node], lists.byNumber(depth), from, to);
        lists.divideRows(depth, from, middle, to, sides);
        add(child, depth + 1, from, middle);
        add(child + 1, depth + 1, middle, to);
        if ((middle - from > 2 && nodeWeights[child] > 0) || (to - middle > 2 && nodeWeights[child + 1] > 0)) {
            lists.divideOrders(depth, from, middle, to, sides, someRaised);
        }
    }

    /** Returns how many rows go right. */
    private int markSides(double[] x, double threshold, int[] rows, int from, int to) {
        int right = 0;
        for (int k = from; k < to; k++) {
            int side = Tree.side(x[rows[k]], threshold);
            sides[rows[k]] = side;
            right += side;
        }
        return right;
    }
}
