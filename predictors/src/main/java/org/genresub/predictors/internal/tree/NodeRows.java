package org.genresub.predictors.internal.tree;

import java.util.stream.IntStream;
import org.genresub.core.internal.math.Stats;

/**
 * The rows of a growing tree's nodes, in the orders that its splits need. A node owns the same range of every list, and
 * a split divides each range stably. Each list has two arrays, which serve even and odd depths in turn.
 *
 * <p>Where nodes try most columns, each column's order is such a list. Where they try few, it is cheaper to sort a node's
 * rows when asked. A column with two values needs no order.
 */
final class NodeRows {
    /** Sorting a range costs about as much as dividing it this many times. */
    private static final int SORTING_COST = 3;

    private final SortedColumns columns;
    private final int[][] byNumber;
    private final int[][][] byColumn;
    private final int[] kept;
    private final int[] sorted;
    private final long[] taken;
    private final long[] takenWords;

    /** With {@code keepFirst}, the first column's order is always a list, and is divided with the rows. */
    NodeRows(SortedColumns columns, int tried, boolean keepFirst) {
        this.columns = columns;
        int d = columns.values.length;
        int n = columns.values[0].length;
        byNumber = new int[2][n + 1];
        byColumn = new int[2][d][0];
        kept = IntStream.range(0, d)
                .filter(j -> (j == 0 && keepFirst) || (!columns.hasTwoValues(j) && SORTING_COST * tried > d))
                .toArray();
        for (int j : kept) {
            byColumn[0][j] = new int[n + 1];
            byColumn[1][j] = new int[n + 1];
        }
        sorted = new int[n];
        taken = new long[Stats.blocks(n, Long.SIZE)];
        takenWords = new long[Stats.blocks(taken.length, Long.SIZE)];
    }

    /** Gives the root the rows that have a 1 in {@code present}, and counts them. */
    int start(int[] present) {
        int count = 0;
        for (int row = 0; row < present.length; row++) {
            byNumber[0][count] = row;
            count += present[row];
        }
        for (int j : kept) {
            select(columns.order[j], present, byColumn[0][j]);
        }
        return count;
    }

    private static void select(int[] order, int[] present, int[] selected) {
        int count = 0;
        for (int row : order) {
            selected[count] = row;
            count += present[row];
        }
    }

    /** The list in which each node at this depth has its rows in the sample's order. */
    int[] byNumber(int depth) {
        return byNumber[depth & 1];
    }

    /** An array whose given range holds a node's rows in a column's order. It may be reused by the next call. */
    int[] byColumn(int column, int depth, int from, int to) {
        int[] list = byColumn[depth & 1][column];
        return list.length > 0 ? list : sort(column, byNumber(depth), from, to);
    }

    /** Marks the rows' places in a set of bits, and reads them back in order. A second set marks the words in use. */
    private int[] sort(int column, int[] rows, int from, int to) {
        int[] places = columns.places[column];
        for (int k = from; k < to; k++) {
            int place = places[rows[k]];
            taken[place >>> 6] |= 1L << place;
            takenWords[place >>> 12] |= 1L << (place >>> 6);
        }
        int[] order = columns.order[column];
        for (int top = 0, k = from; k < to; top++) {
            for (long words = takenWords[top]; words != 0; words &= words - 1) {
                int word = top << 6 | Long.numberOfTrailingZeros(words);
                for (long bits = taken[word]; bits != 0; bits &= bits - 1) {
                    sorted[k++] = order[word << 6 | Long.numberOfTrailingZeros(bits)];
                }
                taken[word] = 0;
            }
            takenWords[top] = 0;
        }
        return sorted;
    }

    /** Divides a node's rows, and the first column's list, by {@code sides}: 0 for left and 1 for right. */
    void divideRows(int depth, int from, int middle, int to, int[] sides) {
        divide(byNumber[depth & 1], byNumber[~depth & 1], from, middle, to, sides);
        if (byColumn[0][0].length > 0) {
            divide(byColumn[depth & 1][0], byColumn[~depth & 1][0], from, middle, to, sides);
        }
    }

    /** Divides the other lists, which only a child with a choice of splits reads, and only if the column may vary. */
    void divideOrders(int depth, int from, int middle, int to, int[] sides, long[] mayVary) {
        for (int j : kept) {
            if (j > 0 && (mayVary[j >>> 6] >>> j & 1) != 0) {
                divide(byColumn[depth & 1][j], byColumn[~depth & 1][j], from, middle, to, sides);
            }
        }
    }

    /** Without a branch, which would be mispredicted half the time. */
    private static void divide(int[] rows, int[] divided, int from, int middle, int to, int[] sides) {
        int left = from;
        int right = middle;
        for (int k = from; k < to; k++) {
            int row = rows[k];
            int side = sides[row];
            divided[left + ((right - left) & -side)] = row;
            left += 1 - side;
            right += side;
        }
    }
}
