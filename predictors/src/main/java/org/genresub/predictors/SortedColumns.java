package org.genresub.predictors;

import java.util.Arrays;
import org.genresub.core.Dataset;

/** A sample's columns and each one's rows in ascending order, found once for all trees of a forest. */
final class SortedColumns {
    final double[][] values;
    final int[][] order;

    SortedColumns(Dataset sample) {
        int n = sample.rows();
        values = new double[sample.dimension()][];
        order = new int[values.length][n];
        for (int j = 0; j < values.length; j++) {
            values[j] = sample.column(j);
            double[] sorted = values[j].clone();
            Arrays.sort(sorted);
            // Equal values find the same place, so sorting by place and then by row is a stable sort of primitives.
            long[] keys = new long[n];
            for (int i = 0; i < n; i++) {
                keys[i] = ((long) Arrays.binarySearch(sorted, values[j][i]) << 32) | i;
            }
            Arrays.sort(keys);
            for (int i = 0; i < n; i++) {
                order[j][i] = (int) keys[i];
            }
        }
    }
}
