package org.genresub.predictors.internal.tree;

/** A decision tree in flat arrays. A node's children are neighbours, and a leaf has none: its first child is 0. */
final class Tree {
    /** So few points are faster walked down one by one than divided. */
    private static final int FEW_POINTS = 2;

    private final int[] columns;
    private final double[] thresholds;
    private final int[] children;
    private final double[] values;
    private final int outputs;
    private final int depth;

    /** {@code values} holds, for each node, the mean target or the frequency of each class. */
    Tree(int[] columns, double[] thresholds, int[] children, double[] values, int depth) {
        this.columns = columns;
        this.thresholds = thresholds;
        this.children = children;
        this.values = values;
        this.depth = depth;
        outputs = values.length / children.length;
    }

    /** 1 if the value is above the threshold, else 0. The difference's sign needs no branch; adding 0 clears that of −0. */
    static int side(double value, double threshold) {
        return (int) (Double.doubleToRawLongBits((threshold + 0.0) - value) >>> 63);
    }

    /**
     * Adds the values of each point's leaf to that point's sums. The points go down together, divided at each node: that
     * has no branch to mispredict, and is several times faster than a walk for each.
     *
     * @param points the points' coordinates, column by column
     * @param sums the points' sums, output by output
     * @param lists scratch space: the first array holds every point's index, and two more are as long
     */
    void addLeafValues(double[][] points, double[][] sums, int[][] lists) {
        int[] pending = new int[4 * (depth + 1)];
        int waiting = push(pending, 0, 0, 0, 0, lists[0].length);
        while (waiting > 0) {
            waiting -= 4;
            int node = pending[waiting];
            int list = pending[waiting + 1];
            int from = pending[waiting + 2];
            int to = pending[waiting + 3];
            if (children[node] == 0) {
                add(node, lists[list], from, to, sums);
            } else if (to - from <= FEW_POINTS) {
                for (int k = from; k < to; k++) {
                    add(leaf(node, points, lists[list][k]), lists[list], k, k + 1, sums);
                }
            } else {
                int next = list == 1 ? 2 : 1;
                int middle = divide(points[columns[node]], thresholds[node], lists[list], lists[next], from, to);
                waiting = push(pending, waiting, children[node] + 1, next, middle, to);
                waiting = push(pending, waiting, children[node], next, from, middle);
            }
        }
    }

    /** A receiver of a tree's splits. */
    @FunctionalInterface
    interface Splits {
        void accept(int node, int column, double threshold);
    }

    void forEachSplit(Splits splits) {
        for (int node = 0; node < children.length; node++) {
            if (children[node] != 0) {
                splits.accept(node, columns[node], thresholds[node]);
            }
        }
    }

    int size() {
        return children.length;
    }

    int depth() {
        return depth;
    }

    /**
     * The same sums, for points that go down as sets of bits, 64 in one step.
     *
     * @param above the {@link Cuts#above} of the points
     * @param cuts each node's place among those
     * @param sets scratch space with a set for each depth; the first holds all points, and is used up
     * @param sums the points' sums, output by output
     */
    void addLeafValues(long[][] above, int[] cuts, long[][] sets, double[][] sums) {
        int[] pending = new int[4 * (depth + 1)];
        int waiting = push(pending, 0, 0, 0, 0, sets[0].length);
        while (waiting > 0) {
            waiting -= 4;
            int node = pending[waiting];
            int place = pending[waiting + 1];
            int from = pending[waiting + 2];
            int to = pending[waiting + 3];
            long[] set = sets[place];
            while (from < to && set[from] == 0) {
                from++;
            }
            while (from < to && set[to - 1] == 0) {
                to--;
            }
            if (children[node] == 0) {
                add(node, set, from, to, sums);
            } else {
                move(set, above[cuts[node]], sets[place + 1], from, to);
                waiting = push(pending, waiting, children[node], place, from, to);
                waiting = push(pending, waiting, children[node] + 1, place + 1, from, to);
            }
        }
    }

    private static void move(long[] set, long[] chosen, long[] moved, int from, int to) {
        for (int word = from; word < to; word++) {
            moved[word] = set[word] & chosen[word];
            set[word] ^= moved[word];
        }
    }

    private void add(int leaf, long[] set, int from, int to, double[][] sums) {
        for (int output = 0; output < outputs; output++) {
            double value = values[leaf * outputs + output];
            double[] sum = sums[output];
            for (int word = from; value != 0 && word < to; word++) {
                for (long bits = set[word]; bits != 0; bits &= bits - 1) {
                    sum[word << 6 | Long.numberOfTrailingZeros(bits)] += value;
                }
            }
        }
    }

    private static int push(int[] pending, int waiting, int node, int list, int from, int to) {
        pending[waiting] = node;
        pending[waiting + 1] = list;
        pending[waiting + 2] = from;
        pending[waiting + 3] = to;
        return from < to ? waiting + 4 : waiting;
    }

    /** Writes each point at both ends of the free range, and lets only its own end move on. Returns where they meet. */
    private static int divide(double[] x, double threshold, int[] points, int[] divided, int from, int to) {
        int right = to - 1;
        for (int k = from; k < to; k++) {
            int point = points[k];
            divided[right - (to - 1 - k)] = point;
            divided[right] = point;
            right -= side(x[point], threshold);
        }
        return right + 1;
    }

    private int leaf(int start, double[][] points, int point) {
        int node = start;
        while (children[node] != 0) {
            node = children[node] + side(points[columns[node]][point], thresholds[node]);
        }
        return node;
    }

    private void add(int leaf, int[] points, int from, int to, double[][] sums) {
        for (int output = 0; output < outputs; output++) {
            double value = values[leaf * outputs + output];
            if (value != 0) {
                double[] sum = sums[output];
                for (int k = from; k < to; k++) {
                    sum[points[k]] += value;
                }
            }
        }
    }
}
