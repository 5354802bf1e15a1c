package org.genresub.core.internal.interval;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Metrics;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.loss.RocCurve;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/**
 * One model's figure on some rows, and how it would scatter over samples, in a form that pairs with another model's on the same rows.
 * A mean loss and the AUC have a term for each independent unit, which for the AUC is DeLong's. Any other metric is resampled.
 *
 * @param units how many independent observations the rows stand for
 * @param step by how much one of them can move the figure
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PairedFigure(
        WeightedRows rows, double value, double[] terms, boolean resampled, double units, double step) {
    /**
     * Takes a metric that is ready for the sample, or none for the mean of the loss.
     *
     * @param drawn for artificial rows, each of which is a possible new one, how many real rows they stand for. With 0 they are real, and
     *     those of one origin or group make one observation.
     */
    public static PairedFigure of(
            Optional<Metric> metric, Loss loss, WeightedRows rows, double drawn, RandomStream random) {
        boolean artificial = drawn > 0;
        IntUnaryOperator unitOf = HeldOutEstimates.units(rows.sample());
        double[] byOrigin = HeldOutEstimates.weightsByOrigin(rows);
        int[] origins = IntStream.range(0, byOrigin.length)
                .filter(row -> byOrigin[row] > 0)
                .toArray();
        double total = Arrays.stream(byOrigin).sum();
        double units = artificial
                ? drawn
                : Arrays.stream(origins).map(unitOf).distinct().count();
        Loss priced = metric.isEmpty()
                ? loss
                : metric.get().loss().map(own -> own.forSample(rows.sample())).orElse(null);
        double value;
        double[] influence;
        if (priced != null) {
            double[] losses = Evaluation.losses(priced, rows);
            double mean = rows.mean(row -> losses[row]);
            DoubleUnaryOperator figure =
                    metric.<DoubleUnaryOperator>map(own -> own::fromLoss).orElse(DoubleUnaryOperator.identity());
            double nudge = 1e-6 * (mean == 0 ? 1 : Math.abs(mean));
            value = figure.applyAsDouble(mean);
            double slope = (figure.applyAsDouble(mean + nudge) - value) / nudge;
            influence = Arrays.stream(losses).map(one -> slope * (one - mean)).toArray();
        } else if (metric.get().equals(Metrics.auc())) {
            value = metric.get().of(rows);
            influence = placements(rows, artificial ? Double.POSITIVE_INFINITY : origins.length);
        } else {
            double[] replicates = new RowResampling(rows, unitOf)
                    .replicates((picked, weights) -> metric.get().of(rows.select(picked, weights)), random);
            double scale = artificial ? Math.sqrt(origins.length / units) : 1;
            double range = metric.get().greatest() - metric.get().least();
            return new PairedFigure(
                    rows,
                    metric.get().of(rows),
                    Arrays.stream(replicates).map(one -> scale * one).toArray(),
                    true,
                    units,
                    Double.isFinite(range)
                            ? range / units
                            : RowResampling.deviation(replicates).orElse(0) / Math.sqrt(units));
        }
        double[] terms = new double
                [artificial
                        ? rows.size()
                        : 1 + Arrays.stream(origins).map(unitOf).max().orElseThrow()];
        for (int row = 0; row < influence.length; row++) {
            double share = rows.weight(row) / total;
            terms[artificial ? row : unitOf.applyAsInt(rows.origin(row))] += influence[row]
                    * (artificial ? Math.sqrt(share / units) : share * Math.sqrt(units / Math.max(1, units - 1)));
        }
        double range = Doubles.max(influence) - Doubles.min(influence);
        return new PairedFigure(
                rows,
                value,
                terms,
                false,
                units,
                (range > 0 || rows.sample().task() == Task.REGRESSION ? range : 1) / units);
    }

    /** For each row, how far it moves the mean of each class's AUC against the rest, per unit of its weight. */
    private static double[] placements(WeightedRows rows, double count) {
        int classes = rows.sample().classes().size();
        double[] weights =
                IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray();
        double total = Arrays.stream(weights).sum();
        double[] influence = new double[rows.size()];
        int compared = 0;
        for (int c = classes == 2 ? 1 : 0; c < classes; c++) {
            int label = c;
            double[] scores = IntStream.range(0, rows.size())
                    .mapToDouble(row -> rows.probability(row, label))
                    .toArray();
            double[] levels = Arrays.stream(scores).sorted().distinct().toArray();
            // For the others and for the class, the weight below each level, and then in all.
            double[][] below = new double[2][levels.length + 1];
            IntUnaryOperator side = row -> rows.target(row) == label ? 1 : 0;
            int[] places = Arrays.stream(scores)
                    .mapToInt(score -> Arrays.binarySearch(levels, score))
                    .toArray();
            IntStream.range(0, places.length)
                    .forEach(row -> below[side.applyAsInt(row)][places[row] + 1] += weights[row] / total);
            Arrays.stream(below).forEach(sums -> Arrays.parallelPrefix(sums, Double::sum));
            if (below[0][levels.length] > 0 && below[1][levels.length] > 0) {
                compared++;
                double area = RocCurve.of(rows, c).area();
                for (int row = 0; row < places.length; row++) {
                    int own = side.applyAsInt(row);
                    double[] others = below[1 - own];
                    double lower = (others[places[row]] + others[places[row] + 1]) / 2 / others[levels.length];
                    double share = below[own][levels.length];
                    // A variance is taken within each side, about that side's own mean.
                    double freedom = (1 - 1 / count) / Math.max(0.5, 1 - 1 / (share * count));
                    influence[row] += ((own == 1 ? lower : 1 - lower) - area) / share * Math.sqrt(freedom);
                }
            }
        }
        double number = compared;
        return Arrays.stream(influence).map(sum -> sum / number).toArray();
    }

    /** The standard error of the difference from another's, or none if their rows do not pair or are too few. */
    public OptionalDouble error(PairedFigure other) {
        if (units < HeldOutEstimates.FEWEST_UNITS
                || terms.length != other.terms.length
                || rows.size() != other.rows.size()
                || IntStream.range(0, rows.size()).anyMatch(row -> rows.origin(row) != other.rows.origin(row))) {
            return OptionalDouble.empty();
        }
        double[] apart = terms.clone();
        VectorMath.addScaled(apart, -1, other.terms);
        return resampled ? RowResampling.deviation(apart) : OptionalDouble.of(Math.sqrt(Stats.dot(apart, apart)));
    }
}
