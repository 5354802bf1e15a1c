package org.genresub.predictors.internal.tree;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.genresub.core.internal.math.Stats;

/**
 * The distinct thresholds of a forest's splits, numbered column by column. Small trees share most of theirs, so it pays to
 * compare a block of points with each threshold once, and to send the points down every tree as sets of bits.
 */
final class Cuts {
    private final double[][] thresholds;
    private final int[] firsts;

    /** For each tree and each of its splits, the number of the threshold. */
    private final int[][] ofNode;

    Cuts(Tree[] trees, int dimension) {
        DoubleStream.Builder[] found = new DoubleStream.Builder[dimension];
        Arrays.setAll(found, j -> DoubleStream.builder());
        for (Tree tree : trees) {
            tree.forEachSplit((node, column, threshold) -> found[column].accept(threshold));
        }
        thresholds = new double[dimension][];
        firsts = new int[dimension + 1];
        for (int j = 0; j < dimension; j++) {
            thresholds[j] = distinct(found[j].build().toArray());
            firsts[j + 1] = firsts[j] + thresholds[j].length;
        }
        ofNode = new int[trees.length][];
        for (int t = 0; t < trees.length; t++) {
            int[] numbers = new int[trees[t].size()];
            trees[t].forEachSplit((node, column, threshold) ->
                    numbers[node] = firsts[column] + countBelow(thresholds[column], threshold));
            ofNode[t] = numbers;
        }
    }

    private static double[] distinct(double[] values) {
        Arrays.sort(values);
        int count = 0;
        for (double value : values) {
            if (count == 0 || value > values[count - 1]) {
                values[count++] = value;
            }
        }
        return Arrays.copyOf(values, count);
    }

    int[] ofNodes(int tree) {
        return ofNode[tree];
    }

    /** For each threshold, a bit for each point that is above it. Thresholds with no point between them share their set. */
    long[][] above(double[][] points) {
        int size = points[0].length;
        long[][] sets = new long[firsts[points.length]][];
        int[] next = new int[size];
        for (int j = 0; j < points.length; j++) {
            // Lists of the points that are above equally many thresholds. An entry is a point's index plus 1.
            int[] heads = new int[thresholds[j].length + 1];
            for (int point = 0; point < size; point++) {
                int passed = countBelow(thresholds[j], points[j][point]);
                next[point] = heads[passed];
                heads[passed] = point + 1;
            }
            long[] set = new long[Stats.blocks(size, Long.SIZE)];
            for (int passed = thresholds[j].length; passed > 0; passed--) {
                set = heads[passed] == 0 ? set : set.clone();
                for (int point = heads[passed] - 1; point >= 0; point = next[point] - 1) {
                    set[point >>> 6] |= 1L << point;
                }
                sets[firsts[j] + passed - 1] = set;
            }
        }
        return sets;
    }

    /** A binary search with no branch to mispredict. */
    private static int countBelow(double[] ascending, double value) {
        int below = 0;
        for (int left = ascending.length; left > 0; left >>>= 1) {
            int half = (left + 1) >>> 1;
            below += half & -Tree.side(value, ascending[below + half - 1]);
        }
        return below;
    }
}
