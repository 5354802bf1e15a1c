package org.genresub.assessment.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Feature;
import org.genresub.core.Interval;
import org.genresub.core.internal.io.Version;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Numbers;
import org.genresub.data.Table;

/** An assessment as CSV: a line for each model, estimator and target, and one for the sum of several targets. */
public final class AssessmentCsv {
    private static final String COLUMNS =
            "model,estimator,target,value,integration_error,interval_lower,interval_upper,"
                    + "recommended,error,loss,rows,features,seed,genresub,java,data_sha256";

    private AssessmentCsv() {}

    /** {@code spelling} rewrites the settings in a sentence for a front end. */
    public static String of(AssessmentResult result, UnaryOperator<String> spelling) {
        List<String> header = new ArrayList<>(List.of(COLUMNS.split(",", -1)));
        result.metrics()
                .forEach(metric ->
                        header.addAll(List.of(metric.label(), metric.label() + "_lower", metric.label() + "_upper")));
        if (result.models().size() > 1) {
            header.addAll(List.of("reference", "behind"));
            for (Quantity quantity : compared(result)) {
                String name = (quantity.isLoss() ? "" : quantity.label() + "_") + "difference";
                header.addAll(List.of(name, name + "_lower", name + "_upper"));
            }
        }
        StringBuilder text = new StringBuilder(Escape.csvLine(header));
        for (ModelResult model : result.models()) {
            for (EstimatorResult total : model.totals()) {
                List<EstimatorResult> parts = model.parts(total);
                for (int t = 0; t < parts.size(); t++) {
                    text.append(line(
                            result, model, parts.get(t), result.samples().get(t).targetName(), spelling));
                }
                text.append(parts.size() > 1 ? line(result, model, total, "(sum)", spelling) : "");
            }
        }
        return text.toString();
    }

    private static String line(
            AssessmentResult result,
            ModelResult model,
            EstimatorResult estimator,
            String target,
            UnaryOperator<String> spelling) {
        Optional<Estimate> estimate = estimator.estimate();
        Dataset sample = result.samples().get(0);
        List<String> cells = new ArrayList<>(List.of(model.spec(), estimator.spec(), target));
        cells.add(cell(estimate.map(Estimate::value)));
        cells.add(cell(estimate.map(Estimate::integrationError)));
        cells.addAll(ends(estimate));
        cells.addAll(List.of(
                String.valueOf(model.recommends(estimator)),
                estimator.error(result.loss().mean()).map(spelling).orElse(""),
                result.loss().spec(),
                String.valueOf(sample.rows()),
                sample.features().stream().map(Feature::name).collect(Collectors.joining(", ")),
                String.valueOf(result.provenance().seed()),
                Version.current(),
                Runtime.version().toString(),
                result.provenance().table().map(Table::sha256).orElse("")));
        for (Quantity metric : result.metrics()) {
            cells.add(cell(estimator.estimate(metric).map(Estimate::value)));
            cells.addAll(ends(estimator.estimate(metric)));
        }
        if (result.models().size() > 1) {
            boolean whole = result.samples().size() == 1 || model.totals().contains(estimator);
            cells.addAll(comparison(
                    result,
                    model,
                    result.ranking()
                            .filter(ranking -> whole && ranking.estimator().equals(estimator.profile()))));
        }
        return Escape.csvLine(cells);
    }

    private static List<Quantity> compared(AssessmentResult result) {
        return Stream.concat(Stream.of(result.loss().mean()), result.metrics().stream())
                .toList();
    }

    /** They are empty without a ranking, as on the lines that it does not rest on. */
    private static List<String> comparison(AssessmentResult result, ModelResult model, Optional<ModelRanking> ranking) {
        Optional<ModelRanking.Place> place = ranking.stream()
                .flatMap(known -> known.order().stream())
                .filter(one -> one.model().label().equals(model.label()))
                .findFirst();
        List<String> cells = new ArrayList<>(List.of(
                ranking.filter(known -> place.isPresent())
                        .map(known -> known.reference().spec())
                        .orElse(""),
                place.flatMap(ModelRanking.Place::behind).map(String::valueOf).orElse("")));
        for (Quantity quantity : compared(result)) {
            Optional<Estimate> difference = ranking.flatMap(known -> known.differenceOf(model, quantity));
            cells.add(cell(difference.map(Estimate::value)));
            cells.addAll(ends(difference));
        }
        return cells;
    }

    private static List<String> ends(Optional<Estimate> estimate) {
        Optional<Interval> interval = estimate.flatMap(Estimate::interval);
        return List.of(cell(interval.map(Interval::lower)), cell(interval.map(Interval::upper)));
    }

    private static String cell(Optional<Double> number) {
        return number.map(Numbers::exact).orElse("");
    }
}
