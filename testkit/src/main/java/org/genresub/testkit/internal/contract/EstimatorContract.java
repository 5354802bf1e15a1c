package org.genresub.testkit.internal.contract;

import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.testkit.internal.contract.Contract.Fitted;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;

/** The promises of an {@link ErrorEstimator}. */
final class EstimatorContract implements Contract<ErrorEstimator> {
    @Override
    public Fitted fit(ErrorEstimator part, Dataset sample, Predictor model, Context context) {
        Learner learner = (rows, unused) -> rows.equals(sample) ? model : PlainModel.of(rows);
        return observe(part.estimate(Problem.fit(sample, learner, PlainModel.loss(sample), context), context), sample);
    }

    @Override
    public void addChecks(Map<String, Consumer<ErrorEstimator>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        checks.put("needs a learner only if it says that it refits", part -> refits(part, sample));
        checks.put("makes rows that hold the model's own answers", part -> rows(part, sample));
        EstimatorTraits.addChecks(checks, sample);
        checks.put("estimates a constant loss as that constant, or refuses it", part -> {
            Expect.unlessRefused(
                            () -> estimate(part, sample, (rows, unused) -> PlainModel.of(rows), (y, prediction) -> 3))
                    .ifPresent(
                            estimate -> Expect.close(
                                    estimate.value(),
                                    3,
                                    1e-9,
                                    "Use the problem's loss, with weights that sum to 1. A loss that is always 3 gave another estimate"));
        });
    }

    /** The estimate for a model that the learner fits to the sample. */
    @CanIgnoreReturnValue
    static Estimate estimate(ErrorEstimator part, Dataset sample, Learner learner, Loss loss) {
        return part.estimate(Problem.fit(sample, learner, loss, Samples.context()), Samples.context());
    }

    static Fitted observe(Estimate estimate, Dataset sample) {
        double[] contributions = estimate.contributions();
        Expect.that(
                contributions.length == 0 || contributions.length == sample.rows(),
                "There are " + contributions.length + " contributions for " + sample.rows()
                        + " rows. Give one for each, or none.");
        double[] numbers = Doubles.concat(
                new double[] {estimate.value(), estimate.integrationError()},
                estimate.interval()
                        .map(range -> new double[] {range.lower(), range.upper()})
                        .orElse(new double[0]),
                contributions);
        return row -> numbers;
    }

    /** Every fit gives the same model here, so held-out rows must hold its answers too. Those that no refit gave need not. */
    private static void rows(ErrorEstimator estimator, Dataset sample) {
        PlainModel model = PlainModel.of(sample);
        Problem problem = Problem.fit(sample, (rows, unused) -> model, PlainModel.loss(sample), Samples.context());
        boolean stoodIn = estimator.estimate(problem, Samples.context()).share(Estimate.Rows.STOOD_IN) > 0;
        estimator.rows(problem, Samples.context()).ifPresent(rows -> {
            double[] weights =
                    IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray();
            Expect.that(
                    Arrays.stream(weights).allMatch(weight -> weight >= 0)
                            && Double.isFinite(1 / Arrays.stream(weights).sum()),
                    "The rows' weights must be at least 0, and some above it.");
            for (int k = 0; k < rows.size(); k++) {
                int row = k;
                double expected = model.predict(IntStream.range(0, sample.dimension())
                        .mapToDouble(j -> rows.x(row, j))
                        .toArray());
                Expect.target(rows.target(k), sample, "A row's target");
                if (!stoodIn) {
                    Expect.close(
                            rows.prediction(k),
                            expected,
                            1e-9 * Math.abs(expected),
                            "A row's prediction is not the model's at its point");
                }
            }
            Expect.that(
                    sample.task() == Task.REGRESSION || rows.hasProbabilities(),
                    "The model gives class probabilities, but the rows lack them.");
        });
    }

    private static void refits(ErrorEstimator estimator, Dataset sample) {
        Problem fittedElsewhere = Problem.of(sample, PlainModel.of(sample), PlainModel.loss(sample));
        Optional<Estimate> without = Expect.unlessRefused(() -> estimator.estimate(fittedElsewhere, Samples.context()));
        boolean refused = without.isEmpty();
        Expect.that(
                refused == estimator.refits(),
                refused
                        ? "refits() is false, but it refuses a model that was fitted elsewhere."
                        : "refits() is true, but it gives an estimate without a learner. Refuse with a BadInputException.");
        AtomicInteger fits = new AtomicInteger();
        Learner counting = (rows, unused) -> {
            fits.incrementAndGet();
            return PlainModel.of(rows);
        };
        Estimate with = estimate(estimator, sample, counting, PlainModel.loss(sample));
        // An estimator that can do without a learner may still improve its figure with one.
        Expect.that(
                refused
                        || fits.get() == 1
                        || with.value() != without.orElseThrow().value(),
                "refits() is false, but it fitted the model again, and made no use of that.");
    }
}
