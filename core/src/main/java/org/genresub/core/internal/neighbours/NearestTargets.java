package org.genresub.core.internal.neighbours;

import java.util.Arrays;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.internal.Standardiser;
import org.genresub.core.internal.Stats;

/** The targets of a point's k nearest sample points on standardised columns. Points that tie share their weight. */
public final class NearestTargets {
    private final Dataset sample;
    private final int k;
    private final Standardiser scaling;
    private final NeighbourSearch search;

    public NearestTargets(Dataset sample, int k) {
        if (k > sample.rows()) {
            throw new BadInputException(
                    "knn needs at least k = " + k + " rows but has " + sample.rows() + ". Use a smaller k.");
        }
        this.sample = sample;
        this.k = k;
        scaling = Standardiser.of(sample);
        search = NeighbourSearch.of(scaling.apply(sample), sample.dimension());
    }

    /** For each of the points, the neighbours' mean target or most frequent class. */
    public double[] predictAll(double[] points) {
        Neighbours neighbours = search.newSearch();
        double[] z = new double[sample.dimension()];
        double[] sums = new double[Math.max(1, sample.classes().size())];
        double[] predictions = new double[points.length / z.length];
        for (int i = 0; i < predictions.length; i++) {
            scaling.apply(points, i * z.length, z);
            sum(neighbours, z, sums);
            predictions[i] = sums.length == 1 ? sums[0] / k : Stats.argMax(sums);
        }
        return predictions;
    }

    /** The frequencies of the classes among the neighbours of x. */
    public Distribution classFrequencies(double[] x) {
        double[] z = new double[sample.dimension()];
        double[] votes = new double[sample.classes().size()];
        scaling.apply(x, 0, z);
        sum(search.newSearch(), z, votes);
        return Distribution.ofClasses(votes);
    }

    private void sum(Neighbours neighbours, double[] z, double[] sums) {
        Arrays.fill(sums, 0);
        int count = neighbours.nearestWithTies(z, k);
        for (int m = 0; m < count; m++) {
            double y = sample.y(neighbours.index(m));
            sums[sums.length == 1 ? 0 : (int) y] += neighbours.weight(m) * (sums.length == 1 ? y : 1);
        }
    }
}
