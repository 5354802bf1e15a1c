package org.genresub.simulation.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Warning;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.run.EstimatorRun.Job;
import org.genresub.core.support.Checks;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.internal.store.NumericDetails;
import org.genresub.simulation.internal.store.StudyMessages;
import org.jspecify.annotations.Nullable;

/** One scenario's learner and estimators, ready to be tried on samples. They estimate the metric, or else the loss. */
record Trial(
        int scenario,
        Learner learner,
        Loss loss,
        @Nullable Metric metric,
        List<String> labels,
        List<ErrorEstimator> estimators,
        List<String> detailed) {
    /** This trial with some of its estimators, in the order given. */
    Trial only(List<String> chosen) {
        return chosen.equals(labels)
                ? this
                : new Trial(
                        scenario,
                        learner,
                        loss,
                        metric,
                        chosen,
                        chosen.stream()
                                .map(label -> estimators.get(labels.indexOf(label)))
                                .toList(),
                        detailed);
    }

    /** Adds each estimator's outcome on one sample. */
    void run(
            int replicate,
            DataGenerator.Draw draw,
            List<Warning> dataWarnings,
            Context context,
            List<Outcome> outcomes) {
        Job<Double> truthJob = (problem, unused) -> Checks.finite("It", trueValue(draw.truth(), problem));
        List<Job<Estimate>> jobs = new ArrayList<>();
        for (ErrorEstimator estimator : estimators) {
            jobs.add(metric == null ? EstimatorRun.job(estimator) : EstimatorRun.job(estimator, metric));
        }
        List<Job<?>> all = new ArrayList<>(jobs);
        all.add(truthJob);

        Attempt<Problem> fit = EstimatorRun.fit(draw.sample(), learner, loss, all, context);
        if (fit.value().isEmpty()) {
            failAll(replicate, "The model failed: " + fit.reason(), outcomes);
            return;
        }
        Problem problem = fit.value().get();
        Attempt<Double> truth = EstimatorRun.run(truthJob, problem, context);
        if (truth.value().isEmpty()) {
            failAll(replicate, "The true error failed: " + truth.reason(), outcomes);
            return;
        }
        for (int k = 0; k < jobs.size(); k++) {
            Attempt<Estimate> attempt = EstimatorRun.run(jobs.get(k), problem, context);
            List<String> warnings = lines(dataWarnings, fit.warnings(), attempt.warnings());
            if (attempt.value().isEmpty()) {
                outcomes.add(failure(replicate, labels.get(k), truth.value().get(), attempt.reason(), warnings));
                continue;
            }
            Estimate estimate = attempt.value().get();
            Interval interval = estimate.interval().orElse(null);
            outcomes.add(new Outcome(
                    scenario,
                    replicate,
                    labels.get(k),
                    estimate.value(),
                    truth.value().get(),
                    interval == null ? Double.NaN : interval.lower(),
                    interval == null ? Double.NaN : interval.upper(),
                    "",
                    warnings,
                    detailed.contains(labels.get(k)) ? NumericDetails.of(estimate.details()) : Map.of()));
        }
    }

    void failAll(int replicate, String cause, List<Outcome> outcomes) {
        labels.forEach(label -> outcomes.add(failure(replicate, label, Double.NaN, cause, List.of())));
    }

    /** A metric that takes a scale from the targets, as R² does, takes the true one from the test sample. */
    private double trueValue(DataGenerator.Truth truth, Problem problem) {
        if (metric == null) {
            return truth.error(problem.model(), problem.loss());
        }
        Optional<Dataset> test = truth.testSample();
        Metric ready = metric.forSample(test.orElse(problem.sample()));
        Optional<Loss> meanOf = ready.loss();
        if (meanOf.isPresent()) {
            return ready.fromLoss(truth.error(problem.model(), meanOf.get().forSample(problem.sample())));
        }
        Dataset rows = test.orElseThrow(() -> new BadInputException(
                "This generator has no test sample, so it gives only metrics that come from a mean loss."));
        return ready.of(Evaluation.answer(problem.model(), rows, ready.needsProbabilities()));
    }

    private Outcome failure(int replicate, String label, double truth, String cause, List<String> warnings) {
        String text = cause.isBlank() ? "No cause was given." : StudyMessages.line(cause);
        return new Outcome(scenario, replicate, label, Double.NaN, truth, Double.NaN, Double.NaN, text, warnings);
    }

    private static List<String> lines(List<Warning> ofData, List<Warning> ofModel, List<Warning> ofEstimator) {
        return ofData.isEmpty() && ofModel.isEmpty() && ofEstimator.isEmpty()
                ? List.of()
                : Stream.of(ofData, ofModel, ofEstimator)
                        .flatMap(List::stream)
                        .filter(warning -> !warning.message().isBlank())
                        .map(StudyMessages::line)
                        .distinct()
                        .toList();
    }
}
