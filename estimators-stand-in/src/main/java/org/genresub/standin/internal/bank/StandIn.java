package org.genresub.standin.internal.bank;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;

/**
 * A cheap learner's answers, each an array of outputs that hold a value for each point. A numeric target has one output,
 * in standard units. Two classes have one, which is about the second; more have one each. Those are
 * probabilities, or linear estimates of them.
 *
 * @param answers of one fit, at the points that it was asked about
 * @param heldOut at each row of that fit, had it been left out; no outputs if that was not asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StandIn(double[][] answers, double[][] heldOut) {
    /** The way from a sample's targets to standard units, which leaves those of classes as they are. */
    public record Scale(double centre, double unit) {
        public static Scale of(Dataset sample) {
            if (sample.task() == Task.CLASSIFICATION) {
                return new Scale(0, 1);
            }
            double sd = Stats.sd(sample.targets());
            return new Scale(Stats.mean(sample.targets()), sd > 0 ? sd : 1);
        }

        public double[] standardise(double[] values) {
            return Arrays.stream(values).map(value -> (value - centre) / unit).toArray();
        }

        public double restore(double standardised) {
            return centre + unit * standardised;
        }
    }

    /** The outputs of a model's answers: its numbers, its probabilities, or else the indicators of its classes. */
    public static double[][] outputs(WeightedRows rows, Scale scale) {
        int classes = rows.sample().classes().size();
        if (classes == 0) {
            return new double[][] {
                scale.standardise(IntStream.range(0, rows.size())
                        .mapToDouble(rows::prediction)
                        .toArray())
            };
        }
        return IntStream.range(classes == 2 ? 1 : 0, classes)
                .mapToObj(c -> IntStream.range(0, rows.size())
                        .mapToDouble(row ->
                                rows.hasProbabilities() ? rows.probability(row, c) : rows.prediction(row) == c ? 1 : 0)
                        .toArray())
                .toArray(double[][]::new);
    }
}
