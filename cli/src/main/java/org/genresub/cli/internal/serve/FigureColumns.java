package org.genresub.cli.internal.serve;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelDifference;
import org.genresub.assessment.internal.result.ModelDifference.Where;
import org.genresub.assessment.internal.result.ModelRanking;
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

    /** A row for each model but the reference, and each measure: over all rows, and then in each subgroup. */
    static JsonObject ofDifferences(AssessmentResult result) {
        FigureColumns frame = new FigureColumns();
        result.ranking().ifPresent(ranking -> {
            for (ModelDifference difference : ranking.differences()) {
                Optional<Subgroup> subgroup = difference.where().map(Where::subgroup);
                frame.column("model").add(difference.model().label());
                frame.column("reference").add(ranking.reference().label());
                frame.column("metric").add(difference.quantity().label());
                frame.add("value", "", Optional.of(difference.estimate()));
                frame.column("column").add(subgroup.map(Subgroup::column).orElse(null));
                frame.column("label")
                        .add(subgroup.map(Subgroup::label)
                                .filter(label -> !label.isEmpty())
                                .orElse(null));
                frame.column("target")
                        .add(difference
                                .where()
                                .map(where -> where.target().sample().targetName())
                                .orElse(null));
            }
        });
        return frame.columns;
    }

    /** A row for each model, best first. */
    static JsonObject ofRanking(AssessmentResult result) {
        FigureColumns frame = new FigureColumns();
        result.ranking().ifPresent(ranking -> {
            for (ModelRanking.Place place : ranking.order()) {
                frame.column("rank").add(frame.column("model").size() + 1);
                frame.column("model").add(place.model().label());
                frame.column("metric").add(ranking.quantity().label());
                frame.add("value", "", Optional.of(place.estimate()));
                frame.add("difference", "difference_", ranking.differenceOf(place.model(), ranking.quantity()));
                frame.column("behind").add(place.behind().orElse(null));
            }
        });
        return frame.columns;
    }

    private static Stream<Quantity> measures(AssessmentResult result) {
        return Stream.concat(Stream.of(result.loss().mean()), result.metrics().stream());
    }

    private void add(Quantity measure, Optional<Estimate> estimate) {
        column("measure").add(measure.label());
        add("value", "", estimate);
    }

    private void add(String name, String beforeEnds, Optional<Estimate> estimate) {
        Optional<Interval> interval = estimate.flatMap(Estimate::interval);
        column(name).add(estimate.map(Estimate::value).orElse(null));
        column(beforeEnds + "lower").add(interval.map(Interval::lower).orElse(null));
        column(beforeEnds + "upper").add(interval.map(Interval::upper).orElse(null));
    }

    private JsonArray column(String name) {
        return (JsonArray) columns.asMap().computeIfAbsent(name, key -> new JsonArray());
    }
}
