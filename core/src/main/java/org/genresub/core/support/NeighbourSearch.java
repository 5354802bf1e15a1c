package org.genresub.core.support;

/** An immutable index of points. Searches go through a {@link Neighbours}, which holds one thread's scratch space. */
public abstract class NeighbourSearch {
    NeighbourSearch() {}

    /** Indexes points given one after another. A tree pays only where there are many more than 2^d of them. */
    public static NeighbourSearch of(double[] points, int dimension) {
        int n = points.length / dimension;
        return n > 128 && n > 4 * Math.pow(2, dimension) ? new KdTree(points, dimension) : new Scan(points, dimension);
    }

    public Neighbours newSearch() {
        return new Neighbours(this);
    }

    /** The indices of all points, in an order that keeps near points together where that helps the cache. */
    public abstract int[] localOrder();

    /** Offers {@code found} every point that may be nearer than its limit. */
    abstract void search(double[] query, Neighbours found);
}
