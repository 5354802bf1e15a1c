package org.genresub.predictors.internal.tree;

/**
 * Finds a node's best split, one column after another. A split maximises Σ_k (L_k²/l + R_k²/r), where L_k and R_k sum
 * output k over the rows on each side, whose weights sum to l and r. With the target as the output that is least squares,
 * and with class indicators it is the Gini index.
 */
abstract class Criterion {
    /** A split must beat the best so far by this share, so that rounding does not choose between equal ones. */
    private static final double TIE = 1e-10;

    final double[] weights;
    final int minLeaf;

    /** The weight of the node at hand. */
    double weight;

    /** What a split's score must exceed; negative until one is found. */
    double bar;

    /** The column of the best split. */
    int column;

    /** The values of that column on either side of the split. */
    double below;

    double above;

    Criterion(double[] weights, int minLeaf) {
        this.weights = weights;
        this.minLeaf = minLeaf;
    }

    /** Writes a new node's mean outputs at {@code at}. Returns its weight, or 0 if all its targets are equal. */
    abstract double summarise(int[] rows, int from, int to, double[] values, int at);

    /** Starts the search at a node that has been summarised. */
    void start(int[] rows, int from, int to, double nodeWeight) {
        weight = nodeWeight;
        bar = -1;
    }

    /** Tries each split between two values of {@code x}, by which the rows are sorted. */
    abstract void tryOrdered(int candidate, double[] x, int[] rows, int from, int to);

    /** Tries the one split of a column with two values. */
    abstract void tryTwoValues(int candidate, SortedColumns columns, int[] rows, int from, int to);

    /** Whether a split beats the best so far. Comparing products spares a division for each row. */
    final boolean beats(double leftSquares, double rightSquares, double leftWeight) {
        double rightWeight = weight - leftWeight;
        return leftSquares * rightWeight + rightSquares * leftWeight > bar * leftWeight * rightWeight
                && rightWeight > 0;
    }

    final void keepScore(double leftSquares, double rightSquares, double leftWeight) {
        double rightWeight = weight - leftWeight;
        bar = (leftSquares * rightWeight + rightSquares * leftWeight) / (leftWeight * rightWeight) * (1 + TIE);
    }

    final void keepSplit(int candidate, double lower, double upper) {
        column = candidate;
        below = lower;
        above = upper;
    }
}
