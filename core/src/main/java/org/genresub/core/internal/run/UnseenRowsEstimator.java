package org.genresub.core.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.text.Setting;

/** An estimator whose rows are real ones, each with answers that do not rest on it. All its figures follow from them. */
public interface UnseenRowsEstimator extends ErrorEstimator {

    WeightedRows unseenRows(Problem problem, Context context);

    /** Adds its part, and what the estimator knows besides its rows. */
    Estimate completed(Estimate estimate, RowFigure figure, Problem problem, Context context);

    /** A loss's mean or a metric, as a function of rows such as the estimator's own. */
    record RowFigure(
            WeightedRows rows, Function<WeightedRows, Estimate> of, ErrorScale scale, boolean higherIsBetter) {}

    @Override
    default Optional<WeightedRows> rows(Problem problem, Context context) {
        Traits.require(this, problem.sample());
        return Optional.of(unseenRows(problem, context));
    }

    @Override
    default Estimate estimate(Problem problem, Context given) {
        Context context = Sharing.of(given);
        WeightedRows rows = rows(problem, context).orElseThrow();
        Function<WeightedRows, Estimate> of = some -> HeldOutEstimates.ofRows(problem, some, Level.of(context));
        Estimate estimate = of.apply(rows);
        return completed(
                counted(estimate, rows),
                new RowFigure(rows, of, ErrorScale.of(problem, List.of(estimate)), false),
                problem,
                context);
    }

    @Override
    default Estimate estimate(Problem problem, Metric wanted, Context given) {
        Context context = Sharing.of(given);
        Metric metric = MetricEstimates.ready(problem, wanted);
        WeightedRows rows = rows(problem, context).orElseThrow();
        Loss loss = metric.loss().orElse(null);
        if (loss != null) {
            return MetricEstimates.fromLoss(
                    problem.sample().has(Trait.TIMES) ? HeldOutEstimates.forTestedRows(metric, rows) : metric,
                    MetricEstimates.ofLoss(this, problem.withLoss(loss), context));
        }
        Function<WeightedRows, Estimate> of = some -> HeldOutEstimates.ofMetric(
                metric,
                some,
                HeldOutEstimates.units(problem.sample()),
                Level.of(context),
                context.derive("metric").random());
        return completed(
                counted(of.apply(rows), rows),
                new RowFigure(rows, of, ErrorScale.of(metric), metric.higherIsBetter()),
                problem,
                context);
    }

    /**
     * Held-out rows, weighted so that they stand for unlabelled ones.
     *
     * @param unlabelled the unlabelled rows, each with the nearest of the sample's rows as its origin
     */
    static WeightedRows weightedLike(WeightedRows unlabelled, WeightedRows heldOut) {
        double[] wanted = HeldOutEstimates.weightsByOrigin(unlabelled);
        double[] given = HeldOutEstimates.weightsByOrigin(heldOut);
        int[] kept = IntStream.range(0, heldOut.size())
                .filter(row -> wanted[heldOut.origin(row)] > 0)
                .toArray();
        if (kept.length == 0) {
            throw new BadInputException("None of the rows that can be tested is near an unlabelled one. Leave out "
                    + Setting.of("unlabelled") + ", or use conditional.");
        }
        return heldOut.select(
                kept,
                Arrays.stream(kept)
                        .mapToDouble(
                                row -> heldOut.weight(row) * wanted[heldOut.origin(row)] / given[heldOut.origin(row)])
                        .toArray());
    }

    private static Estimate counted(Estimate estimate, WeightedRows rows) {
        return estimate.withDetail("effective_rows", HeldOutEstimates.effectiveCount(rows));
    }
}
