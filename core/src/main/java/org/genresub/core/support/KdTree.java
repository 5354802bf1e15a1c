package org.genresub.core.support;

import org.genresub.core.internal.math.Stats;

/**
 * A balanced k-d tree over a reordered copy of the points. Node k covers a range of them, and its children 2k and 2k + 1
 * cover the two halves. Each node keeps the gap between its halves, which prunes well on data with repeated values.
 */
final class KdTree extends NeighbourSearch {
    private static final int LEAF = 12;

    private final int dimension;
    private final double[] points;
    private final int[] order;
    private final int[] axes;
    private final double[] lowerEnds;
    private final double[] upperStarts;

    KdTree(double[] original, int dimension) {
        this.dimension = dimension;
        points = original.clone();
        order = Stats.range(points.length / dimension);
        int nodes = 4 * Integer.highestOneBit(order.length / LEAF + 1);
        axes = new int[nodes];
        lowerEnds = new double[nodes];
        upperStarts = new double[nodes];
        build(1, 0, order.length);
    }

    @Override
    public int[] localOrder() {
        return order.clone();
    }

    @Override
    void search(double[] query, Neighbours found) {
        search(1, 0, order.length, query, found, found.zeroedScratch(dimension), 0);
    }

    /** {@code gaps} holds, for each axis, the squared distance from the query to this node's cell. */
    private void search(int node, int from, int to, double[] query, Neighbours found, double[] gaps, double toCell) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                double square = 0;
                for (int j = 0; j < dimension; j++) {
                    double difference = points[i * dimension + j] - query[j];
                    square += difference * difference;
                }
                if (square < found.limit) {
                    found.offer(order[i], square);
                }
            }
            return;
        }
        int axis = axes[node];
        int middle = (from + to) >>> 1;
        double pastLower = query[axis] - lowerEnds[node];
        double beforeUpper = upperStarts[node] - query[axis];
        double before = gaps[axis];
        for (int visit = 0; visit < 2; visit++) {
            boolean lower = (pastLower < beforeUpper) == (visit == 0);
            double gap = lower ? pastLower : beforeUpper;
            gaps[axis] = gap > 0 ? Math.max(before, gap * gap) : before;
            double toChild = toCell + (gaps[axis] - before);
            if (toChild < found.limit) {
                search(
                        lower ? 2 * node : 2 * node + 1,
                        lower ? from : middle,
                        lower ? middle : to,
                        query,
                        found,
                        gaps,
                        toChild);
            }
        }
        gaps[axis] = before;
    }

    private void build(int node, int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        int axis = widestAxis(from, to);
        int middle = (from + to) >>> 1;
        select(from, to - 1, middle, axis);
        double lowerEnd = Double.NEGATIVE_INFINITY;
        for (int i = from; i < middle; i++) {
            lowerEnd = Math.max(lowerEnd, at(i, axis));
        }
        axes[node] = axis;
        lowerEnds[node] = lowerEnd;
        upperStarts[node] = at(middle, axis);
        build(2 * node, from, middle);
        build(2 * node + 1, middle, to);
    }

    /** Judged on at most about 64 of the points, which also keeps a few outliers from deciding. */
    private int widestAxis(int from, int to) {
        int stride = Math.max(1, (to - from) / 64);
        int widest = 0;
        double widestRange = -1;
        for (int j = 0; j < dimension; j++) {
            double least = at(from, j);
            double most = least;
            for (int i = from; i < to; i += stride) {
                least = Math.min(least, at(i, j));
                most = Math.max(most, at(i, j));
            }
            if (most - least > widestRange) {
                widestRange = most - least;
                widest = j;
            }
        }
        return widest;
    }

    /** Hoare's selection: afterwards no point before position k lies above it on the axis, and none after it below. */
    private void select(int first, int last, int k, int axis) {
        int low = first;
        int high = last;
        for (long round = 1; low < high; round++) {
            // A scattered pivot keeps sorted and periodic data from taking quadratic time.
            double pivot = at(low + (int) ((((round + k) * 0x9e3779b97f4a7c15L) >>> 33) % (high - low + 1)), axis);
            int i = low;
            int j = high;
            while (i <= j) {
                while (at(i, axis) < pivot) {
                    i++;
                }
                while (at(j, axis) > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            low = j < k ? i : low;
            high = k < i ? j : high;
        }
    }

    private void swap(int a, int b) {
        int index = order[a];
        order[a] = order[b];
        order[b] = index;
        for (int j = 0; j < dimension; j++) {
            double value = points[a * dimension + j];
            points[a * dimension + j] = points[b * dimension + j];
            points[b * dimension + j] = value;
        }
    }

    private double at(int position, int axis) {
        return points[position * dimension + axis];
    }
}
