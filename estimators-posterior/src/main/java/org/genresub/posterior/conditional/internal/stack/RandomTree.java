package org.genresub.posterior.conditional.internal.stack;

import java.util.Arrays;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/** One extremely randomised tree. */
final class RandomTree {
    private static final double COLUMN_SHARE = 0.7; // judgement
    private static final int MOST_COLUMNS_TRIED = 48; // cost
    private static final int SMALLEST_SPLIT = 4; // judgement

    private final double[][] columns;
    private final double[][] guides;
    private final double[] weights;

    /** A node's column, or for a leaf the complement of its number. */
    private final int[] tests;

    private final double[] cuts;

    /** The left child; the right one follows it. */
    private final int[] children;

    private int nodes = 1;
    private int leaves;
    private double[] values = new double[0];
    private double[] masses = new double[0];

    RandomTree(double[][] columns, double[][] guides, double[] weights, int[] rows, int count, RandomStream random) {
        this.columns = columns;
        this.guides = guides;
        this.weights = weights;
        tests = new int[2 * count];
        cuts = new double[2 * count];
        children = new int[2 * count];
        int[] candidates = Stats.range(columns.length);
        int[] starts = new int[2 * count];
        int[] ends = new int[2 * count];
        ends[0] = count;
        for (int node = 0; node < nodes; node++) {
            if (ends[node] - starts[node] < SMALLEST_SPLIT
                    || !choose(node, rows, starts[node], ends[node], candidates, random)) {
                tests[node] = ~leaves++;
                continue;
            }
            children[node] = nodes;
            starts[nodes] = starts[node];
            ends[nodes] = partition(node, rows, starts[node], ends[node]);
            starts[nodes + 1] = ends[nodes];
            ends[nodes + 1] = ends[node];
            nodes += 2;
        }
    }

    /** Cuts each of some columns at random and keeps the cut that explains most, if the rows differ at all. */
    private boolean choose(int node, int[] rows, int from, int to, int[] candidates, RandomStream random) {
        double[] total = new double[guides[0].length];
        double mass = 0;
        boolean alike = true;
        for (int k = from; k < to; k++) {
            mass += add(rows[k], total);
            alike = alike && Arrays.equals(guides[rows[k]], guides[rows[from]]);
        }
        int wanted = Math.min(MOST_COLUMNS_TRIED, (int) Math.ceil(COLUMN_SHARE * candidates.length));
        double best = -1;
        double[] left = new double[total.length];
        for (int c = 0; c < candidates.length && wanted > 0 && !alike; c++) {
            int pick = c + random.nextInt(candidates.length - c);
            int column = candidates[pick];
            candidates[pick] = candidates[c];
            candidates[c] = column;
            double[] x = columns[column];
            double low = x[rows[from]];
            double high = low;
            for (int k = from + 1; k < to; k++) {
                low = x[rows[k]] < low ? x[rows[k]] : low;
                high = x[rows[k]] > high ? x[rows[k]] : high;
            }
            double cut = low + random.nextDouble() * (high - low);
            if (!(cut < high)) {
                continue;
            }
            wanted--;
            Arrays.fill(left, 0);
            double leftMass = 0;

            for (int k = from; k < to; k++) {
                if (x[rows[k]] <= cut) {
                    leftMass += add(rows[k], left);
                }
            }
            double gain = 0;
            for (int g = 0; g < total.length; g++) {
                gain += left[g] * left[g] / leftMass + (total[g] - left[g]) * (total[g] - left[g]) / (mass - leftMass);
            }
            // Two columns often cut off the same rows, and rounding must not choose between them.
            if (gain > best + 1e-9 * Math.abs(best)) {
                best = gain;
                tests[node] = column;
                cuts[node] = cut;
            }
        }
        return best >= 0;
    }

    private double add(int row, double[] sums) {
        VectorMath.addScaled(sums, weights[row], guides[row]);
        return weights[row];
    }

    private int partition(int node, int[] rows, int from, int to) {
        int middle = from;
        for (int k = from; k < to; k++) {
            int row = rows[k];
            if (columns[tests[node]][row] <= cuts[node]) {
                rows[k] = rows[middle];
                rows[middle++] = row;
            }
        }
        return middle;
    }

    /** Averages the targets of all rows in the leaves, and returns each row's leaf. */
    int[] fill(double[][] targets) {
        int outputs = targets[0].length;
        values = new double[leaves * outputs];
        masses = new double[leaves];
        int[] found = new int[targets.length];
        for (int row = 0; row < targets.length; row++) {
            int node = 0;
            while (tests[node] >= 0) {
                node = children[node] + (columns[tests[node]][row] <= cuts[node] ? 0 : 1);
            }
            found[row] = ~tests[node];
            masses[found[row]] += weights[row];
            for (int c = 0; c < outputs; c++) {
                values[found[row] * outputs + c] += weights[row] * targets[row][c];
            }
        }
        Arrays.setAll(values, k -> values[k] / masses[k / outputs]);
        return found;
    }

    /** Adds the mean of a leaf without one of its rows. */
    void addWithout(int leaf, double[] target, double weight, double[] sums) {
        double others = Math.max(masses[leaf] - weight, 1e-9 * weight);
        for (int c = 0; c < sums.length; c++) {
            double mean = values[leaf * sums.length + c];
            sums[c] += mean + (mean - target[c]) * weight / others;
        }
    }

    /** Writes this tree into a forest's arrays, with its root at {@code first}, and each leaf's values at its node's place. */
    void copyTo(int first, int[] allTests, double[] allCuts, int[] allChildren, double[] allValues) {
        int outputs = values.length / leaves;
        for (int node = 0; node < nodes; node++) {
            allTests[first + node] = tests[node];
            allCuts[first + node] = cuts[node];
            allChildren[first + node] = first + children[node];
            if (tests[node] < 0) {
                System.arraycopy(values, ~tests[node] * outputs, allValues, (first + node) * outputs, outputs);
            }
        }
    }

    int nodes() {
        return nodes;
    }
}
