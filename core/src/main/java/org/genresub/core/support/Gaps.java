package org.genresub.core.support;

import java.util.Arrays;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.Learner;
import org.genresub.core.Trait;
import org.genresub.core.internal.math.Stats;

/**
 * Fills missing cells: a number by its column's mean, and a label by its feature's most frequent one. Both are taken
 * from the rows of one sample, with their weights. A feature that is missing in every row becomes a constant.
 *
 * @since 1.1.0
 */
public final class Gaps {
    private Gaps() {}

    /** Returns {@code sample} with its gaps filled from its own rows. */
    public static Dataset filled(Dataset sample) {
        return sample.has(Trait.GAPS) ? sample.withGapsFilled(usualPoint(sample)) : sample;
    }

    /**
     * Returns a learner that handles gaps, so that {@code learner} and its models never see one. Each fit fills its sample,
     * and the points that its model is given later, from that sample alone.
     */
    public static Learner filledFor(Learner learner) {
        return new FillingLearner(learner);
    }

    /** The values that fill each column. */
    static double[] usualPoint(Dataset sample) {
        double[] point = new double[sample.dimension()];
        int first = 0;
        for (Feature feature : sample.features()) {
            double[] means = new double[feature.width()];
            for (int k = 0; k < means.length; k++) {
                means[k] = knownMean(sample, first + k);
            }
            point[first + Stats.argMax(means)] = feature.isNumeric() ? means[0] : 1;
            first += means.length;
        }
        return point;
    }

    private static double knownMean(Dataset sample, int column) {
        double[] values = sample.column(column);
        double[] weights = new double[values.length];
        int known = 0;
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row])) {
                weights[known] = sample.weight(row);
                values[known++] = values[row];
            }
        }
        return known == 0 ? 0 : Stats.mean(Arrays.copyOf(values, known), Arrays.copyOf(weights, known));
    }
}
