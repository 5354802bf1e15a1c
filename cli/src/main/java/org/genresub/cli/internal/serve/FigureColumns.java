package org.genresub.cli.internal.serve;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;

/** A result as the columns of data frames. */
final class FigureColumns {
    private final JsonObject columns = new JsonObject();

    private FigureColumns() {}

    /** A row for each model, estimator and measure. */
    static JsonObject of(AssessmentResult result, UnaryOperator<String> spelling) {
        FigureColumns frame = new FigureColumns();
        for (ModelResult model : result.models()) {
            for (EstimatorResult total : model.totals()) {
                measures(result).filter(total::reports).forEach(measure -> {
                    frame.column("model").add(model.label());
                    frame.column("estimator").add(total.label());
                    frame.column("recommended").add(model.recommends(total));
                    frame.add(measure, total.estimate(measure));
                    frame.column("error").add(total.error(measure).map(spelling).orElse(null));
                });
            }
        }
        return frame.columns;
    }

    /** A row for each model, target, subgroup and measure. */
    static JsonObject ofSubgroups(AssessmentResult result) {
        FigureColumns frame = new FigureColumns();
        for (ModelResult model : result.models()) {
            for (TargetResult target : model.targets()) {
                for (Subgroup subgroup : target.subgroups()) {
                    measures(result).filter(subgroup.figures()::containsKey).forEach(measure -> {
                        frame.column("column").add(subgroup.column());
                        frame.column("label").add(subgroup.label().isEmpty() ? null : subgroup.label());
                        frame.column("rows").add(subgroup.rows());
                        frame.column("model").add(model.label());
                        frame.column("target").add(target.sample().targetName());
                        frame.add(measure, subgroup.estimate(measure));
                    });
                }
            }
        }
        return frame.columns;
    }

    private static Stream<Quantity> measures(AssessmentResult result) {
        return Stream.concat(Stream.of(result.loss().mean()), result.metrics().stream());
    }

    private void add(Quantity measure, Optional<Estimate> estimate) {
        Optional<Interval> interval = estimate.flatMap(Estimate::interval);
        column("measure").add(measure.label());
        column("value").add(estimate.map(Estimate::value).orElse(null));
        column("lower").add(interval.map(Interval::lower).orElse(null));
        column("upper").add(interval.map(Interval::upper).orElse(null));
    }

    private JsonArray column(String name) {
        return (JsonArray) columns.asMap().computeIfAbsent(name, key -> new JsonArray());
    }
}
