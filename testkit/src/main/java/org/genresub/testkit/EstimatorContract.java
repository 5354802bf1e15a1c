package org.genresub.testkit;

import com.google.common.primitives.Doubles;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;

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
        checks.put("estimates a constant loss as that constant, or refuses it", part -> {
            Problem problem = Problem.fit(
                    sample, (rows, unused) -> PlainModel.of(rows), (target, prediction) -> 3, Samples.context());
            Expect.unlessRefused(() -> part.estimate(problem, Samples.context()))
                    .ifPresent(
                            estimate -> Expect.close(
                                    estimate.value(),
                                    3,
                                    1e-9,
                                    "Use the problem's loss, with weights that sum to 1. A loss that is always 3 gave another estimate"));
        });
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

    private static void refits(ErrorEstimator estimator, Dataset sample) {
        Problem fittedElsewhere = Problem.of(sample, PlainModel.of(sample), PlainModel.loss(sample));
        boolean refused = Expect.unlessRefused(() -> estimator.estimate(fittedElsewhere, Samples.context()))
                .isEmpty();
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
        estimator.estimate(
                Problem.fit(sample, counting, PlainModel.loss(sample), Samples.context()), Samples.context());
        Expect.that(estimator.refits() || fits.get() == 1, "refits() is false, but it fitted the model again.");
    }
}
