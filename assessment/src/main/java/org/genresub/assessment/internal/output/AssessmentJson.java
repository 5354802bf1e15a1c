package org.genresub.assessment.internal.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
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
import org.genresub.assessment.internal.agenda.Agenda;
import org.genresub.assessment.internal.agenda.Quantity;
import org.genresub.assessment.internal.findings.Findings;
import org.genresub.assessment.internal.findings.Fit;
import org.genresub.assessment.internal.findings.Total;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Feature;
import org.genresub.core.Loss;
import org.genresub.core.Warning;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.text.Setting;

/** An assessment as JSON: one entry for each model and estimator. With several targets, an entry's value is their sum. */
public final class AssessmentJson {
    private final Findings findings;
    private final Agenda agenda;
    private final boolean contributions;
    private final UnaryOperator<String> spelling;

    private AssessmentJson(Findings findings, boolean contributions, UnaryOperator<String> spelling) {
        this.findings = findings;
        this.agenda = findings.agenda;
        this.contributions = contributions;
        this.spelling = spelling;
    }

    /** {@code spelling} rewrites the {@linkplain Setting settings} in a sentence for a front end. */
    public static JsonObject of(Findings findings, boolean contributions, UnaryOperator<String> spelling) {
        return new AssessmentJson(findings, contributions, spelling).whole();
    }

    private JsonObject whole() {
        Dataset sample = agenda.firstSample();
        JsonObject json = new JsonObject();
        json.addProperty("format", JsonOutput.FORMAT);
        json.addProperty("rows", sample.rows());
        json.add(
                "features",
                JsonOutput.of(sample.features().stream().map(Feature::name).toList()));
        json.add("targets", JsonOutput.of(agenda.targetNames()));
        json.addProperty("task", sample.task().name().toLowerCase(Locale.ROOT));
        Advice.positive(sample)
                .filter(label -> agenda.samples.size() == 1)
                .ifPresent(label -> json.addProperty("positive", label));
        json.addProperty("loss", agenda.loss.spec());
        JsonArray estimates = new JsonArray();
        findings.totals().forEach(total -> estimates.add(entry(total)));
        json.add("estimates", estimates);
        JsonObject baseline = baseline(agenda.samples);
        addTargets(baseline, t -> baseline(List.of(agenda.samples.get(t))));
        json.add("baseline", baseline);
        json.add(
                "ranking",
                JsonOutput.of(findings.ranking.stream()
                        .flatMap(ranking -> ranking.order().stream())
                        .map(total -> total.model().spec())
                        .toList()));
        findings.ranking.ifPresent(ranking -> {
            JsonObject difference = new JsonObject();
            difference.addProperty(
                    "metric",
                    ranking.quantity().isLoss() ? null : ranking.quantity().label());
            addValue(difference, Optional.of(ranking.difference()));
            json.add("difference", difference);
        });
        json.add("notes", JsonOutput.of(notes().stream().map(spelling).toList()));
        json.add(
                "warnings",
                JsonOutput.of(findings.warnings.stream()
                        .map(Warning::message)
                        .map(spelling)
                        .toList()));
        json.add(
                "warning_codes",
                JsonOutput.of(findings.warnings.stream().map(Warning::code).toList()));
        json.add("provenance", Provenance.of(agenda.request).json());
        if (contributions) {
            json.add(
                    "row_numbers",
                    JsonOutput.of(IntStream.range(0, sample.rows())
                            .mapToObj(sample::rowNumber)
                            .toList()));
        }
        return json;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (Fit fit : findings.fits) {
            String name = fit.name(agenda);
            Stream.concat(Advice.essentials(findings, fit).stream(), Advice.details(findings, fit).stream())
                    .forEach(note -> notes.add(name.isEmpty() ? note : name + ": " + note));
        }
        findings.ranking.map(Advice::onRanking).ifPresent(notes::addAll);
        return notes;
    }

    private JsonObject entry(Total total) {
        JsonObject entry = new JsonObject();
        entry.addProperty("model", total.model().spec());
        entry.addProperty("estimator", total.contender().choice().spec());
        entry.addProperty("recommended", findings.isRecommended(total));
        addResult(entry, total);
        addTargets(
                entry,
                t -> addResult(
                        new JsonObject(),
                        new Total(
                                total.model(),
                                total.contender(),
                                List.of(total.parts().get(t)))));
        return entry;
    }

    private void addTargets(JsonObject whole, IntFunction<JsonObject> part) {
        JsonArray targets = new JsonArray();
        for (int t = 0; t < agenda.samples.size() && agenda.samples.size() > 1; t++) {
            JsonObject target = new JsonObject();
            target.addProperty("target", agenda.samples.get(t).targetName());
            Advice.positive(agenda.samples.get(t)).ifPresent(label -> target.addProperty("positive", label));
            part.apply(t).asMap().forEach(target::add);
            targets.add(target);
        }
        if (!targets.isEmpty()) {
            whole.add("targets", targets);
        }
    }

    private JsonObject addResult(JsonObject entry, Total total) {
        Optional<Estimate> result = total.estimate();
        addValue(entry, result);
        entry.addProperty(
                "integration_error", result.map(Estimate::integrationError).orElse(null));
        result.flatMap(Estimate::interval).ifPresent(i -> entry.addProperty("interval_level", i.level()));
        total.firstFailure().ifPresent(failed -> entry.addProperty("error", spelling.apply(failed.reason())));
        JsonObject metrics = new JsonObject();
        agenda.quantities.stream().filter(quantity -> !quantity.isLoss()).forEach(quantity -> {
            Optional<String> error = total.parts().stream()
                    .flatMap(part -> Optional.ofNullable(part.attempts().get(quantity)).stream())
                    .filter(attempt -> attempt.failure().isPresent())
                    .map(Attempt::reason)
                    .findFirst();
            if (total.estimate(quantity).isPresent() || (quantity.named() && error.isPresent())) {
                JsonObject metric = addValue(new JsonObject(), total.estimate(quantity));
                error.ifPresent(reason -> metric.addProperty("error", spelling.apply(reason)));
                metrics.add(quantity.label(), metric);
            }
        });
        entry.add("metrics", metrics);
        result.ifPresent(estimate -> {
            Loss loss = agenda.loss.part();
            if (loss.isQuadratic() && !loss.needsRows() && loss.of(1, 0) == 1 && estimate.value() >= 0) {
                entry.addProperty("root", Math.sqrt(estimate.value()));
            }
            entry.add("details", JsonOutput.of(estimate.details()));
            if (contributions) {
                entry.add("contributions", JsonOutput.of(estimate.contributions()));
            }
        });
        return entry;
    }

    /** The constant's loss, summed over the samples, and its metrics, as their mean. */
    private JsonObject baseline(List<Dataset> samples) {
        Function<Quantity, Optional<Double>> sum = quantity -> samples.stream()
                .map(sample -> findings.baseline(sample).value(quantity))
                .reduce((a, b) -> a.flatMap(x -> b.map(y -> x + y)))
                .orElseThrow();
        JsonObject baseline = new JsonObject();
        baseline.addProperty("value", sum.apply(agenda.meanLoss).orElse(null));
        JsonObject metrics = new JsonObject();
        agenda.quantities.stream()
                .filter(quantity -> !quantity.isLoss())
                .forEach(quantity -> sum.apply(quantity)
                        .ifPresent(value ->
                                metrics.add(quantity.label(), JsonOutput.of(Map.of("value", value / samples.size())))));
        baseline.add("metrics", metrics);
        return baseline;
    }

    private static JsonObject addValue(JsonObject json, Optional<Estimate> estimate) {
        json.addProperty("value", estimate.map(Estimate::value).orElse(null));
        json.add(
                "interval",
                estimate.flatMap(Estimate::interval)
                        .map(i -> JsonOutput.of(List.of(i.lower(), i.upper())))
                        .orElse(JsonNull.INSTANCE));
        return json;
    }
}
