package org.genresub.core.internal.columns;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/** Orders columns by the share of the target's variance that each explains alone; for classes, of their indicators'. */
public final class ColumnRanking {
    private ColumnRanking() {}

    /** The targets of a sample: its numbers, or an indicator for each class. Of two classes, the second's says it all. */
    public static double[][] targets(Dataset sample) {
        int classes = sample.classes().size();
        return classes == 0
                ? new double[][] {sample.targets()}
                : IntStream.range(classes == 2 ? 1 : 0, classes)
                        .mapToObj(c -> Arrays.stream(sample.targets())
                                .map(y -> y == c ? 1 : 0)
                                .toArray())
                        .toArray(double[][]::new);
    }

    /**
     * The best columns, best first; the earlier one wins a tie.
     *
     * @param rows row by row, finite numbers of a moderate size, such as standardised ones
     * @param targets for each target, its value in each row
     */
    public static int[] best(int count, double[][] rows, double[][] targets, double[] weights) {
        int d = rows[0].length;
        double total = Arrays.stream(weights).sum();
        double[] means = new double[d];
        double[] squares = new double[d];
        for (int row = 0; row < rows.length; row++) {
            double[] x = rows[row];
            double weight = weights[row];
            VectorMath.addScaled(means, weight / total, x);
            for (int j = 0; j < d; j++) {
                squares[j] += weight * x[j] * x[j];
            }
        }
        double[] scores = new double[d];
        for (double[] target : targets) {
            double mean = Stats.mean(target, weights);
            double spread = Stats.spread(target, weights);
            double[] products = new double[d];
            for (int row = 0; row < rows.length && spread > 0; row++) {
                VectorMath.addScaled(products, weights[row] * (target[row] - mean) / spread, rows[row]);
            }
            VectorMath.addProducts(scores, products, products, d);
        }
        for (int j = 0; j < d; j++) {
            double variation = squares[j] - total * means[j] * means[j];
            scores[j] = variation > 1e-12 * squares[j] ? scores[j] / variation : -1;
        }
        Comparator<Integer> better = Comparator.comparingDouble(j -> -scores[j]);
        return Ints.toArray(
                IntStream.range(0, d).boxed().collect(Comparators.least(count, better.thenComparingInt(j -> j))));
    }
}
