package org.genresub.posterior.conditional.internal.shape;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.learn.Width;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;

/** The rows from which draws and law are learnt, and what is known of them whatever the target and the model. */
public final class Survey {
    /** Larger tables are thinned at random, which bounds the time of everything that follows. */
    private static final int MOST_ROWS = 20_000; // cost

    private static final int MOST_CELLS = 2_000_000; // cost
    private static final int ROWS_ALWAYS_KEPT = 500; // cost

    private final int[] indices;
    private final Dataset rows;
    private final double[] weights;
    private final Shape shape;
    private final Coordinates coordinates;
    private final double[][] points;
    private final Supplier<NeighbourSearch> search;
    private final boolean wide;

    private Survey(Dataset sample, RandomStream random) {
        int most = Math.max(ROWS_ALWAYS_KEPT, Math.min(MOST_ROWS, MOST_CELLS / sample.dimension()));
        indices = Arrays.copyOf(random.permutation(sample.rows()), Math.min(most, sample.rows()));
        rows = sample.select(indices);
        weights = Evaluation.relativeWeights(rows);
        wide = Width.isWide(sample.features().size(), sample.rows())
                && Width.isWide(varyingFeatures(rows), sample.rows());
        shape = Shape.of(rows, wide);
        coordinates = new Coordinates(rows, shape);
        points = coordinates.of(rows);
        search = Suppliers.memoize(() -> coordinates.dimension() == 0
                ? NeighbourSearch.of(new double[points.length], 1)
                : NeighbourSearch.of(Doubles.concat(points), coordinates.dimension()));
    }

    private static int varyingFeatures(Dataset rows) {
        int count = 0;
        int first = 0;
        for (Feature feature : rows.features()) {
            count +=
                    IntStream.range(first, first + feature.width()).anyMatch(j -> Shape.varies(rows.column(j))) ? 1 : 0;
            first += feature.width();
        }
        return count;
    }

    public static Survey of(Dataset sample, Context context) {
        return context.shared(
                Survey.class,
                shared -> new Survey(sample, shared.derive("survey").random()),
                sample);
    }

    /** The rows in random order, so that the first ones are a fair subset. */
    public Dataset rows() {
        return rows;
    }

    /** The index in the whole sample of one of those rows. */
    public int index(int row) {
        return indices[row];
    }

    /** The rows' weights, with mean 1. Not a copy. */
    public double[] weights() {
        return weights;
    }

    /** Whether the whole sample has clearly more varying features than rows. A text feature counts as one. */
    public boolean isWide() {
        return wide;
    }

    public Shape shape() {
        return shape;
    }

    public Coordinates coordinates() {
        return coordinates;
    }

    /** The rows' coordinates. Not a copy. */
    public double[][] points() {
        return points;
    }

    /** How many searches for a nearest row take about {@code operations} steps, from 64 to {@code most}. */
    public int affordableSearches(double operations, int most) {
        return (int) Math.min(most, Math.max(64, operations / points.length / Math.max(1, coordinates.dimension())));
    }

    /** The distance from each of the first rows to the nearest other one. */
    public double[] spacings(int count) {
        Neighbours neighbours = search.get().newSearch();
        return IntStream.range(0, Math.min(count, points.length))
                .mapToDouble(row -> coordinates.dimension() == 0 || neighbours.nearest(points[row], 2) < 2
                        ? 0
                        : Math.sqrt(neighbours.squaredDistance(1)))
                .toArray();
    }

    /** A row, by its index in the whole sample, and how far it is. */
    public record Nearest(int row, double distance) {}

    /** The row nearest to a point that is given in the table's own columns. */
    public Nearest nearest(double[] point) {
        return nearest(point, search.get().newSearch());
    }

    /** The mean distance from such points to their nearest rows. */
    public double meanDistance(double[][] others) {
        Neighbours neighbours = search.get().newSearch();
        return Stats.mean(Arrays.stream(others)
                .mapToDouble(point -> nearest(point, neighbours).distance)
                .toArray());
    }

    private Nearest nearest(double[] point, Neighbours neighbours) {
        if (coordinates.dimension() == 0) {
            return new Nearest(indices[0], 0);
        }
        return neighbours.nearest(coordinates.of(point), 1) == 0
                ? new Nearest(indices[0], Double.POSITIVE_INFINITY)
                : new Nearest(indices[neighbours.index(0)], Math.sqrt(neighbours.squaredDistance(0)));
    }
}
