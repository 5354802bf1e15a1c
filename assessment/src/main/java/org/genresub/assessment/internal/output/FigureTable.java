package org.genresub.assessment.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorProfile.Role;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Trait;
import org.genresub.core.internal.text.Numbers;

/**
 * A table of figures in words, which the terminal and the report both show.
 *
 * @param title a line above it
 * @param alignments an l or an r for each column
 * @param rows the headings, and then the rows
 */
public record FigureTable(String title, String alignments, List<List<String>> rows) {
    /** The recommended figures beside a constant's. */
    public static FigureTable headline(AssessmentResult result, TargetResult target, EstimatorResult lead) {
        Dataset sample = target.sample();
        String which = !lead.isAllHeldOut()
                ? ""
                : sample.has(Trait.TIMES) ? " that comes later" : sample.hasGroups() ? " from new groups" : "";
        return new FigureTable("Expected on new data" + which + ":", "lrlrl", figureRows(result, target, lead));
    }

    /** The figures of the only estimator that was named, if the table of estimators lacks the interval of one. */
    public static FigureTable figures(AssessmentResult result, TargetResult target, EstimatorResult only) {
        boolean more = only.isTest()
                || result.metrics().stream()
                        .anyMatch(metric -> !metric.named()
                                && only.estimate(metric)
                                        .flatMap(Estimate::interval)
                                        .isPresent());
        return new FigureTable(
                "The figures of " + only.label() + ":", "lrlrl", more ? figureRows(result, target, only) : List.of());
    }

    private static List<List<String>> figureRows(AssessmentResult result, TargetResult target, EstimatorResult lead) {
        Dataset sample = target.sample();
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("", "estimate", intervalName(result), "a constant", "")));
        for (Quantity quantity : result.quantities()) {
            Double constant = target.baseline().get(quantity);
            lead.estimate(quantity)
                    .ifPresent(estimate -> rows.add(List.of(
                            quantity.label(),
                            number(estimate.value()),
                            interval(result, estimate),
                            constant == null ? "" : number(constant),
                            quantity.metric()
                                    .map(metric -> metric.describe(sample))
                                    .orElse("mean loss of a row"))));
        }
        return rows;
    }

    /** For each column that divides the rows, a line for each label and figure. */
    public static List<FigureTable> subgroups(AssessmentResult result, TargetResult target) {
        Map<String, List<List<String>>> tables = new LinkedHashMap<>();
        for (Subgroup subgroup : target.subgroups()) {
            List<List<String>> rows = tables.computeIfAbsent(
                    subgroup.column(),
                    column -> new ArrayList<>(List.of(List.of(column, "rows", "", "estimate", intervalName(result)))));
            int first = rows.size();
            for (Quantity quantity : result.quantities()) {
                Optional<Estimate> estimate = subgroup.estimate(quantity);
                if (subgroup.figures().containsKey(quantity)) {
                    rows.add(List.of(
                            rows.size() == first ? subgroup.name() : "",
                            rows.size() == first ? Numbers.count(subgroup.rows()) : "",
                            quantity.label(),
                            estimate.map(found -> number(found.value())).orElse("-"),
                            estimate.map(found -> interval(result, found)).orElse("")));
                }
            }
        }
        return tables.entrySet().stream()
                .map(table -> new FigureTable("By " + table.getKey() + ":", "lrlrl", table.getValue()))
                .toList();
    }

    /** The first quantity by the comparisons that the plain text shows. */
    static FigureTable comparisons(AssessmentResult result, TargetResult target, Optional<EstimatorResult> lead) {
        Quantity quantity = result.quantities().stream()
                .filter(given -> lead.isEmpty() || lead.get().estimate(given).isPresent())
                .findFirst()
                .orElse(result.loss().mean());
        List<List<String>> rows = new ArrayList<>();
        for (EstimatorResult other : target.estimators()) {
            if (other.shown() && other.profile().isComparison()) {
                other.estimate(quantity)
                        .ifPresent(estimate -> rows.add(List.of(
                                other.label(),
                                number(estimate.value()),
                                interval(result, estimate),
                                gloss(other, target))));
            }
        }
        return new FigureTable("For comparison, " + name(quantity) + " by other methods:", "lrll", rows);
    }

    /** Every estimator's expected loss and its other figures. Only the {@code full} table has integration errors. */
    public static FigureTable estimators(
            AssessmentResult result, ModelResult model, TargetResult target, boolean full) {
        List<Quantity> metrics = result.metrics().stream()
                .filter(metric ->
                        metric.named() || metric.equals(result.quantities().get(0)) || (full && !result.recommends()))
                .filter(metric -> target.estimators().stream()
                        .anyMatch(one -> one.estimate(metric).isPresent()))
                .toList();
        List<String> headings = new ArrayList<>(List.of("estimator", "loss", intervalName(result)));
        headings.addAll(full ? List.of("integration") : List.of());
        StringBuilder alignments = new StringBuilder(full ? "lrll" : "lrl");
        for (Quantity metric : metrics) {
            headings.addAll(metric.named() ? List.of(metric.label(), intervalName(result)) : List.of(metric.label()));
            alignments.append(metric.named() ? "rl" : "r");
        }
        headings.add("");
        List<List<String>> rows = new ArrayList<>(List.of(headings));
        for (EstimatorResult estimator : target.estimators()) {
            Estimate loss = estimator.estimate().orElse(null);
            if (loss == null) {
                rows.add(List.of(estimator.label(), "-", "cannot run; see below"));
                continue;
            }
            List<String> row = new ArrayList<>(
                    List.of(estimator.label(), Numbers.rounded(loss.value(), 4), interval(result, loss)));
            row.addAll(full ? List.of(integration(loss)) : List.of());
            for (Quantity metric : metrics) {
                Optional<Estimate> estimate = estimator.estimate(metric);
                row.add(estimate.map(found -> number(found.value())).orElse("-"));
                if (metric.named()) {
                    row.add(estimate.map(found -> interval(result, found)).orElse(""));
                }
            }
            row.add(model.recommends(estimator) ? "the figures above" : gloss(estimator, target));
            rows.add(row);
        }
        return new FigureTable(
                "The expected " + result.loss().mean().label() + " loss by each estimator:", alignments + "l", rows);
    }

    public static FigureTable sums(AssessmentResult result, ModelResult model) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("estimator", "sum")));
        for (EstimatorResult total : model.totals()) {
            Optional<String> sum = total.estimate().map(loss -> Numbers.rounded(loss.value(), 4));
            rows.add(List.of(total.label(), sum.orElse("-")));
        }
        return new FigureTable(
                "The " + result.loss().mean().label() + " loss of " + model.label() + ", summed over the targets:",
                "lr",
                rows);
    }

    /** Three digits, and more where those would round a share up to 1. */
    public static String number(double value) {
        String text = Numbers.rounded(value, 3);
        return text.equals("1") && value < 1 ? Numbers.rounded(value, 6) : text;
    }

    public static String intervalName(AssessmentResult result) {
        return Numbers.rounded(100 * result.level(), 3) + "% interval";
    }

    /** Its ends, and its level if an estimator chose another than the assessment's. */
    public static String interval(AssessmentResult result, Estimate estimate) {
        return estimate.interval()
                .map(i -> number(i.lower()) + " to " + number(i.upper())
                        + (i.level() == result.level() ? "" : " (" + Numbers.rounded(100 * i.level(), 3) + "%)"))
                .orElse("");
    }

    static String name(Quantity quantity) {
        return quantity.isLoss() ? "the " + quantity.label() + " loss" : quantity.label();
    }

    private static String gloss(EstimatorResult estimator, TargetResult target) {
        return estimator.profile().role() == Role.HELD_OUT && target.sample().has(Trait.TIMES)
                ? "cross-validation forward in time"
                : estimator.profile().gloss();
    }

    private static String integration(Estimate estimate) {
        if (estimate.integrationError() > 0) {
            return "+/- " + Numbers.rounded(estimate.integrationError(), 2);
        }
        Object method = estimate.details().get("integration");
        return method == null ? "" : method.equals("exact") ? "exact" : "+/- 0";
    }
}
