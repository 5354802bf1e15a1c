package org.genresub.posterior.conditional.internal.stack;

import java.util.Arrays;
import org.genresub.core.internal.io.Memory;

/**
 * Trees laid out for prediction. A point descends all of them in step and without a branch, so that the processor works
 * on several at once: at 100 rows a walk down one tree after another took a quarter of conditional's time.
 */
final class FlatTrees {
    private final int outputs;
    private final int[] roots;
    private final int[] tests;
    private final double[] cuts;
    private final int[] children;
    private final double[] values;

    FlatTrees(RandomTree[] trees, int outputs) {
        this.outputs = outputs;
        int nodes = Arrays.stream(trees).mapToInt(RandomTree::nodes).sum();
        Memory.require((double) nodes * (outputs + 2), "The stacked law's trees", "Use fewer classes.");
        roots = new int[trees.length];
        tests = new int[nodes];
        cuts = new double[nodes];
        children = new int[nodes];
        values = new double[nodes * outputs];
        for (int t = 0; t < trees.length; t++) {
            roots[t] = t == 0 ? 0 : roots[t - 1] + trees[t - 1].nodes();
            trees[t].copyTo(roots[t], tests, cuts, children, values);
        }
    }

    /** The mean of the leaves that a point reaches. */
    double[] means(double[] point) {
        int[] walking = new int[roots.length + 1];
        int[] arrived = new int[roots.length + 1];
        int count = 0;
        int leaves = 0;
        for (int root : roots) {
            walking[count] = root;
            arrived[leaves] = root;
            leaves += tests[root] >>> 31;
            count += ~tests[root] >>> 31;
        }
        while (count > 0) {
            int left = 0;
            for (int k = 0; k < count; k++) {
                int node = walking[k];
                // The sign bit is set if the point lies above the cut.
                int next = children[node] + (int) (Double.doubleToRawLongBits(cuts[node] - point[tests[node]]) >>> 63);
                int isLeaf = tests[next] >>> 31;
                walking[left] = next;
                arrived[leaves] = next;
                leaves += isLeaf;
                left += 1 - isLeaf;
            }
            count = left;
        }
        double[] means = new double[outputs];
        for (int c = 0; c < outputs; c++) {
            double sum = 0;
            for (int k = 0; k < leaves; k++) {
                sum += values[arrived[k] * outputs + c];
            }
            means[c] = sum / leaves;
        }
        return means;
    }
}
