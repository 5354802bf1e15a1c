package org.genresub.core.support;

import org.genresub.core.internal.math.Stats;

/** Measures the distance to every point, column by column so that the loop vectorises. */
final class Scan extends NeighbourSearch {
    private final double[][] columns;
    private final int size;

    Scan(double[] points, int dimension) {
        size = points.length / dimension;
        columns = new double[dimension][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < dimension; j++) {
                columns[j][i] = points[i * dimension + j];
            }
        }
    }

    @Override
    public int[] localOrder() {
        return Stats.range(size);
    }

    @Override
    void search(double[] query, Neighbours found) {
        double[] squares = found.zeroedScratch(size);
        int j = 0;
        for (; j + 2 <= columns.length; j += 2) {
            addSquares(squares, columns[j], query[j], columns[j + 1], query[j + 1]);
        }
        if (j < columns.length) {
            addSquares(squares, columns[j], query[j]);
        }
        for (int i = 0; i < size; i++) {
            if (squares[i] < found.limit) {
                found.offer(i, squares[i]);
            }
        }
    }

    private static void addSquares(double[] squares, double[] a, double atA, double[] b, double atB) {
        for (int i = 0; i < squares.length; i++) {
            squares[i] += (a[i] - atA) * (a[i] - atA) + (b[i] - atB) * (b[i] - atB);
        }
    }

    private static void addSquares(double[] squares, double[] a, double atA) {
        for (int i = 0; i < squares.length; i++) {
            squares[i] += (a[i] - atA) * (a[i] - atA);
        }
    }
}
