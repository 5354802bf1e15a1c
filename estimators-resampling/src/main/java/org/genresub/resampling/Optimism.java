package org.genresub.resampling;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Split;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.internal.text.Words;
import org.genresub.resampling.internal.split.SplitLists;
import org.genresub.resampling.internal.split.Strata;

/** The optimism bootstrap of Harrell, Lee and Mark (1996). Like theirs, its resamples are not stratified. */
record Optimism(int resamples) implements ErrorEstimator {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        return corrected(problem, rows -> Evaluation.meanLoss(problem.loss(), rows), context);
    }

    @Override
    public Estimate estimate(Problem problem, Metric given, Context context) {
        Metric metric = MetricEstimates.ready(problem, given);
        return corrected(problem, metric::of, context)
                .map(value -> Math.max(metric.least(), Math.min(metric.greatest(), value)));
    }

    @Override
    public boolean refits() {
        return true;
    }

    @Override
    public boolean handles(Trait trait) {
        return switch (trait) {
            case WEIGHTS, GAPS, VECTOR_TARGET, GROUPS -> true;
            case TIMES, UNLABELLED_ROWS -> false;
        };
    }

    private Estimate corrected(Problem problem, ToDoubleFunction<WeightedRows> figure, Context context) {
        Dataset sample = problem.sample();
        Traits.require(this, sample);
        double training = figure.applyAsDouble(problem.rows());
        List<Double> gaps = new ArrayList<>();
        new HeldOut(problem, splits(sample, context)).forEachAtAllRows(context, (split, rows) -> {
            int[] drawn = split.train();
            try {
                gaps.add(figure.applyAsDouble(rows.select(
                                drawn,
                                Arrays.stream(drawn).mapToDouble(sample::weight).toArray()))
                        - figure.applyAsDouble(rows));
            } catch (BadInputException noValue) {
                // As for a slope, where the refit separates its resample.
            }
        });
        if (2 * gaps.size() < resamples) {
            throw new BadInputException(
                    "The figure has no value on most resamples, as when their classes can be separated. Use recommended.");
        }
        double optimism = Stats.mean(Doubles.toArray(gaps));
        return Estimate.of(training - optimism)
                .withDetail("optimism", optimism)
                .withDetail("skipped_resamples", resamples - gaps.size())
                .madeBy(
                        this,
                        Estimate.Rows.OTHER,
                        "Harrell's optimism bootstrap (Harrell, Lee and Mark, 1996) with "
                                + Words.count(resamples, "resample")
                                + ": the model was refitted to each, and the mean by which it did better there than on the table was taken off its apparent performance");
    }

    private List<Split> splits(Dataset sample, Context context) {
        Strata units = new Strata(sample);
        return SplitLists.of(resamples, index -> {
            RandomStream random = context.derive("resamples").derive(index).random();
            int[] copies = new int[units.count()];
            IntStream.range(0, copies.length).forEach(draw -> copies[random.nextInt(copies.length)]++);
            return units.split("resample " + (index + 1) + " of " + resamples, unit -> copies[unit]);
        });
    }
}
