package org.genresub.assessment.internal.run;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;

/** Turns real rows, each of which may have several answers, into one row each with its mean answer. */
final class RowMeans {
    private final WeightedRows rows;
    private final double[] weights;
    private final int[] origins;

    RowMeans(WeightedRows rows) {
        this.rows = rows;
        weights = HeldOutEstimates.weightsByOrigin(rows);
        origins = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0)
                .toArray();
    }

    /** Takes a value for each of the given rows, and returns one for each of {@link #rows}. */
    double[] of(double[] values) {
        return origins.length == rows.size() ? values : mean(row -> values[row]);
    }

    /** A row's class is the one that it is given most often. */
    WeightedRows rows() {
        if (origins.length == rows.size()) {
            return rows;
        }
        Dataset sample = rows.sample();
        int classes = sample.classes().size();
        double[] predictions = classes == 0
                ? Doubles.concat(means(sample.targetCount(), entry -> row -> rows.prediction(row, entry)))
                : Arrays.stream(means(classes, c -> row -> rows.prediction(row) == c ? 1 : 0))
                        .mapToDouble(Stats::argMax)
                        .toArray();
        double[] probabilities =
                rows.hasProbabilities() ? Doubles.concat(means(classes, c -> row -> rows.probability(row, c))) : null;
        return WeightedRows.atRows(sample, origins, predictions, probabilities)
                .select(Stats.range(origins.length), Stats.select(weights, origins));
    }

    private double[][] means(int count, IntFunction<IntToDoubleFunction> values) {
        return Triangles.transpose(
                IntStream.range(0, count).mapToObj(values).map(this::mean).toArray(double[][]::new));
    }

    private double[] mean(IntToDoubleFunction value) {
        double[] means = new double[weights.length];
        for (int row = 0; row < rows.size(); row++) {
            means[rows.origin(row)] += rows.weight(row) / weights[rows.origin(row)] * value.applyAsDouble(row);
        }
        return Stats.select(means, origins);
    }
}
