package org.genresub.cli.internal.serve;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;

/** A result as the columns of a data frame, with a row for each model, estimator and measure. */
final class FigureColumns {
    private FigureColumns() {}

    static JsonObject of(AssessmentResult result, UnaryOperator<String> spelling) {
        JsonObject columns = new JsonObject();
        Function<String, JsonArray> column =
                name -> (JsonArray) columns.asMap().computeIfAbsent(name, key -> new JsonArray());
        List<Quantity> measures = Stream.concat(Stream.of(result.loss().mean()), result.metrics().stream())
                .toList();
        for (ModelResult model : result.models()) {
            for (EstimatorResult total : model.totals()) {
                measures.stream().filter(total::reports).forEach(measure -> {
                    Optional<Estimate> estimate = total.estimate(measure);
                    Optional<Interval> interval = estimate.flatMap(Estimate::interval);
                    column.apply("model").add(model.label());
                    column.apply("estimator").add(total.label());
                    column.apply("recommended").add(model.recommends(total));
                    column.apply("measure").add(measure.label());
                    column.apply("value").add(estimate.map(Estimate::value).orElse(null));
                    column.apply("lower").add(interval.map(Interval::lower).orElse(null));
                    column.apply("upper").add(interval.map(Interval::upper).orElse(null));
                    column.apply("error").add(total.error(measure).map(spelling).orElse(null));
                });
            }
        }
        return columns;
    }
}
