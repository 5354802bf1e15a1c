package org.genresub.predictors.internal.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.run.EstimatorRun.Job;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.warning.WarningCode;

/**
 * Fits every candidate, and keeps the one whose estimated error is lowest. The choice is part of the fit, so an estimator
 * that refits makes it again without the rows that it holds out.
 *
 * @param metric what the candidates are compared by, in place of the mean loss
 */
public record Selection(List<Learner> candidates, ErrorEstimator by, Loss loss, Optional<Metric> metric)
        implements Learner, AutoCloseable {
    public Selection {
        if (candidates.isEmpty()) {
            throw new BadInputException("select needs a candidate, as in select(candidates=[tree, knn]).");
        }
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        return choose(sample, context).model();
    }

    /** The best candidate, fitted. */
    public Scored choose(Dataset sample, Context context) {
        if (!candidates.stream().allMatch(Learner::canRefit)) {
            throw new BadInputException(
                    "select cannot refit a model that was fitted elsewhere. Assess such models side by side instead.");
        }
        // All candidates meet the same folds or draws, and share what is fitted to the sample alone.
        Context common = context.derive("select").withSharedWork();
        Job<Estimate> job = metric.map(one -> EstimatorRun.job(by, one)).orElseGet(() -> EstimatorRun.job(by));
        int sign = metric.filter(Metric::higherIsBetter).isPresent() ? -1 : 1;
        List<Warning> leftOut = new ArrayList<>();
        Scored best = null;
        for (int k = 0; k < candidates.size(); k++) {
            Attempt<Problem> fit = EstimatorRun.fit(sample, candidates.get(k), loss, List.of(job), common);
            Attempt<Estimate> estimate = fit.value()
                    .map(problem -> EstimatorRun.run(job, problem, common))
                    .orElse(null);
            if (estimate == null || estimate.value().isEmpty()) {
                leftOut.add(WarningCode.CANDIDATE_FAILED.of("select left out candidate " + (k + 1) + ": "
                        + (estimate == null ? fit.reason() : estimate.reason())));
            } else if (best == null || sign * estimate.value().get().value() < best.error) {
                best = new Scored(
                        k,
                        fit.value().orElseThrow().model(),
                        sign * estimate.value().get().value(),
                        fit.warnings());
            }
        }
        if (best == null) {
            throw new BadInputException(
                    "No candidate is left to choose. " + leftOut.get(0).message());
        }
        leftOut.forEach(context::warn);
        best.warnings.forEach(context::warn);
        return best;
    }

    /** A vector target is declined, so that each of its entries gets a choice of its own. */
    @Override
    public boolean handles(Trait trait) {
        return (trait == Trait.WEIGHTS || trait == Trait.GAPS)
                && by.handles(trait)
                && candidates.stream().allMatch(candidate -> candidate.handles(trait));
    }

    @Override
    public Selection forSample(Dataset sample) {
        return new Selection(
                candidates.stream()
                        .map(candidate -> candidate.forSample(sample))
                        .toList(),
                by,
                loss,
                metric);
    }

    @Override
    public void close() {
        Failures.closeAll(candidates, "Closing a candidate of select failed: ");
    }

    /** A candidate, by its position, with its model and a figure of which less is better. */
    public record Scored(int candidate, Predictor model, double error, List<Warning> warnings) {}
}
