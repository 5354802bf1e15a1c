package org.genresub.predictors.internal.tree;

import java.util.Arrays;
import org.genresub.core.internal.math.Stats;

/** The criterion for classes. */
final class Gini extends Criterion {
    private final int[] classes;
    private final double[] total;
    private final double[] left;

    Gini(double[] targets, int classCount, double[] weights, int minLeaf) {
        super(weights, minLeaf);
        classes = new int[targets.length];
        Arrays.setAll(classes, row -> (int) targets[row]);
        total = new double[classCount];
        left = new double[classCount];
    }

    @Override
    double summarise(int[] rows, int from, int to, double[] values, int at) {
        count(rows, from, to);
        double sum = 0;
        int present = 0;
        for (double part : total) {
            sum += part;
            present += part > 0 ? 1 : 0;
        }
        for (int c = 0; c < total.length; c++) {
            values[at + c] = total[c] / sum;
        }
        return present > 1 ? sum : 0;
    }

    @Override
    void start(int[] rows, int from, int to, double nodeWeight) {
        super.start(rows, from, to, nodeWeight);
        count(rows, from, to);
    }

    private void count(int[] rows, int from, int to) {
        Arrays.fill(total, 0);
        for (int k = from; k < to; k++) {
            total[classes[rows[k]]] += weights[rows[k]];
        }
    }

    @Override
    void tryOrdered(int candidate, double[] x, int[] rows, int from, int to) {
        Arrays.fill(left, 0);
        double leftSquares = 0;
        double rightSquares = Stats.dot(total, total);
        double leftWeight = 0;
        for (int k = from; k < to - minLeaf; k++) {
            int row = rows[k];
            double amount = weights[row];
            double before = left[classes[row]];
            left[classes[row]] = before + amount;
            leftWeight += amount;
            leftSquares += amount * (2 * before + amount);
            rightSquares -= amount * (2 * (total[classes[row]] - before) - amount);
            if (beats(leftSquares, rightSquares, leftWeight) && k + 1 - from >= minLeaf && x[row] < x[rows[k + 1]]) {
                keepScore(leftSquares, rightSquares, leftWeight);
                keepSplit(candidate, x[row], x[rows[k + 1]]);
            }
        }
    }

    @Override
    void tryTwoValues(int candidate, SortedColumns columns, int[] rows, int from, int to) {
        double[] isLower = columns.isLower[candidate];
        Arrays.fill(left, 0);
        for (int k = from; k < to; k++) {
            int row = rows[k];
            left[classes[row]] += isLower[row] * weights[row];
        }
        double leftSquares = 0;
        double rightSquares = 0;
        double leftWeight = 0;
        for (int c = 0; c < left.length; c++) {
            leftWeight += left[c];
            leftSquares += left[c] * left[c];
            rightSquares += (total[c] - left[c]) * (total[c] - left[c]);
        }
        if (beats(leftSquares, rightSquares, leftWeight)) {
            keepScore(leftSquares, rightSquares, leftWeight);
            keepSplit(candidate, columns.lowest(candidate), columns.highest(candidate));
        }
    }
}
