package org.genresub.core;

/** A probability measure around each sample point, given as a map from the unit cube. */
@FunctionalInterface
public interface Move {
    /**
     * Moves a sample point to a draw from its measure.
     *
     * @param row which sample point
     * @param u independent uniform numbers, each strictly between 0 and 1: the only source of randomness
     * @param point holds the sample point on entry and the draw on return
     */
    void move(int row, double[] u, double[] point);
}
