package org.genresub.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.cli.Assessment.Total;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Feature;
import org.genresub.core.Interval;
import org.genresub.core.Learner;

/** An assessment as JSON: one entry for each model and estimator. With several targets, an entry's value is their sum. */
final class EstimateJson {
    private EstimateJson() {}

    static JsonObject of(Assessment assessment, List<String> warnings, boolean contributions) {
        Plan plan = assessment.plan();
        Dataset sample = plan.firstSample();
        JsonObject json = new JsonObject();
        json.addProperty("format", JsonOutput.FORMAT);
        json.addProperty("rows", sample.rows());
        json.add(
                "features",
                JsonOutput.of(sample.features().stream().map(Feature::name).toList()));
        json.add(
                "targets",
                JsonOutput.of(plan.samples().stream().map(Dataset::targetName).toList()));
        json.addProperty("task", sample.task().name().toLowerCase(Locale.ROOT));
        json.addProperty("loss", plan.loss().spec());
        JsonArray estimates = new JsonArray();
        assessment.totals().forEach(total -> estimates.add(entry(assessment, total, contributions)));
        json.add("estimates", estimates);
        json.add(
                "ranking",
                JsonOutput.of(assessment.ranking().stream()
                        .map(total -> total.model().spec())
                        .toList()));
        List<String> notes = new ArrayList<>();
        for (Choice<Learner> model : plan.models()) {
            for (Dataset target : plan.samples()) {
                Advice.notes(assessment, model, target).forEach(note -> notes.add(plan.prefix(model, target) + note));
            }
        }
        Advice.onRanking(assessment).ifPresent(notes::add);
        json.add("notes", JsonOutput.of(notes));
        json.add("warnings", JsonOutput.of(warnings));
        json.add("provenance", assessment.provenance().json());
        if (contributions) {
            json.add(
                    "row_numbers",
                    JsonOutput.of(IntStream.range(0, sample.rows())
                            .mapToObj(sample::rowNumber)
                            .toList()));
        }
        return json;
    }

    private static JsonObject entry(Assessment assessment, Total total, boolean contributions) {
        JsonObject entry = new JsonObject();
        entry.addProperty("model", total.model().spec());
        entry.addProperty("estimator", total.choice().spec());
        entry.addProperty("recommended", assessment.recommended(total.model()).equals(Optional.of(total)));
        addResult(entry, assessment.plan(), total.estimate(), total.firstFailure(), contributions);
        if (total.parts().size() > 1) {
            JsonArray targets = new JsonArray();
            for (Outcome part : total.parts()) {
                JsonObject target = new JsonObject();
                target.addProperty("target", part.sample().targetName());
                addResult(
                        target,
                        assessment.plan(),
                        part.estimate(),
                        Optional.of(part).filter(p -> p.failure().isPresent()),
                        contributions);
                targets.add(target);
            }
            entry.add("targets", targets);
        }
        return entry;
    }

    private static void addResult(
            JsonObject entry, Plan plan, Optional<Estimate> result, Optional<Outcome> failed, boolean contributions) {
        entry.addProperty("value", result.map(Estimate::value).orElse(null));
        entry.addProperty(
                "integration_error", result.map(Estimate::integrationError).orElse(null));
        Optional<Interval> interval = result.flatMap(Estimate::interval);
        entry.add(
                "interval",
                interval.map(i -> JsonOutput.of(List.of(i.lower(), i.upper()))).orElse(JsonNull.INSTANCE));
        interval.ifPresent(i -> entry.addProperty("interval_level", i.level()));
        failed.ifPresent(outcome -> entry.addProperty("error", outcome.reason()));
        result.ifPresent(estimate -> {
            if (Advice.hasRoot(plan) && estimate.value() >= 0) {
                entry.addProperty("root", Math.sqrt(estimate.value()));
            }
            entry.add("details", JsonOutput.of(estimate.details()));
            if (contributions) {
                entry.add("contributions", JsonOutput.of(estimate.contributions()));
            }
        });
    }
}
