package org.genresub.core.support;

import java.util.Arrays;

/**
 * Runs searches and holds the latest result. For one thread; it allocates only to grow.
 *
 * @since 1.1.0
 */
public final class Neighbours {
    private final NeighbourSearch search;
    private int[] indices = new int[16];
    private double[] squares = new double[16];
    private double[] scratch = new double[0];
    private int count;
    private int wanted;

    /** Only points whose squared distance is below this are of interest. */
    double limit;

    Neighbours(NeighbourSearch search) {
        this.search = search;
    }

    /** Finds the k nearest points, nearest first, and returns how many there are. */
    public int nearest(double[] query, int k) {
        return run(query, Checks.atLeast("The number of neighbours", k, 1), Double.POSITIVE_INFINITY);
    }

    /** Finds the points whose squared distance is below {@code squaredRadius}, in a fixed order, and counts them. */
    public int within(double[] query, double squaredRadius) {
        return run(query, 0, squaredRadius);
    }

    /** Returns the squared distance to the nearest point, or {@code bound} if none is nearer than that. */
    public double nearestSquaredDistance(double[] query, double bound) {
        return run(query, 1, bound) == 0 ? bound : squares[0];
    }

    /** Returns which point stands at a position, from 0, of the latest result. */
    public int index(int position) {
        return indices[position];
    }

    /** Returns the squared distance of that point from the query. */
    public double squaredDistance(int position) {
        return squares[position];
    }

    private int run(double[] query, int k, double bound) {
        count = 0;
        wanted = k;
        limit = bound;
        search.search(query, this);
        return count;
    }

    /** Takes a point that is nearer than the limit. */
    void offer(int index, double square) {
        if (count == indices.length) {
            indices = Arrays.copyOf(indices, 2 * count);
            squares = Arrays.copyOf(squares, 2 * count);
        }
        int position = wanted > 0 && count == wanted ? count - 1 : count++;
        for (; wanted > 0 && position > 0 && squares[position - 1] > square; position--) {
            indices[position] = indices[position - 1];
            squares[position] = squares[position - 1];
        }
        indices[position] = index;
        squares[position] = square;
        if (count == wanted) {
            limit = squares[count - 1];
        }
    }

    double[] zeroedScratch(int length) {
        if (scratch.length != length) {
            scratch = new double[length];
        }
        Arrays.fill(scratch, 0);
        return scratch;
    }
}
