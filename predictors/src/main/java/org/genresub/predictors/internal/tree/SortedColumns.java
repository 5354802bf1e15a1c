package org.genresub.predictors.internal.tree;

import java.util.Arrays;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;

/** A sample's columns, sorted once for all trees of a forest. Equal values stay in the order of their rows. */
final class SortedColumns {
    final double[][] values;

    /** For each column, its rows in ascending order. */
    final int[][] order;

    /** For each column, each row's position in that order. */
    final int[][] places;

    /** For a column with two values, such as an indicator, 1 where a row has the lower and 0 elsewhere; else empty. */
    final double[][] isLower;

    /** For each run of 64 columns and each row, a bit for each column in which the row is above the lowest value. */
    final long[][] raised;

    SortedColumns(Dataset sample) {
        int n = sample.rows();
        int d = sample.dimension();
        values = new double[d][];
        order = new int[d][n];
        places = new int[d][n];
        isLower = new double[d][0];
        raised = new long[Stats.blocks(d, Long.SIZE)][n];
        for (int j = 0; j < d; j++) {
            values[j] = sample.column(j);
            sort(j);
            markLowest(j);
        }
    }

    boolean hasTwoValues(int column) {
        return isLower[column].length > 0;
    }

    double lowest(int column) {
        return values[column][order[column][0]];
    }

    double highest(int column) {
        return values[column][order[column][order[column].length - 1]];
    }

    /** Equal values find the same entry of the sorted copy, so counting rows from each run's start is a stable sort. */
    private void sort(int column) {
        double[] sorted = values[column].clone();
        Arrays.sort(sorted);
        int[] next = new int[sorted.length];
        for (int k = 1; k < sorted.length; k++) {
            next[k] = Double.compare(sorted[k - 1], sorted[k]) == 0 ? next[k - 1] : k;
        }
        for (int row = 0; row < sorted.length; row++) {
            places[column][row] = next[Arrays.binarySearch(sorted, values[column][row])]++;
            order[column][places[column][row]] = row;
        }
    }

    private void markLowest(int column) {
        double[] x = values[column];
        double lowest = lowest(column);
        double highest = highest(column);
        boolean twoValues = lowest < highest;
        for (int row = 0; row < x.length; row++) {
            raised[column / Long.SIZE][row] |= x[row] > lowest ? 1L << column : 0;
            twoValues &= Double.compare(x[row], lowest) == 0 || x[row] == highest;
        }
        if (twoValues) {
            isLower[column] = new double[x.length];
            Arrays.setAll(isLower[column], row -> x[row] == lowest ? 1 : 0);
        }
    }
}
