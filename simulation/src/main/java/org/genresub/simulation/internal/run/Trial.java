package org.genresub.simulation.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.genresub.core.Context;
import org.genresub.core.DataGenerator;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Problem;
import org.genresub.core.internal.evaluation.GatheredCalls;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.support.Checks;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.internal.store.RowFormat;

/** One scenario's learner, loss and estimators, ready to be tried on samples. */
record Trial(int scenario, Learner learner, Loss loss, List<String> labels, List<ErrorEstimator> estimators) {

    /** Adds each estimator's outcome on one sample. */
    void run(
            int replicate,
            DataGenerator.Draw draw,
            List<String> dataWarnings,
            Context context,
            List<Outcome> outcomes) {
        Set<String> modelWarnings = new LinkedHashSet<>(dataWarnings);
        Problem problem;
        double truth;
        String stage = "The model failed: ";
        try {
            problem = gathered(
                    Problem.fit(draw.sample(), learner, loss, context.withWarningsTo(modelWarnings::add)),
                    draw,
                    context);
            stage = "The true error failed: ";
            truth = Checks.finite("It", draw.truth().error(problem.model(), problem.loss()));
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            failAll(replicate, stage + Failures.describe(e), outcomes);
            return;
        }
        for (int k = 0; k < estimators.size(); k++) {
            Set<String> warnings = new LinkedHashSet<>(modelWarnings);
            try {
                Estimate estimate = estimators.get(k).estimate(problem, context.withWarningsTo(warnings::add));
                Interval interval = estimate.interval().orElse(null);
                outcomes.add(new Outcome(
                        scenario,
                        replicate,
                        labels.get(k),
                        estimate.value(),
                        truth,
                        interval == null ? Double.NaN : interval.lower(),
                        interval == null ? Double.NaN : interval.upper(),
                        "",
                        oneLineEach(warnings)));
            } catch (RuntimeException | StackOverflowError | AssertionError e) {
                outcomes.add(failure(replicate, labels.get(k), truth, Failures.describe(e), oneLineEach(warnings)));
            }
        }
    }

    void failAll(int replicate, String cause, List<Outcome> outcomes) {
        labels.forEach(label -> outcomes.add(failure(replicate, label, Double.NaN, cause, List.of())));
    }

    private Outcome failure(int replicate, String label, double truth, String cause, List<String> warnings) {
        String text = cause.isBlank() ? "No cause was given." : RowFormat.oneLine(cause);
        return new Outcome(scenario, replicate, label, Double.NaN, truth, Double.NaN, Double.NaN, text, warnings);
    }

    /** For a model that is costly to call, the points of the truth and of all estimators are predicted together. */
    private Problem gathered(Problem problem, DataGenerator.Draw draw, Context context) {
        if (!problem.model().prefersFewCalls()) {
            return problem;
        }
        Context quiet = context.withWarningsTo(warning -> {});
        List<Consumer<Problem>> uses = new ArrayList<>();
        uses.add(rehearsal -> draw.truth().error(rehearsal.model(), rehearsal.loss()));
        estimators.forEach(estimator -> uses.add(rehearsal -> estimator.estimate(rehearsal, quiet)));
        return GatheredCalls.prepare(problem, uses);
    }

    private static List<String> oneLineEach(Set<String> warnings) {
        return warnings.isEmpty()
                ? List.of()
                : warnings.stream()
                        .filter(warning -> !warning.isBlank())
                        .map(RowFormat::oneLine)
                        .toList();
    }
}
