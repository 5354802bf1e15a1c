package org.genresub.predictors.internal.tree;

/** The criterion for a numeric target. */
final class Variance extends Criterion {
    private final double[] targets;

    /** Each row's weighted distance from its node's mean. Centring keeps scores apart, however large the mean. */
    private final double[] amounts;

    Variance(double[] targets, double[] weights, int minLeaf) {
        super(weights, minLeaf);
        this.targets = targets;
        amounts = new double[targets.length];
    }

    @Override
    double summarise(int[] rows, int from, int to, double[] values, int at) {
        double total = 0;
        double sum = 0;
        long first = Double.doubleToRawLongBits(targets[rows[from]] + 0.0);
        long differences = 0;
        for (int k = from; k < to; k++) {
            int row = rows[k];
            total += weights[row];
            sum += weights[row] * targets[row];
            differences |= first ^ Double.doubleToRawLongBits(targets[row] + 0.0);
        }
        double mean = sum / total;
        values[at] = mean;
        if (differences == 0) {
            return 0;
        }
        for (int k = from; k < to; k++) {
            int row = rows[k];
            amounts[row] = weights[row] * (targets[row] - mean);
        }
        return total;
    }

    @Override
    void tryOrdered(int candidate, double[] x, int[] rows, int from, int to) {
        double sum = 0;
        double leftWeight = 0;
        for (int k = from; k < to - minLeaf; k++) {
            int row = rows[k];
            sum += amounts[row];
            leftWeight += weights[row];
            if (beats(sum * sum, sum * sum, leftWeight) && k + 1 - from >= minLeaf && x[row] < x[rows[k + 1]]) {
                keepScore(sum * sum, sum * sum, leftWeight);
                keepSplit(candidate, x[row], x[rows[k + 1]]);
            }
        }
    }

    @Override
    void tryTwoValues(int candidate, SortedColumns columns, int[] rows, int from, int to) {
        double[] isLower = columns.isLower[candidate];
        double sum = 0;
        double leftWeight = 0;
        for (int k = from; k < to; k++) {
            int row = rows[k];
            sum += isLower[row] * amounts[row];
            leftWeight += isLower[row] * weights[row];
        }
        if (beats(sum * sum, sum * sum, leftWeight)) {
            keepScore(sum * sum, sum * sum, leftWeight);
            keepSplit(candidate, columns.lowest(candidate), columns.highest(candidate));
        }
    }
}
