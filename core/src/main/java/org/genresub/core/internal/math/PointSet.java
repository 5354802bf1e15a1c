package org.genresub.core.internal.math;

import java.util.Arrays;
import org.genresub.core.Context;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;
import org.jspecify.annotations.Nullable;

/**
 * The distinct points of a sample in lexicographic order, each with its number of rows. Working on these makes kernels
 * independent of the order of the rows, and keeps repeated rows from costing quadratic time.
 */
public final class PointSet {
    private static final int BLOCK = 4096;

    /** In more dimensions a search reads much of the sample, so all neighbour distances take quadratic time. */
    private static final int LARGEST_TREE_DIMENSION = 8;

    private static final int MOST_SCANNED = 20_000;
    private static final int PROBES = 4096;

    public final int dimension;
    public final int rows;
    public final double[] points;
    public final int[] counts;
    public final int[] pointOfRow;
    private @Nullable NeighbourSearch search;

    public PointSet(double[] z, int dimension) {
        this.dimension = dimension;
        rows = z.length / dimension;
        double[] distinct = new double[z.length];
        int[] repeats = new int[rows];
        pointOfRow = new int[rows];
        int size = 0;
        int previous = -1;
        for (int row : sortedRows(z, dimension)) {
            if (previous < 0 || compare(z, dimension, previous, row) != 0) {
                System.arraycopy(z, row * dimension, distinct, size++ * dimension, dimension);
            }
            repeats[size - 1]++;
            pointOfRow[row] = size - 1;
            previous = row;
        }
        points = size == rows ? distinct : Arrays.copyOf(distinct, size * dimension);
        counts = Arrays.copyOf(repeats, size);
    }

    public int size() {
        return counts.length;
    }

    public void copy(int point, double[] destination) {
        System.arraycopy(points, point * dimension, destination, 0, dimension);
    }

    public synchronized NeighbourSearch search() {
        if (search == null) {
            search = NeighbourSearch.of(points, dimension);
        }
        return search;
    }

    /** Whether walking along the sorted first coordinate beats a search structure, as it does for few points. */
    private boolean suitsSweep() {
        return dimension == 1 ? size() <= 4096 : dimension <= 4 && size() <= 256;
    }

    /**
     * The squared distance from z to the nearest point other than {@code start}, if that is below {@code bound}. It walks
     * both ways from {@code start}, until the first coordinate alone is too far.
     */
    private double sweep(double[] z, int start, double bound) {
        double best = bound;
        for (int step = -dimension; step <= dimension; step += 2 * dimension) {
            for (int at = start * dimension + step; at >= 0 && at < points.length; at += step) {
                double ahead = points[at] - z[0];
                double square = ahead * ahead;
                if (square >= best && ahead * step > 0) {
                    break;
                }
                for (int j = 1; j < dimension; j++) {
                    square += (points[at + j] - z[j]) * (points[at + j] - z[j]);
                }
                best = square < best ? square : best;
            }
        }
        return best;
    }

    /** The distance to the sample from a draw z around point {@code centre}. For one thread. */
    @FunctionalInterface
    public interface Distance {
        double from(double[] z, int centre);
    }

    public Distance newDistance() {
        Neighbours neighbours = suitsSweep() ? null : search().newSearch();
        return (z, centre) -> {
            double toCentre = 0;
            for (int j = 0; j < dimension; j++) {
                toCentre += (points[centre * dimension + j] - z[j]) * (points[centre * dimension + j] - z[j]);
            }
            return Math.sqrt(
                    neighbours == null ? sweep(z, centre, toCentre) : neighbours.nearestSquaredDistance(z, toCentre));
        };
    }

    /** For each row in sorted order, its point. */
    public int[] pointsByRank() {
        int[] sorted = pointOfRow.clone();
        Arrays.sort(sorted);
        return sorted;
    }

    /** For each point, the squared distance to the nearest different one; infinite if there is none. */
    public double[] squaredGaps(Context context) {
        double[] gaps = new double[size()];
        if (suitsSweep()) {
            double[] z = new double[dimension];
            for (int i = 0; i < gaps.length; i++) {
                copy(i, z);
                gaps[i] = sweep(z, i, Double.POSITIVE_INFINITY);
            }
            return gaps;
        }
        int[] order = search().localOrder();
        context.forEach(Stats.blocks(size(), BLOCK), block -> {
            Neighbours neighbours = search().newSearch();
            double[] query = new double[dimension];
            for (int k = block * BLOCK; k < Math.min(size(), (block + 1) * BLOCK); k++) {
                gaps[order[k]] = squaredGap(order[k], neighbours, query);
            }
        });
        return gaps;
    }

    private double squaredGap(int point, Neighbours neighbours, double[] query) {
        copy(point, query);
        return neighbours.nearest(query, 2) == 2 ? neighbours.squaredDistance(1) : Double.POSITIVE_INFINITY;
    }

    /** The distance from a row at this point to the nearest other row. */
    public double neighbourDistance(int point) {
        return counts[point] > 1 ? 0 : Math.sqrt(squaredGap(point, search().newSearch(), new double[dimension]));
    }

    /** D: the mean over the rows of the distance to the nearest other row, or over a spread of them where all cost too much. */
    public double meanNeighbourDistance(Context context) {
        if (dimension > LARGEST_TREE_DIMENSION && size() > MOST_SCANNED) {
            int[] byRank = pointsByRank();
            double[] distances = new double[PROBES];
            context.forEach(PROBES, k -> distances[k] = neighbourDistance(byRank[(int) ((k + 0.5) * rows / PROBES)]));
            return Stats.mean(distances);
        }
        double[] gaps = squaredGaps(context);
        double sum = 0;
        for (int i = 0; i < gaps.length; i++) {
            sum += counts[i] > 1 ? 0 : Math.sqrt(gaps[i]);
        }
        return sum / rows;
    }

    /** Sorts primitives by the leading bits of the first coordinate, and compares whole rows only where those tie. */
    private static int[] sortedRows(double[] z, int dimension) {
        long[] keys = new long[z.length / dimension];
        for (int i = 0; i < keys.length; i++) {
            int bits = Float.floatToIntBits((float) z[i * dimension] + 0f);
            keys[i] = ((long) (bits ^ ((bits >> 31) >>> 1)) << 32) | i;
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        for (int from = 0, to = 0; from < keys.length; from = to) {
            for (; to < keys.length && keys[to] >> 32 == keys[from] >> 32; to++) {
                order[to] = (int) keys[to];
            }
            if (to - from > 1) {
                int[] run = Arrays.stream(order, from, to)
                        .boxed()
                        .sorted((a, b) -> compare(z, dimension, a, b))
                        .mapToInt(row -> row)
                        .toArray();
                System.arraycopy(run, 0, order, from, run.length);
            }
        }
        return order;
    }

    private static int compare(double[] z, int dimension, int a, int b) {
        for (int j = 0; j < dimension; j++) {
            if (z[a * dimension + j] != z[b * dimension + j]) {
                return Double.compare(z[a * dimension + j], z[b * dimension + j]);
            }
        }
        return 0;
    }
}
