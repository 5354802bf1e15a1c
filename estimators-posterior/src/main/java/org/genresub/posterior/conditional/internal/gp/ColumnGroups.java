package org.genresub.posterior.conditional.internal.gp;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Stats;

/**
 * Which columns share one relevance. Up to 40 columns each has its own. More would make the chain slow and could not be
 * told apart, so they form two groups: those whose correlation r with the target stands out from the largest that
 * chance gives among d columns, n·r² > 2 log d, and the rest.
 */
final class ColumnGroups {
    private static final int MOST_GROUPS = 40;

    private final int[] groups;
    private final int[] sizes;

    /** Takes each column's group, numbered from 0 without a hole. */
    ColumnGroups(int[] groups) {
        this.groups = groups;
        sizes = new int[Arrays.stream(groups).max().orElse(-1) + 1];
        Arrays.stream(groups).forEach(group -> sizes[group]++);
    }

    static ColumnGroups of(double[][] columns, double[] targets) {
        int d = columns.length;
        if (d <= MOST_GROUPS) {
            return new ColumnGroups(IntStream.range(0, d).toArray());
        }
        Predicate<double[]> standsOut = standsOut(targets, d);
        boolean first = standsOut.test(columns[0]);
        return new ColumnGroups(Arrays.stream(columns)
                .mapToInt(column -> standsOut.test(column) == first ? 0 : 1)
                .toArray());
    }

    /** Whether a column's correlation with the targets is beyond the largest that chance gives among {@code d}. */
    static Predicate<double[]> standsOut(double[] targets, int d) {
        double mean = Stats.mean(targets);
        double[] centred = Arrays.stream(targets).map(t -> t - mean).toArray();
        double threshold = Math.sqrt(2 * Math.log(d) / targets.length) * (targets.length - 1) * Stats.sd(targets);
        return column -> Stats.sd(column) > 0 && Math.abs(Stats.dot(column, centred)) > threshold * Stats.sd(column);
    }

    int of(int column) {
        return groups[column];
    }

    int size(int group) {
        return sizes[group];
    }

    int count() {
        return sizes.length;
    }

    /** From the root of each group's weight to the root of each column's equal share of it. */
    double[] share(double[] roots) {
        return Arrays.stream(groups)
                .mapToDouble(group -> roots[group] / Math.sqrt(sizes[group]))
                .toArray();
    }
}
