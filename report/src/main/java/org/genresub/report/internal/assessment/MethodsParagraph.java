package org.genresub.report.internal.assessment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** What was done and found for one model and target, in the words of a paper's methods section. */
record MethodsParagraph(AssessmentResult result, ModelResult model, TargetResult target, EstimatorResult lead) {
    private static final int MOST_LISTED = 12;

    /** The warnings that bear on the figures, by their codes, each as the end of "The software warned that". */
    private static final Map<String, String> CAVEATS = Map.ofEntries(
            Map.entry("refit-differs", "a refit on all rows did not reproduce the model"),
            Map.entry("refit-leaks", "the refits seemed to know their held-out rows"),
            Map.entry("other-rows", "the model seemed to have been fitted to other rows"),
            Map.entry("oversampled", "one class seemed to have been oversampled, which flatters every figure"),
            Map.entry("repeated-rows", "more rows repeated another than chance explains"),
            Map.entry("other-scale", "the predictions seemed to be on another scale than the outcome"),
            Map.entry(
                    "contradictory-probabilities",
                    "the model's probabilities contradicted its classes and were left out"),
            Map.entry("worse-than-constant", "the model did worse than a constant on these rows"),
            Map.entry("model-unexplained", "the stand-ins could not account for the model's fit"),
            Map.entry("target-given-away", "a single predictor all but determined the outcome"),
            Map.entry("ordered-rows", "neighbouring rows seemed to be dependent"),
            Map.entry("weights-ignored", "the model was fitted with weights that these figures do not use"),
            Map.entry(
                    "selection-not-redone",
                    "the selection of variables was not repeated in refits, which flatters the model"),
            Map.entry("few-rows", "there were too few rows for a reliable estimate"),
            Map.entry("one-part-failed", "a part of the estimator failed and the others took its weight"),
            Map.entry("refits-failed", "some refits failed and were left out"),
            Map.entry("pooled-folds", "pooling the folds lowered the figures that rank probabilities"),
            Map.entry("few-draws-dominate", "a few artificial rows with extreme errors were mostly left out"),
            Map.entry("many-columns", "there were too many predictors for reliable artificial rows"),
            Map.entry("many-features", "smoothing in so many predictors can flatter the model"),
            Map.entry("unseen-labels", "smoothing never changes a label, which can flatter the model"),
            Map.entry("unlabelled-far", "many unlabelled rows were far from all labelled ones"),
            Map.entry("lone-class", "a class had a single row"),
            Map.entry("never-left-out", "some rows were never tested"),
            Map.entry("unstable-fit", "a fit was unstable, as when the classes can be separated"),
            Map.entry("dropped-rows", "rows with missing values had been left out of the fit and so of the estimate"));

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
                + ", on a table of " + Words.count(sample.rows(), "row") + classes(sample)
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

    private static String classes(Dataset sample) {
        if (sample.classes().isEmpty()) {
            return "";
        }
        int[] counts = Stats.classCounts(sample);
        return counts.length > MOST_LISTED
                ? " (" + counts.length + " classes of "
                        + Numbers.count(IntStream.of(counts).min().orElseThrow()) + " to "
                        + Words.count(IntStream.of(counts).max().orElseThrow(), "row") + ")"
                : IntStream.range(0, counts.length)
                        .mapToObj(c -> Numbers.count(counts[c]) + " '"
                                + sample.classes().get(c) + "'")
                        .collect(Collectors.joining(", ", " (", ")"));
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
                        + (lead.heldOutShare() > 0
                                ? ", with each subgroup's figure shrunk towards that of the whole table."
                                : ", each from the rows in it."));
    }

    private Optional<String> ranking() {
        int place = result.ranked().indexOf(model) + 1;
        return result.ranking()
                .filter(ranking -> place > 0)
                .map(ranking -> "Among " + ranking.order().size() + " models that were compared on the same rows by "
                        + ranking.quantity().label() + ", it took place " + place
                        + (place == 1 ? "; its figures are not corrected for that choice." : "."));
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
                .flatMap(warning -> Stream.ofNullable(CAVEATS.get(warning.code())))
                .distinct()
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of("The software warned that " + String.join("; and that ", found) + ".");
    }
}
