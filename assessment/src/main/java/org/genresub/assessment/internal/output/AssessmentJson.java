package org.genresub.assessment.internal.output;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelDifference;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Provenance;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Feature;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.internal.io.Version;
import org.genresub.core.internal.math.Stats;
import org.genresub.data.Table;

/**
 * An assessment as JSON: one entry for each model and estimator. With several targets, an entry's value is their sum.
 *
 * @param contributions whether each row's contribution is given
 * @param spelling rewrites the settings in a sentence for a front end
 */
public record AssessmentJson(AssessmentResult result, boolean contributions, UnaryOperator<String> spelling) {
    public JsonObject whole() {
        Dataset sample = result.samples().get(0);
        JsonObject json = new JsonObject();
        json.addProperty("format", JsonOutput.FORMAT);
        json.addProperty("rows", sample.rows());
        json.add("features", JsonOutput.of(sample.features().stream().map(Feature::name)));
        json.add("targets", JsonOutput.of(result.targetNames()));
        json.addProperty("task", sample.task().name().toLowerCase(Locale.ROOT));
        if (result.samples().size() == 1) {
            addClasses(json, sample);
        }
        result.provenance().threshold().ifPresent(threshold -> json.addProperty("threshold", threshold));
        json.addProperty("loss", result.loss().spec());
        json.add(
                "estimates",
                JsonOutput.of(result.models().stream()
                        .flatMap(model -> model.totals().stream().map(total -> entry(model, total)))));
        List<TargetResult> targets = result.models().get(0).targets();
        json.add("baseline", withTargets(baseline(targets), t -> baseline(List.of(targets.get(t)))));
        json.add("ranking", JsonOutput.of(result.ranked().stream().map(ModelResult::spec)));
        result.ranking().ifPresent(ranking -> {
            JsonObject difference = new JsonObject();
            difference.addProperty(
                    "metric",
                    ranking.quantity().isLoss() ? null : ranking.quantity().label());
            json.add("difference", withValue(difference, Optional.of(ranking.difference())));
        });
        addComparison(json);
        json.add(
                "subgroups",
                JsonOutput.of(result.models().stream()
                        .flatMap(model -> model.targets().stream()
                                .flatMap(target ->
                                        target.subgroups().stream().map(subgroup -> entry(model, target, subgroup))))));
        json.add("notes", JsonOutput.of(notes().stream().map(spelling)));
        addWarnings(json, result.warnings());
        json.add("provenance", provenance(result.provenance()));
        if (contributions) {
            json.add(
                    "row_numbers",
                    JsonOutput.of(IntStream.range(0, sample.rows()).mapToObj(sample::rowNumber)));
        }
        return json;
    }

    private void addComparison(JsonObject json) {
        List<ModelDifference> all =
                result.ranking().map(ModelRanking::differences).orElse(List.of());
        json.add(
                "places",
                JsonOutput.of(result.ranking().stream()
                        .flatMap(ranking -> ranking.order().stream())
                        .map(this::entry)));
        json.add(
                "screened_out",
                JsonOutput.of(
                        result.screenedOut().stream().map(place -> place.model().spec())));
        json.add(
                "differences",
                JsonOutput.of(all.stream().filter(one -> one.where().isEmpty()).map(this::entry)));
        json.add(
                "subgroup_differences",
                JsonOutput.of(
                        all.stream().filter(one -> one.where().isPresent()).map(this::entry)));
    }

    private JsonObject entry(ModelRanking.Place place) {
        JsonObject entry = new JsonObject();
        entry.addProperty("model", place.model().spec());
        withValue(entry, Optional.of(place.estimate()))
                .addProperty("behind", place.behind().orElse(null));
        return entry;
    }

    private JsonObject entry(ModelDifference difference) {
        JsonObject entry = new JsonObject();
        difference.where().ifPresent(where -> {
            entry.addProperty("column", where.subgroup().column());
            entry.addProperty(
                    "label",
                    where.subgroup().label().isEmpty() ? null : where.subgroup().label());
            if (result.samples().size() > 1) {
                entry.addProperty("target", where.target().sample().targetName());
            }
        });
        entry.addProperty("model", difference.model().spec());
        entry.addProperty(
                "reference", result.ranking().orElseThrow().reference().spec());
        entry.addProperty(
                "metric",
                difference.quantity().isLoss() ? null : difference.quantity().label());
        return withValue(entry, Optional.of(difference.estimate()));
    }

    /** The figures that the answer leads with, if there are any. */
    public Optional<JsonObject> lead() {
        return result.best().lead().map(lead -> {
            JsonObject json = withValue(new JsonObject(), lead.estimate());
            json.addProperty("model", result.best().label());
            json.addProperty("estimator", lead.spec());
            json.add("metrics", metrics(lead));
            return json;
        });
    }

    public static JsonObject provenance(Provenance provenance) {
        JsonObject json = new JsonObject();
        json.addProperty("genresub", Version.current());
        json.addProperty("java", Runtime.version().toString());
        json.addProperty("seed", provenance.seed());
        json.addProperty("file", provenance.file());
        json.addProperty("data_sha256", provenance.table().map(Table::sha256).orElse(null));
        provenance
                .table()
                .flatMap(Table::unlabelledSha256)
                .ifPresent(hash -> json.addProperty("unlabelled_sha256", hash));
        json.addProperty("dropped_rows", provenance.droppedRows());
        return json;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (ModelResult model : result.models()) {
            for (TargetResult target : model.targets()) {
                Stream.of(
                                Advice.essentials(result, model, target),
                                Advice.details(result, model, target),
                                Advice.onSubgroups(model, target),
                                Advice.ownWarnings(result, target),
                                Advice.cautions(target, true))
                        .flatMap(List::stream)
                        .forEach(note -> notes.add(target.name().isEmpty() ? note : target.name() + ": " + note));
            }
        }
        notes.addAll(Advice.onComparison(result));
        return notes;
    }

    private JsonObject entry(ModelResult model, EstimatorResult total) {
        JsonObject entry = new JsonObject();
        entry.addProperty("model", model.spec());
        entry.addProperty("estimator", total.spec());
        entry.addProperty("recommended", model.recommends(total));
        return withTargets(
                withFigures(entry, total),
                t -> withFigures(new JsonObject(), model.parts(total).get(t)));
    }

    private JsonObject entry(ModelResult model, TargetResult target, Subgroup subgroup) {
        JsonObject entry = new JsonObject();
        entry.addProperty("column", subgroup.column());
        entry.addProperty("label", subgroup.label().isEmpty() ? null : subgroup.label());
        entry.addProperty("rows", subgroup.rows());
        entry.addProperty("model", model.spec());
        if (model.targets().size() > 1) {
            entry.addProperty("target", target.sample().targetName());
        }
        JsonObject metrics = new JsonObject();
        subgroup.figures().forEach((quantity, attempt) -> {
            JsonObject figure = withValue(quantity.isLoss() ? entry : new JsonObject(), attempt.value());
            attempt.failure().ifPresent(cause -> figure.addProperty("error", spelling.apply(attempt.reason())));
            if (!quantity.isLoss()) {
                metrics.add(quantity.label(), figure);
            }
        });
        entry.add("metrics", metrics);
        return entry;
    }

    private static void addClasses(JsonObject json, Dataset sample) {
        Advice.positive(sample).ifPresent(label -> json.addProperty("positive", label));
        if (sample.task() == Task.CLASSIFICATION) {
            JsonObject rows = new JsonObject();
            int[] counts = Stats.classCounts(sample);
            IntStream.range(0, counts.length)
                    .forEach(c -> rows.addProperty(sample.classes().get(c), counts[c]));
            json.add("class_rows", rows);
        }
    }

    private JsonObject withTargets(JsonObject whole, IntFunction<JsonObject> part) {
        List<Dataset> samples = result.samples();
        if (samples.size() > 1) {
            whole.add(
                    "targets", JsonOutput.of(IntStream.range(0, samples.size()).mapToObj(t -> {
                        JsonObject target = new JsonObject();
                        target.addProperty("target", samples.get(t).targetName());
                        addClasses(target, samples.get(t));
                        part.apply(t).asMap().forEach(target::add);
                        return target;
                    })));
        }
        return whole;
    }

    private JsonObject withFigures(JsonObject entry, EstimatorResult estimator) {
        Optional<Estimate> loss = estimator.estimate();
        withValue(entry, loss)
                .addProperty(
                        "integration_error",
                        loss.map(Estimate::integrationError).orElse(null));
        loss.flatMap(Estimate::interval).ifPresent(i -> entry.addProperty("interval_level", i.level()));
        estimator.error(result.loss().mean()).map(spelling).ifPresent(reason -> entry.addProperty("error", reason));
        entry.add("metrics", metrics(estimator));
        loss.ifPresent(estimate -> {
            if (result.loss().isSquaredError() && estimate.value() >= 0) {
                entry.addProperty("root", Math.sqrt(estimate.value()));
            }
            entry.add("details", JsonOutput.of(estimate.details()));
            if (contributions) {
                entry.add("contributions", JsonOutput.of(estimate.contributions()));
            }
        });
        if (estimator.profile().isComparison() && !estimator.warnings().isEmpty()) {
            addWarnings(entry, estimator.warnings());
        }
        return entry;
    }

    private JsonObject metrics(EstimatorResult estimator) {
        JsonObject metrics = new JsonObject();
        result.metrics().stream().filter(estimator::reports).forEach(quantity -> {
            JsonObject metric = withValue(new JsonObject(), estimator.estimate(quantity));
            estimator.error(quantity).map(spelling).ifPresent(reason -> metric.addProperty("error", reason));
            metrics.add(quantity.label(), metric);
        });
        return metrics;
    }

    private void addWarnings(JsonObject json, List<Warning> warnings) {
        json.add(
                "warnings",
                JsonOutput.of(warnings.stream().map(Warning::message).map(spelling)));
        json.add("warning_codes", JsonOutput.of(warnings.stream().map(Warning::code)));
    }

    /** The constant's loss, summed over the targets, and its metrics, as their mean. */
    private JsonObject baseline(List<TargetResult> targets) {
        Function<Quantity, Optional<Double>> sum = quantity -> targets.stream()
                .map(target -> Optional.ofNullable(target.baseline().get(quantity)))
                .reduce((a, b) -> a.flatMap(x -> b.map(y -> x + y)))
                .orElseThrow();
        JsonObject baseline = new JsonObject();
        baseline.addProperty("value", sum.apply(result.loss().mean()).orElse(null));
        JsonObject metrics = new JsonObject();
        result.metrics()
                .forEach(metric -> sum.apply(metric)
                        .ifPresent(value ->
                                metrics.add(metric.label(), JsonOutput.of(Map.of("value", value / targets.size())))));
        baseline.add("metrics", metrics);
        return baseline;
    }

    private static JsonObject withValue(JsonObject json, Optional<Estimate> estimate) {
        json.addProperty("value", estimate.map(Estimate::value).orElse(null));
        json.add(
                "interval",
                estimate.flatMap(Estimate::interval)
                        .map(i -> JsonOutput.of(List.of(i.lower(), i.upper())))
                        .orElse(null));
        return json;
    }
}
