package org.genresub.predictors;

/** A decision tree in flat arrays. A node's children are neighbours, and a leaf has none: its first child is 0. */
final class Tree {
    private final int[] columns;
    private final double[] thresholds;
    private final int[] children;
    private final double[] values;
    private final int outputs;

    /** {@code values} holds, for each node, the mean target or the frequency of each class. */
    Tree(int[] columns, double[] thresholds, int[] children, double[] values) {
        this.columns = columns;
        this.thresholds = thresholds;
        this.children = children;
        this.values = values;
        outputs = values.length / children.length;
    }

    /** Adds the values of each point's leaf to that point's sums. */
    void addLeafValues(double[] points, int dimension, double[] sums) {
        for (int start = 0, at = 0; start < points.length; start += dimension) {
            int node = 0;
            while (children[node] != 0) {
                node = children[node] + (points[start + columns[node]] > thresholds[node] ? 1 : 0);
            }
            for (int k = 0; k < outputs; k++) {
                sums[at++] += values[node * outputs + k];
            }
        }
    }
}
