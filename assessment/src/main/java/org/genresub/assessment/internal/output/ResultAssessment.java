package org.genresub.assessment.internal.output;

import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.Difference;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.BadInputException;
import org.genresub.core.Estimate;
import org.genresub.core.GenresubException;
import org.genresub.core.Interval;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;

/** A result as a Java caller sees it. */
public final class ResultAssessment implements Assessment {
    private final AssessmentResult result;

    private ResultAssessment(AssessmentResult result) {
        this.result = result;
    }

    /** Throws the failures if nothing at all was estimated. */
    public static Assessment unlessEmpty(AssessmentResult result) {
        if (result.models().stream()
                .flatMap(model -> model.targets().stream())
                .flatMap(target -> target.estimators().stream())
                .allMatch(estimator -> estimator.estimate().isEmpty())) {
            throw noAnswer(result);
        }
        return new ResultAssessment(result);
    }

    /** The result behind an assessment, for the other modules of genresub. */
    public static AssessmentResult resultOf(Assessment assessment) {
        if (assessment instanceof ResultAssessment own) {
            return own.result;
        }
        throw new BadInputException("This assessment was not made by an Assessor.");
    }

    @Override
    public double value() {
        return lead().estimate().orElseThrow().value();
    }

    @Override
    public Optional<Interval> interval() {
        return lead().estimate().flatMap(Estimate::interval);
    }

    @Override
    public Map<String, Estimate> metrics() {
        Map<String, Estimate> metrics = new LinkedHashMap<>();
        result.metrics()
                .forEach(metric -> lead().estimate(metric).ifPresent(found -> metrics.put(metric.label(), found)));
        return metrics;
    }

    @Override
    public Map<String, Estimate> estimates() {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        result.best()
                .totals()
                .forEach(total -> total.estimate().ifPresent(found -> estimates.put(total.label(), found)));
        return estimates;
    }

    @Override
    public List<String> ranking() {
        return result.ranked().stream().map(ModelResult::label).toList();
    }

    @Override
    public List<Difference> differences() {
        return result.ranking().stream()
                .flatMap(ranking -> ranking.differences().stream()
                        .filter(one -> one.where().isEmpty())
                        .map(one -> new Difference(
                                one.model().label(),
                                ranking.reference().label(),
                                one.quantity().label(),
                                one.estimate().value(),
                                one.estimate().interval())))
                .toList();
    }

    @Override
    public Optional<WeightedRows> heldOut() {
        if (result.samples().size() > 1) {
            throw new BadInputException("Held-out answers are for one target. Assess each by itself.");
        }
        return result.best()
                .targets()
                .get(0)
                .predictions()
                .value()
                .filter(rows -> rows.heldOutBy().isPresent())
                .map(TargetResult.RealRows::fairest);
    }

    @Override
    public Assessment model(String label) {
        List<String> labels = result.models().stream().map(ModelResult::label).toList();
        if (!labels.contains(label)) {
            throw new BadInputException(
                    "There is no model '" + Words.clip(label) + "'. The models are " + Words.join(labels, "and") + ".");
        }
        return new ResultAssessment(result.only(result.models().get(labels.indexOf(label))));
    }

    @Override
    public List<Warning> warnings() {
        return result.warnings();
    }

    /** One for each model and cause. */
    @Override
    public List<GenresubException> failures() {
        Map<List<String>, GenresubException> failures = new LinkedHashMap<>();
        for (ModelResult model : result.models()) {
            if (result.isFailedCandidate(model)) {
                continue;
            }
            for (TargetResult target : model.targets()) {
                String suffix =
                        (model.targets().size() > 1 ? " for " + target.sample().targetName() : "") + ": ";
                BiConsumer<String, Attempt<?>> add = (subject, attempt) -> attempt.failure()
                        .ifPresent(cause -> failures.putIfAbsent(
                                List.of(model.label(), attempt.reason()), Failures.prefixed(subject + suffix, cause)));
                add.accept("The model " + model.label(), target.predictions());
                for (EstimatorResult estimator : target.estimators()) {
                    estimator.attempts().forEach((quantity, attempt) -> {
                        if (quantity.named() && !estimator.profile().isComparison()) {
                            String what = quantity.isLoss()
                                    ? " with the loss " + result.loss().spec()
                                    : " for the metric " + quantity.label();
                            add.accept(estimator.label() + " on the model " + model.label() + what, attempt);
                        }
                    });
                }
            }
        }
        return List.copyOf(failures.values());
    }

    @Override
    public String toString() {
        return AssessmentText.of(result, false, UnaryOperator.identity());
    }

    @Override
    public String toVerboseString() {
        return AssessmentText.of(result, true, UnaryOperator.identity());
    }

    @Override
    public String toJson() {
        StringWriter text = new StringWriter();
        JsonOutput.print(text, new AssessmentJson(result, false, UnaryOperator.identity()).whole());
        return text.toString();
    }

    private EstimatorResult lead() {
        return result.best().lead().orElseThrow(() -> noAnswer(result));
    }

    /** Why there is nothing to lead with: the first failure, with the others suppressed in it. */
    public static GenresubException noAnswer(AssessmentResult result) {
        List<GenresubException> failures = new ResultAssessment(result).failures();
        GenresubException first = failures.isEmpty()
                ? new BadInputException("No estimator can be recommended for this model and table. Name one with "
                        + Setting.of("estimator") + ".")
                : failures.get(0);
        failures.stream().skip(1).forEach(first::addSuppressed);
        return first;
    }
}
