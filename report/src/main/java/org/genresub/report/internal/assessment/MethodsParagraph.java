package org.genresub.report.internal.assessment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.internal.output.Advice;
import org.genresub.assessment.internal.output.FigureTable;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Feature;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.io.Version;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;

/** What was done and found for one model and target, in the words of a paper's methods section. */
record MethodsParagraph(AssessmentResult result, ModelResult model, TargetResult target, EstimatorResult lead) {
    private static final int MOST_LISTED = 12;

    String text() {
        List<String> sentences = new ArrayList<>(List.of(data()));
        sentences.addAll(new EstimatorAccount(result, target, lead).sentences());
        threshold().ifPresent(sentences::add);
        sentences.add(figures());
        subgroups().ifPresent(sentences::add);
        ranking().ifPresent(sentences::add);
        caveats().ifPresent(sentences::add);
        sentences.add("The analysis used genresub " + Version.current() + " with seed "
                + result.provenance().seed() + ".");
        sentences.removeIf(String::isEmpty);
        return String.join(" ", sentences);
    }

    private String data() {
        Dataset sample = target.sample();
        int dropped = result.provenance().droppedRows();
        long groups =
                IntStream.range(0, sample.rows()).map(sample::group).distinct().count();
        return "We assessed the model " + model.label() + ", which predicts "
                + (sample.targetCount() > 1 ? Words.join(result.targetNames(), "and") : sample.targetName())
                + ", on a table of " + Words.count(sample.rows(), "row")
                + (sample.classes().isEmpty() ? "" : " (" + Advice.sizes(sample) + ")")
                + (sample.hasGroups() ? " in " + Words.count(groups, "group") : "")
                + " with " + Words.count(sample.features().size(), "predictor")
                + (sample.features().size() > MOST_LISTED
                        ? ""
                        : sample.features().stream().map(Feature::name).collect(Collectors.joining(", ", " (", ")")))
                + "."
                + (dropped > 0
                        ? " We had left out " + Words.count(dropped, "further row") + " for missing values."
                        : "")
                + (sample.has(Trait.GAPS) ? " Rows with missing predictors were kept." : "")
                + (sample.has(Trait.WEIGHTS) ? " All figures are weighted by the rows' weights." : "");
    }

    private Optional<String> threshold() {
        Dataset sample = target.sample();
        return sample.positiveClass().stream()
                .mapToObj(c -> "The positive class was '" + sample.classes().get(c) + "', and "
                        + result.provenance()
                                .threshold()
                                .map(at -> "a row counted as positive from a predicted probability of "
                                        + Numbers.exact(at) + ".")
                                .orElse("rows were classified by the model's own rule."))
                .findFirst();
    }

    private String figures() {
        List<String> figures = new ArrayList<>();
        boolean intervals = false;
        for (Quantity quantity : result.quantities()) {
            Estimate estimate = lead.estimate(quantity).orElse(null);
            if (estimate != null) {
                intervals |= estimate.interval().isPresent();
                figures.add(name(quantity) + " " + FigureTable.number(estimate.value())
                        + (estimate.interval().isPresent() ? " (" + FigureTable.interval(result, estimate) + ")" : "")
                        + gloss(quantity));
            }
        }
        if (figures.isEmpty()) {
            figures.add(name(result.loss().mean()) + " "
                    + FigureTable.number(lead.estimate().orElseThrow().value()));
        }
        return "The estimates" + (intervals ? ", with " + FigureTable.intervalName(result) + "s," : "") + " were: "
                + String.join("; ", figures) + "." + (intervals ? "" : " No intervals were computed.");
    }

    private static String name(Quantity quantity) {
        return quantity.isLoss() ? "mean " + quantity.label() + " loss" : quantity.label();
    }

    /** A metric that has a threshold of its own, as net benefit does, means nothing without it. */
    private String gloss(Quantity quantity) {
        return quantity.metric()
                .filter(metric -> !metric.atThreshold(0.25).equals(metric.atThreshold(0.75)))
                .map(metric -> ", in " + metric.describe(target.sample()))
                .orElse("");
    }

    private Optional<String> subgroups() {
        Map<String, Long> counts = target.subgroups().stream()
                .filter(one -> one.estimate(result.loss().mean()).isPresent())
                .collect(Collectors.groupingBy(Subgroup::column, LinkedHashMap::new, Collectors.counting()));
        List<String> columns = counts.entrySet().stream()
                .map(column -> column.getKey() + " (" + Words.count(column.getValue(), "subgroup") + ")")
                .toList();
        return columns.isEmpty()
                ? Optional.empty()
                : Optional.of("Performance was also estimated by " + Words.join(columns, "and")
                        + (lead.isBlend() && lead.testsRealRows()
                                ? ", with each subgroup's figure shrunk towards that of the whole table."
                                : ", each from the rows in it."));
    }

    private Optional<String> ranking() {
        int place = result.ranked().indexOf(model) + 1;
        return result.ranking()
                .filter(ranking -> place > 0)
                .map(ranking -> "Among " + ranking.order().size() + " models that were compared on the same rows by "
                        + ranking.quantity().label()
                        + (result.screenedOut().isEmpty()
                                ? ""
                                : ", after " + result.screenedOut().size() + " more had been screened out")
                        + ", it took place " + place
                        + (place > 1
                                ? "."
                                : Advice.isHardlyFlattered(ranking)
                                        ? "; no refit was used to choose it, and its figures are not corrected for that choice, which then has little effect on them."
                                        : "; its figures are not corrected for that choice.")
                        + ranking.differenceOf(model, ranking.quantity())
                                .map(difference -> " Its " + name(ranking.quantity()) + " less that of "
                                        + ranking.reference().label() + " was "
                                        + FigureTable.number(difference.value())
                                        + (difference.interval().isPresent()
                                                ? " (" + FigureTable.interval(result, difference) + ")."
                                                : "."))
                                .orElse(""));
    }

    /** Those of this model, and those of the table and the front end, which belong to no model. */
    private Optional<String> caveats() {
        List<Warning> ofModels = result.models().stream()
                .flatMap(any -> any.targets().stream())
                .flatMap(any -> any.warnings().stream())
                .toList();
        List<String> found = Stream.concat(
                        result.warnings().stream()
                                .filter(warning -> ofModels.stream()
                                        .noneMatch(own -> warning.message().endsWith(own.message()))),
                        target.warnings().stream())
                .flatMap(warning -> WarningCode.entry(warning).stream())
                .map(WarningCode.Entry::caveat)
                .filter(caveat -> !caveat.isEmpty())
                .distinct()
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of("The software warned that " + String.join("; and that ", found) + ".");
    }
}
