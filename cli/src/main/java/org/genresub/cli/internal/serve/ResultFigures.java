package org.genresub.cli.internal.serve;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.genresub.assessment.internal.agenda.Quantity;
import org.genresub.assessment.internal.findings.Findings;
import org.genresub.assessment.internal.findings.Total;
import org.genresub.assessment.internal.output.Answer;
import org.genresub.assessment.internal.output.JsonOutput;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;

/** An assessment's numbers in the two shapes that every package offers, so that none has to pick or arrange them. */
final class ResultFigures {
    private ResultFigures() {}

    /** The figures that the answer leads with. */
    static JsonObject lead(Findings findings) {
        Answer assessment = new Answer(findings);
        Total lead = assessment.lead();
        JsonObject json = figure(assessment.value(), assessment.interval());
        json.addProperty("model", lead.model().label());
        json.addProperty("estimator", lead.contender().choice().spec());
        JsonObject metrics = new JsonObject();
        assessment.metrics().forEach((name, metric) -> metrics.add(name, figure(metric.value(), metric.interval())));
        json.add("metrics", metrics);
        return json;
    }

    /** The columns of a data frame, with a row for each model, estimator and measure. */
    static JsonObject columns(Findings findings, UnaryOperator<String> spelling) {
        JsonObject columns = new JsonObject();
        Set<Quantity> measures = new LinkedHashSet<>(List.of(findings.agenda.meanLoss));
        measures.addAll(findings.agenda.quantities);
        for (Total total : findings.totals()) {
            for (Quantity measure : measures) {
                Optional<Estimate> estimate = total.estimate(measure);
                if (estimate.isPresent() || measure.isLoss()) {
                    Optional<Interval> interval = estimate.flatMap(Estimate::interval);
                    column(columns, "model").add(total.model().label());
                    column(columns, "estimator").add(total.contender().label());
                    column(columns, "recommended").add(findings.isRecommended(total));
                    column(columns, "measure").add(measure.label());
                    column(columns, "value").add(estimate.map(Estimate::value).orElse(null));
                    column(columns, "lower").add(interval.map(Interval::lower).orElse(null));
                    column(columns, "upper").add(interval.map(Interval::upper).orElse(null));
                    column(columns, "error")
                            .add(total.firstFailure()
                                    .map(failed -> spelling.apply(failed.reason()))
                                    .orElse(null));
                }
            }
        }
        return columns;
    }

    private static JsonArray column(JsonObject columns, String name) {
        return columns.asMap().computeIfAbsent(name, key -> new JsonArray()).getAsJsonArray();
    }

    private static JsonObject figure(double value, Optional<Interval> interval) {
        JsonObject json = new JsonObject();
        json.addProperty("value", value);
        json.add(
                "interval",
                interval.map(ends -> JsonOutput.of(List.of(ends.lower(), ends.upper())))
                        .orElse(JsonNull.INSTANCE));
        return json;
    }
}
