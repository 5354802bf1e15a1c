package org.genresub.core.support;

/**
 * An immutable index of points. Searches go through a {@link Neighbours}, which holds one thread's scratch space.
 *
 * @since 1.1.0
 */
public abstract class NeighbourSearch {
    NeighbourSearch() {}

    /** Indexes points given one after another, and may keep the array. A tree pays only where there are many more than 2^d of them. */
    public static NeighbourSearch of(double[] points, int dimension) {
        int n = points.length / Checks.atLeast("The dimension", dimension, 1);
        return n > 128 && n > 4 * Math.pow(2, dimension) ? new KdTree(points, dimension) : new Scan(points, dimension);
    }

    /** Returns a searcher of these points by Euclidean distance, for one thread. */
    public Neighbours newSearch() {
        return new Neighbours(this);
    }

    /** Returns the indices of all points, in an order that keeps near points together where that helps the cache. */
    public abstract int[] localOrder();

    /** Offers {@code found} every point that may be nearer than its limit. */
    abstract void search(double[] query, Neighbours found);
}
