package org.genresub.core.internal.math;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Trait;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;
import org.genresub.core.support.Standardiser;

/**
 * The targets of a point's k nearest rows on standardised columns. Rows that tie for the last place share its weight, so
 * their order does not matter. Rows with equal features are searched as one point, which keeps discrete data fast.
 */
public final class NearestTargets {
    /** Squared distances this close, relatively, are a tie: rounding must not decide between them. */
    private static final double TIE = 1e-9;

    private final int k;
    private final int dimension;
    private final int outputs;
    private final Standardiser scaling;
    private final NeighbourSearch search;
    private final int[] counts;
    /** For each distinct point: the sum of its targets, or its count of each class. */
    private final double[] totals;

    /** For each distinct point, the sum of its rows' weights; empty if they count alike. */
    private final double[] weights;

    /** The neighbours of which each row counts alike. */
    public NearestTargets(Dataset sample, int k) {
        this(sample, k, false);
    }

    /** The same neighbours, each of which counts by its weight. */
    public static NearestTargets weighted(Dataset sample, int k) {
        return new NearestTargets(sample, k, sample.has(Trait.WEIGHTS));
    }

    private NearestTargets(Dataset sample, int k, boolean weighted) {
        if (k > sample.rows()) {
            throw new BadInputException(
                    "knn needs at least k = " + k + " rows but has " + sample.rows() + ". Use a smaller k.");
        }
        this.k = k;
        dimension = sample.dimension();
        outputs = Math.max(1, sample.classes().size());
        scaling = Standardiser.of(sample);
        Memory.require(
                (double) sample.rows() * outputs,
                "Counting " + outputs + " classes among neighbours",
                "Use fewer classes.");
        counts = new int[sample.rows()];
        totals = new double[sample.rows() * outputs];
        weights = new double[weighted ? sample.rows() : 0];
        double[] z = scaling.apply(sample);
        ImmutableDoubleArray rows = ImmutableDoubleArray.copyOf(z);
        Map<ImmutableDoubleArray, Integer> numbers = new HashMap<>();
        for (int row = 0; row < sample.rows(); row++) {
            int point = numbers.computeIfAbsent(
                    rows.subArray(row * dimension, (row + 1) * dimension), unused -> numbers.size());
            System.arraycopy(z, row * dimension, z, point * dimension, counts[point]++ == 0 ? dimension : 0);
            double weight = weighted ? sample.weight(row) : 1;
            totals[point * outputs + (outputs == 1 ? 0 : (int) sample.y(row))] +=
                    outputs == 1 ? weight * sample.y(row) : weight;
            if (weighted) {
                weights[point] += weight;
            }
        }
        search = NeighbourSearch.of(Arrays.copyOf(z, numbers.size() * dimension), dimension);
    }

    /** For each of the points, the neighbours' mean target, or their votes for each class. */
    public double[] outputs(double[] points) {
        Neighbours neighbours = search.newSearch();
        double[] z = new double[dimension];
        double[] sums = new double[outputs];
        double[] all = new double[points.length / dimension * outputs];
        for (int i = 0; i < all.length / outputs; i++) {
            scaling.apply(points, i * dimension, z);
            double weight = sum(neighbours, z, sums);
            sums[0] /= outputs == 1 ? weight : 1;
            System.arraycopy(sums, 0, all, i * outputs, outputs);
        }
        return all;
    }

    /** The frequencies of the classes among the neighbours of x. */
    public Distribution classFrequencies(double[] x) {
        return Distribution.ofClasses(outputs(x));
    }

    /** Returns the neighbours' weight. */
    private double sum(Neighbours neighbours, double[] z, double[] sums) {
        int found = neighbours.nearest(z, k + 1);
        double last = 0;
        for (int m = 0, rows = 0; m < found && rows < k; rows += counts[neighbours.index(m++)]) {
            last = neighbours.squaredDistance(m);
        }
        if (found > k && neighbours.squaredDistance(k) <= last * (1 + TIE)) {
            found = neighbours.within(z, Math.nextUp(last * (1 + TIE)));
        }
        int nearer = 0;
        int tied = 0;
        for (int m = 0; m < found; m++) {
            double square = neighbours.squaredDistance(m);
            nearer += square < last * (1 - TIE) ? counts[neighbours.index(m)] : 0;
            tied += square >= last * (1 - TIE) && square <= last * (1 + TIE) ? counts[neighbours.index(m)] : 0;
        }
        // A point so far away that its distances overflow has no neighbours, and so no prediction.
        Arrays.fill(sums, nearer + tied < k ? Double.NaN : 0);
        double total = weights.length == 0 ? k : 0;
        for (int m = 0; m < found; m++) {
            double square = neighbours.squaredDistance(m);
            double weight =
                    square < last * (1 - TIE) ? 1 : square <= last * (1 + TIE) ? (k - nearer) / (double) tied : 0;
            for (int output = 0; output < outputs; output++) {
                sums[output] += weight * totals[neighbours.index(m) * outputs + output];
            }
            total += weights.length == 0 ? 0 : weight * weights[neighbours.index(m)];
        }
        return total;
    }
}
