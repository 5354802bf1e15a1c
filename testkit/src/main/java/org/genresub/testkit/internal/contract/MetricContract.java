package org.genresub.testkit.internal.contract;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Metric;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;

/** The promises of a {@link Metric}. */
final class MetricContract implements Contract<Metric> {
    @Override
    public Fitted fit(Metric part, Dataset sample, Predictor model, Context context) {
        Metric metric = part.forSample(sample);
        WeightedRows rows = Evaluation.answer(model, sample, true);
        return row -> {
            double[] value = {metric.of(weighted(rows, k -> k == row ? 3 : 1))};
            Expect.finite(value, "The metric");
            return value;
        };
    }

    @Override
    public void addChecks(Map<String, Consumer<Metric>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        WeightedRows rows = Evaluation.answer(PlainModel.of(sample), sample, true);
        int n = rows.size();
        Map<String, Consumer<Metric>> own = new LinkedHashMap<>();
        own.put("counts a weight of 2 as two rows", metric -> {
            int[] copies = IntStream.range(0, n)
                    .flatMap(k -> IntStream.rangeClosed(0, k % 3).map(unused -> k))
                    .toArray();
            double repeated = metric.of(rows.select(
                    copies, Arrays.stream(copies).mapToDouble(k -> 1).toArray()));
            same(
                    metric.of(weighted(rows, k -> 1 + k % 3)),
                    repeated,
                    "Use WeightedRows.weight. Weights differ from repeated rows");
            same(
                    metric.of(weighted(rows, k -> (1 + k % 3) / 64.0)),
                    repeated,
                    "Only the ratios of weights may matter. Smaller weights differ");
        });
        own.put("ignores the order of the rows", metric -> {
            WeightedRows tied = predicting(sample, k -> sample.y(k / 3), true);
            int[] order = RandomStream.seeded(1).permutation(n);
            same(
                    metric.of(tied.select(
                            order,
                            Arrays.stream(order).mapToDouble(tied::weight).toArray())),
                    metric.of(tied),
                    "Treat rows with equal predictions alike. Another order differs");
        });
        own.put("stays within its bounds", metric -> {
            for (WeightedRows some : List.of(rows, perfect(sample), wrong(sample))) {
                double value = Expect.unlessRefused(() -> metric.of(some)).orElseGet(() -> metric.of(rows));
                Expect.that(
                        value >= metric.least() && value <= metric.greatest(),
                        "It gave " + value + ", outside least() and greatest(), " + metric.least() + " to "
                                + metric.greatest() + ".");
            }
        });
        own.put("prefers right predictions to wrong ones", metric -> {
            if (metric.ideal().isPresent()) {
                double ideal = metric.ideal().getAsDouble();
                Expect.that(
                        ideal > metric.least() && ideal < metric.greatest(),
                        "ideal() must lie between least() and greatest().");
                return;
            }
            double gain = metric.of(perfect(sample)) - metric.of(wrong(sample));
            Expect.that(
                    metric.higherIsBetter() ? gain > 0 : gain < 0,
                    "higherIsBetter() is " + metric.higherIsBetter() + ", but right predictions change it by " + gain
                            + ".");
        });
        own.put(
                "follows from its loss if it has one",
                metric -> metric.loss().ifPresent(loss -> {
                    for (WeightedRows some : List.of(rows, perfect(sample), wrong(sample))) {
                        same(
                                metric.fromLoss(Evaluation.meanLoss(loss.forSample(sample), some)),
                                metric.of(some),
                                "fromLoss of the mean loss is not the metric");
                    }
                }));
        own.put("reads only what it says that it needs", metric -> {
            IntToDoubleFunction prediction = rows::prediction;
            Expect.that(
                    metric.needsProbabilities()
                            || Expect.unlessRefused(() -> metric.of(predicting(sample, prediction, false)))
                                    .equals(Optional.of(metric.of(predicting(sample, prediction, true)))),
                    "needsProbabilities() is false, but the metric differs without them.");
        });
        own.put(
                "is unchanged by a second forSample",
                metric -> same(
                        metric.forSample(sample).of(rows),
                        metric.of(rows),
                        "forSample may be called on its own result, which changed the metric"));
        own.forEach((name, check) -> checks.put(name, part -> check.accept(part.forSample(sample))));
    }

    private static void same(double actual, double expected, String what) {
        Expect.close(actual, expected, 1e-9 * Math.abs(expected) + 1e-14, what);
    }

    private static WeightedRows weighted(WeightedRows rows, IntToDoubleFunction weight) {
        return rows.select(
                Stats.range(rows.size()),
                IntStream.range(0, rows.size()).mapToDouble(weight).toArray());
    }

    private static WeightedRows perfect(Dataset sample) {
        return predicting(sample, sample::y, true);
    }

    /** The next class, or the end of the targets' range that is farther from the truth. */
    private static WeightedRows wrong(Dataset sample) {
        DoubleSummaryStatistics range = Arrays.stream(sample.targets()).summaryStatistics();
        return predicting(
                sample,
                row -> sample.task() == Task.CLASSIFICATION
                        ? (sample.y(row) + 1) % sample.classes().size()
                        : 2 * sample.y(row) < range.getMin() + range.getMax() ? range.getMax() : range.getMin(),
                true);
    }

    private static WeightedRows predicting(Dataset sample, IntToDoubleFunction prediction, boolean withProbabilities) {
        double[] predictions =
                IntStream.range(0, sample.rows()).mapToDouble(prediction).toArray();
        return WeightedRows.atRows(
                sample,
                Stats.range(sample.rows()),
                predictions,
                withProbabilities ? PlainModel.favouring(predictions, sample) : null);
    }
}
