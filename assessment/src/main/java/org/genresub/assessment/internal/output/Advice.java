package org.genresub.assessment.internal.output;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorProfile;
import org.genresub.assessment.internal.result.EstimatorProfile.Role;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Provenance;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.SearchFacts;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.io.Version;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.data.Table;

/** The sentences that tell a reader what the numbers mean. */
public final class Advice {
    /** The model that makes the choice part of each fit. A front end with models of its own has other words for it. */
    public static final Setting SELECT = new Setting("model", "select(candidates=[...])");

    /** From this many models on, picking the best is a search whose luck shows in the winner's figure. */
    private static final int MANY_MODELS = 3;

    private static final int MOST_LISTED_CLASSES = 12;

    private Advice() {}

    /** What was estimated, on what. */
    public static Map<String, String> heading(AssessmentResult result) {
        Dataset sample = result.samples().get(0);
        Provenance provenance = result.provenance();
        int dropped = provenance.droppedRows();
        Map<String, String> heading = new LinkedHashMap<>();
        heading.put(
                "Data",
                (provenance.file().isEmpty() ? "" : provenance.file() + ", ")
                        + Words.count(sample.rows(), "row")
                        + (dropped > 0 ? " (" + Numbers.count(dropped) + " more dropped)" : "")
                        + (sample.has(Trait.WEIGHTS) ? ", weighted" : "")
                        + (sample.has(Trait.GAPS) ? ", with gaps" : "")
                        + (sample.hasGroups() ? ", in groups" : "")
                        + (sample.has(Trait.TIMES) ? ", in order of time" : "")
                        + (sample.has(Trait.UNLABELLED_ROWS)
                                ? ", and " + Words.count(sample.unlabelled().length, "unlabelled row")
                                : ""));
        Stream<String> features = sample.features().stream().map(f -> f.name() + (f.isNumeric() ? "" : " (text)"));
        heading.put("Features", Words.join(features.toList(), "and"));
        List<String> targets = result.samples().stream().map(Advice::target).toList();
        heading.put("Target", Words.join(sample.has(Trait.VECTOR_TARGET) ? result.targetNames() : targets, "and"));
        result.provenance()
                .threshold()
                .ifPresent(threshold -> heading.put(
                        "Threshold", "a row counts as positive from a probability of " + Numbers.exact(threshold)));
        return heading;
    }

    /** What is needed to get the same numbers again. */
    public static Map<String, List<String>> provenance(AssessmentResult result) {
        Optional<Table> table = result.provenance().table();
        List<String> run = new ArrayList<>(List.of("genresub " + Version.current() + " on Java "
                + Runtime.version().feature() + ", seed " + result.provenance().seed()));
        table.ifPresent(read -> run.add("data SHA-256 " + read.sha256()));
        table.flatMap(Table::unlabelledSha256).ifPresent(hash -> run.add("unlabelled rows SHA-256 " + hash));
        Stream<EstimatorResult> totals = result.models().stream().flatMap(model -> model.totals().stream());
        return ImmutableMap.of(
                "Run", run,
                "Models", result.models().stream().map(ModelResult::spec).toList(),
                "Loss", List.of(result.loss().spec()),
                "Estimators", totals.map(EstimatorResult::spec).distinct().toList());
    }

    private static String target(Dataset sample) {
        String positive = positive(sample)
                .map(label -> "; the positive one is '" + label + "'")
                .orElse("");
        int classes = sample.classes().size();
        return sample.targetName() + (classes == 0 ? "" : " (" + sizes(sample) + positive + ")");
    }

    /** The rows of each class, or of the smallest and largest if there are many. */
    public static String sizes(Dataset sample) {
        int[] counts = Stats.classCounts(sample);
        return counts.length > MOST_LISTED_CLASSES
                ? counts.length + " classes of " + Numbers.count(Ints.min(counts)) + " to "
                        + Words.count(Ints.max(counts), "row")
                : IntStream.range(0, counts.length)
                        .mapToObj(c -> Numbers.count(counts[c]) + " '"
                                + sample.classes().get(c) + "'")
                        .collect(Collectors.joining(", "));
    }

    static Optional<String> positive(Dataset sample) {
        return sample.positiveClass().stream().mapToObj(sample.classes()::get).findFirst();
    }

    /** Where the recommended figure comes from, and what a reader must know to use it. */
    public static List<String> essentials(AssessmentResult result, ModelResult model, TargetResult target) {
        EstimatorResult lead = model.recommended(target).orElse(null);
        if (lead == null) {
            return result.recommends() && target.predictions().value().isPresent()
                    ? List.of(
                            "No estimator can be recommended here, and those for comparison can be several times too high or too low.")
                    : List.of();
        }
        List<String> notes = new ArrayList<>(List.of(source(result, lead, target.sample())));
        boolean labelsOnly = !target.predictions().value().orElseThrow().own().hasProbabilities();
        Multimap<String, String> missing = LinkedListMultimap.create();
        for (Quantity quantity : result.metrics()) {
            boolean unserved = labelsOnly
                    && quantity.metric().filter(Metric::needsProbabilities).isPresent();
            lead.error(quantity)
                    .filter(reason -> !quantity.named())
                    .ifPresent(reason -> missing.put(
                            unserved ? "The model gives no class probabilities." : reason, quantity.label()));
        }
        notes.addAll(sentences(
                missing, (reason, labels) -> "There is no figure for " + Words.join(labels, "or") + ". " + reason));
        if (!target.refits()
                && target.estimators().stream()
                        .anyMatch(other -> other.profile().role() == Role.TRAINING_ERROR
                                && other.estimate().filter(e -> e.value() == 0).isPresent())) {
            notes.add("The model makes no error on its own rows, and there is no refit to check the estimate by.");
        }
        return notes;
    }

    /** Each figure has its own shares. These are the first one's. */
    private static String source(AssessmentResult result, EstimatorResult lead, Dataset sample) {
        Estimate first = result.quantities().stream()
                .flatMap(quantity -> lead.estimate(quantity).stream())
                .findFirst()
                .or(lead::estimate)
                .orElseThrow();
        double ofCv = first.share(Estimate.Rows.HELD_OUT);
        String artificial = sample.has(Trait.UNLABELLED_ROWS)
                ? "the unlabelled rows with drawn targets"
                : "artificial rows that resemble the table's";
        long cv = Math.round(100 * ofCv);
        long standIns = Math.round(100 * (ofCv + first.share(Estimate.Rows.STOOD_IN))) - cv;
        Map<String, Long> parts = new LinkedHashMap<>(ImmutableMap.of(
                "cross-validation", cv, "stand-ins that mimic the model", standIns, artificial, 100 - cv - standIns));
        parts.values().removeIf(percent -> percent == 0);
        List<String> shares = parts.entrySet().stream()
                .map(part -> part.getKey() + (parts.size() > 1 ? " (" + part.getValue() + "%)" : ""))
                .toList();
        return "The figures " + (parts.size() > 1 ? "blend " : "come from ") + Words.join(shares, "and")
                + (ofCv == 0 ? ", with no refit." : ".");
    }

    /** How the subgroups' figures were made, and why some are missing. */
    public static List<String> onSubgroups(ModelResult model, TargetResult target) {
        Multimap<String, String> missing = LinkedHashMultimap.create();
        target.subgroups()
                .forEach(subgroup -> subgroup.figures().values().stream()
                        .filter(attempt -> attempt.failure().isPresent())
                        .forEach(attempt -> missing.put(attempt.reason(), subgroup.column() + " " + subgroup.name())));
        List<String> notes = new ArrayList<>();
        if (!target.subgroups().isEmpty() && model.recommended(target).isPresent()) {
            notes.add(
                    "A subgroup's figure leans on the whole table's, the more so the fewer its rows and the less they speak against it.");
        }
        notes.addAll(sentences(missing, (reason, names) -> "For " + Words.join(names, "and") + ": " + reason));
        return notes;
    }

    /** The warnings that only comparisons gave: all of them, or those that the plain text shows. */
    public static List<String> cautions(TargetResult target, boolean all) {
        Multimap<Warning, String> warned = LinkedListMultimap.create();
        among(target, all)
                .forEach(one -> EstimatorResult.unheard(one.warnings(), target.warnings())
                        .forEach(warning -> warned.put(warning, one.label())));
        return sentences(warned, (warning, labels) -> "On " + Words.join(labels, "and") + ": " + warning.message());
    }

    /** Why estimators gave nothing: each reason for all, or one that stands for those that the plain text shows. */
    public static List<String> failures(AssessmentResult result, TargetResult target, boolean all) {
        if (target.predictions().failure().isPresent()) {
            return List.of("The model cannot be used. " + target.predictions().reason());
        }
        Multimap<String, String> failed =
                MultimapBuilder.linkedHashKeys().arrayListValues().build();
        among(target, all)
                .forEach(one -> one.error(result.loss().mean()).ifPresent(reason -> failed.put(reason, one.label())));
        if (all || failed.isEmpty()) {
            return sentences(failed, (reason, labels) -> Words.join(labels, "and") + " cannot run. " + reason);
        }
        // Of a traceback, the last line says most.
        List<String> lines = failed.keySet().iterator().next().lines().toList();
        return List.of(Words.join(List.copyOf(failed.values()), "and") + " cannot run. "
                + (failed.keySet().size() > 1 ? "The first says: " : "")
                + (lines.size() > 2
                        ? lines.get(0) + " " + lines.get(lines.size() - 1).strip()
                        : String.join(" ", lines)));
    }

    /** Where the defaults differ from the recommended figure by more than chance, and what was left out. */
    public static List<String> details(AssessmentResult result, ModelResult model, TargetResult target) {
        double scale = target.baseline().getOrDefault(result.loss().mean(), 0.0);
        Multimap<String, String> apart = LinkedListMultimap.create();
        model.recommended(target).flatMap(EstimatorResult::estimate).ifPresent(lead -> {
            for (EstimatorResult other : target.estimators()) {
                other.estimate()
                        .filter(estimate -> differ(lead, estimate, scale))
                        .ifPresent(estimate -> apart.put(
                                disagreement(other.profile(), estimate.value() > lead.value(), target.sample()),
                                other.label()));
            }
        });
        List<String> notes = sentences(
                apart, (how, labels) -> Words.join(labels, "and") + (labels.size() > 1 ? " lie " : " lies ") + how);
        notes.addAll(target.omissions());
        return notes;
    }

    private static String disagreement(EstimatorProfile other, boolean high, Dataset sample) {
        boolean smooths = !high && (other.role() == Role.PAPER || other.role() == Role.NO_REFIT);
        String reason = smooths && sample.hasGroups()
                ? "rows of one group resemble each other, which smoothing ignores"
                : smooths && sample.has(Trait.TIMES)
                        ? "later rows differ from earlier ones, which smoothing ignores"
                        : high ? other.whyHigh() : other.whyLow();
        return (high ? "above" : "below") + " the recommended loss by more than chance, perhaps because " + reason
                + ".";
    }

    /** Two estimates do if each lies outside the other's interval, as far as they have one, and by more than rounding. */
    private static boolean differ(Estimate a, Estimate b, double scale) {
        List<Boolean> inside = Stream.concat(
                        a.interval().map(i -> i.contains(b.value())).stream(),
                        b.interval().map(i -> i.contains(a.value())).stream())
                .toList();
        return !inside.isEmpty()
                && !inside.contains(true)
                && scale != 0
                && Math.abs(a.value() - b.value()) > 1e-7 * Math.abs(scale);
    }

    /** A model's warnings for which another model's words stand among those of the whole result. */
    static List<String> ownWarnings(AssessmentResult result, TargetResult target) {
        return target.warnings().stream()
                .filter(own ->
                        result.warnings().stream().anyMatch(told -> told.code().equals(own.code()))
                                && result.warnings().stream()
                                        .noneMatch(told -> told.message().endsWith(own.message())))
                .map(own -> "Warning: " + own.message())
                .toList();
    }

    /** How the models were judged, whether the best one's lead is more than chance, and what choosing it does to its figure. */
    public static List<String> onComparison(AssessmentResult result) {
        List<String> notes =
                new ArrayList<>(result.search().map(SearchFacts::notes).orElse(List.of()));
        if (!result.screenedOut().isEmpty()) {
            notes.add(
                    "Those, the reference and any model outside a grid are ranked by the recommended figure with refits.");
        }
        result.ranking().ifPresent(ranking -> notes.addAll(onRanking(result, ranking)));
        return notes;
    }

    /** Whether the winner was picked by the one figure that choosing has been found to leave nearly honest. */
    public static boolean isHardlyFlattered(ModelRanking ranking) {
        ModelRanking.Place first = ranking.order().get(0);
        return first.model().totals().stream()
                        .anyMatch(total -> total.profile().equals(ranking.estimator()) && total.usualBlend())
                && first.model().targets().stream()
                        .flatMap(target -> target.estimators().stream())
                        .filter(one -> one.profile().equals(ranking.estimator()))
                        .allMatch(one ->
                                one.share(Estimate.Rows.HELD_OUT) == 0 && one.share(Estimate.Rows.ARTIFICIAL) > 0);
    }

    private static List<String> onRanking(AssessmentResult result, ModelRanking ranking) {
        Estimate difference = ranking.difference();
        String verdict = difference
                .interval()
                .map(i -> ", with a " + FigureTable.intervalName(result) + " of "
                        + FigureTable.interval(result, difference)
                        + (i.contains(0)
                                ? ", so the data cannot tell them apart."
                                : ", so its lead is more than chance."))
                .orElse(".");
        int count = ranking.order().size();
        List<String> notes = new ArrayList<>();
        if (count == 2 || difference.interval().isEmpty()) {
            notes.add("The first's " + ranking.quantity().label()
                    + (ranking.quantity().isLoss() ? " loss" : "") + " less the second's is "
                    + FigureTable.number(difference.value()) + verdict);
        } else {
            long close = ranking.order().stream()
                    .skip(1)
                    .filter(place -> place.behind().equals(Optional.of(false)))
                    .count();
            notes.add((result.hasManyModels() ? "A difference is a model's figure less the reference's. " : "")
                    + "Allowing for " + (count - 1) + " comparisons, "
                    + (close == 0
                            ? "the leader is ahead of all others by more than chance."
                            : "the data cannot tell " + close + " of the others from the leader."));
        }
        if (result.recommends()
                && result.ranked().stream()
                                .map(model -> model.targets().get(0).refits())
                                .distinct()
                                .count()
                        > 1) {
            notes.add("Some of the models cannot be refitted, so all are judged without refits.");
        }
        int field = count + result.screenedOut().size();
        if (field >= MANY_MODELS) {
            notes.add(
                    isHardlyFlattered(ranking)
                            ? "With no refit, picking the best of " + field
                                    + " costs little: such a winner's figure is typically 0 to 5% too hopeful."
                            : "The winner's own figure is flattered, because it was picked as the best of " + field
                                    + ". For an honest one, which picks anew in each fold, use "
                                    + Setting.of(SELECT.name(), SELECT.value()) + ".");
        }
        return notes;
    }

    private static Stream<EstimatorResult> among(TargetResult target, boolean all) {
        return target.estimators().stream().filter(estimator -> all || estimator.shown());
    }

    /** One sentence for each key and the labels under it. */
    private static <K> List<String> sentences(Multimap<K, String> labels, BiFunction<K, List<String>, String> wording) {
        List<String> sentences = new ArrayList<>();
        labels.asMap().forEach((key, group) -> sentences.add(wording.apply(key, List.copyOf(group))));
        return sentences;
    }
}
