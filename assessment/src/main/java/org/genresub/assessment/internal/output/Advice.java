package org.genresub.assessment.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.genresub.assessment.internal.agenda.Agenda;
import org.genresub.assessment.internal.agenda.Lineup;
import org.genresub.assessment.internal.agenda.Lineup.Role;
import org.genresub.assessment.internal.findings.Finding;
import org.genresub.assessment.internal.findings.Findings;
import org.genresub.assessment.internal.findings.Fit;
import org.genresub.assessment.internal.findings.ModelRanking;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;

/** The sentences that tell a reader what the numbers mean. */
public final class Advice {
    /** From this many models on, picking the best is a search whose luck shows in the winner's figure. */
    private static final int MANY_MODELS = 3;

    private Advice() {}

    /** What was estimated, on what. */
    public static Map<String, String> heading(Findings findings) {
        Agenda agenda = findings.agenda;
        Dataset sample = agenda.firstSample();
        Provenance provenance = Provenance.of(agenda.request);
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
        heading.put(
                "Features",
                Words.join(
                        sample.features().stream()
                                .map(f -> f.name() + (f.isNumeric() ? "" : " (text)"))
                                .toList(),
                        "and"));
        heading.put(
                "Target",
                Words.join(
                        sample.has(Trait.VECTOR_TARGET)
                                ? agenda.targetNames()
                                : agenda.samples.stream().map(Advice::target).toList(),
                        "and"));
        return heading;
    }

    private static String target(Dataset sample) {
        return sample.targetName()
                + (sample.classes().isEmpty()
                        ? ""
                        : " (" + Words.count(sample.classes().size(), "class")
                                + positive(sample)
                                        .map(label -> "; the positive one is '" + label + "'")
                                        .orElse("") + ")");
    }

    static Optional<String> positive(Dataset sample) {
        return sample.positiveClass().stream().mapToObj(sample.classes()::get).findFirst();
    }

    /** Where the recommended figure comes from, and what a reader must know to use it. */
    public static List<String> essentials(Findings findings, Fit fit) {
        List<String> notes = new ArrayList<>();
        Finding lead = findings.recommended(fit).orElse(null);
        if (lead == null) {
            if (findings.agenda.recommends() && fit.problem().value().isPresent()) {
                notes.add(
                        "No estimator can be recommended here, and those for comparison can be several times too high or too low.");
            }
            return notes;
        }
        notes.add(source(lead, fit));
        Map<String, List<String>> missing = new LinkedHashMap<>();
        lead.attempts().forEach((quantity, attempt) -> {
            if (attempt.failure().isPresent() && !quantity.named()) {
                boolean probabilities =
                        quantity.metric().filter(Metric::needsProbabilities).isPresent()
                                && fit.trainingRows()
                                        .filter(WeightedRows::hasProbabilities)
                                        .isEmpty();
                missing.computeIfAbsent(
                                probabilities ? "The model gives no class probabilities." : attempt.reason(),
                                key -> new ArrayList<>())
                        .add(quantity.label());
            }
        });
        missing.forEach(
                (reason, labels) -> notes.add("There is no figure for " + Words.join(labels, "or") + ". " + reason));
        if (!fit.refits()
                && fit.findings().stream()
                        .anyMatch(f -> f.contender().plays(Role.TRAINING_ERROR)
                                && f.estimate().filter(e -> e.value() == 0).isPresent())) {
            notes.add("The model makes no error on its own rows, and there is no refit to check the estimate by.");
        }
        return notes;
    }

    private static String source(Finding lead, Fit fit) {
        String artificial = fit.sample().has(Trait.UNLABELLED_ROWS)
                ? "the unlabelled rows, with targets drawn as in the table"
                : "artificial rows that resemble the table's";
        Object weight = lead.estimate().orElseThrow().details().get("cv_weight");
        double share = weight instanceof Number number ? number.doubleValue() : 0;
        long percent = Math.round(100 * share);
        return percent == 0
                ? "The figures come from " + artificial + ", with no refit."
                : percent == 100
                        ? "The figures come from cross-validation."
                        : "The figures blend cross-validation (" + percent + "%) with " + artificial + ".";
    }

    /** Why some of these estimators gave nothing. Unless {@code each} is asked for, one reason stands for all. */
    public static List<String> failures(Fit fit, List<Finding> among, boolean each) {
        if (fit.problem().failure().isPresent()) {
            return List.of("The model cannot be used. " + fit.problem().reason());
        }
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        among.stream()
                .filter(finding -> finding.estimate().isEmpty())
                .forEach(finding -> byReason.computeIfAbsent(finding.ofLoss().reason(), key -> new ArrayList<>())
                        .add(finding.contender().label()));
        List<String> notes = new ArrayList<>();
        byReason.forEach((reason, labels) -> notes.add(Words.join(labels, "and") + " cannot run. " + reason));
        if (each || notes.isEmpty()) {
            return notes;
        }
        // Of a traceback, the last line says most.
        List<String> lines = byReason.keySet().iterator().next().lines().toList();
        return List.of(Words.join(
                        byReason.values().stream().flatMap(List::stream).toList(), "and") + " cannot run. "
                + (notes.size() > 1 ? "The first says: " : "")
                + (lines.size() > 2
                        ? lines.get(0) + " " + lines.get(lines.size() - 1).strip()
                        : String.join(" ", lines)));
    }

    /** Where the defaults differ from the recommended figure by more than chance, and what was left out. */
    public static List<String> details(Findings findings, Fit fit) {
        List<String> notes = new ArrayList<>();
        findings.recommended(fit)
                .ifPresent(lead -> notes.addAll(disagreements(
                        lead,
                        fit,
                        findings.baseline(fit.sample())
                                .value(findings.agenda.meanLoss)
                                .orElse(0.0))));
        fit.leftOut()
                .forEach((reason, labels) ->
                        notes.add("Left out, because " + reason + ": " + Words.join(labels, "and") + "."));
        if (findings.agenda.recommends() && !Lineup.isSmall(fit.sample())) {
            notes.add("Above " + Numbers.count(Lineup.MOST_ROWS) + " rows or " + Lineup.MOST_COLUMNS
                    + " columns, the bootstrap and the other estimators run only if " + Setting.of("estimator")
                    + " names them.");
        }
        return notes;
    }

    private static List<String> disagreements(Finding lead, Fit fit, double scale) {
        Estimate recommended = lead.estimate().orElseThrow();
        Map<List<String>, List<String>> byReason = new LinkedHashMap<>();
        for (Finding other : fit.findings()) {
            other.estimate()
                    .filter(estimate -> differ(recommended, estimate, scale))
                    .ifPresent(estimate -> {
                        Lineup.Entry entry = other.contender().entry().orElseThrow();
                        boolean high = estimate.value() > recommended.value();
                        boolean smooths = !high && (entry.role() == Role.PAPER || entry.role() == Role.NO_REFIT);
                        String reason = smooths && fit.sample().hasGroups()
                                ? "rows of one group resemble each other, which only resampling allows for"
                                : smooths && fit.sample().has(Trait.TIMES)
                                        ? "later rows differ from earlier ones, which only cross-validation allows for"
                                        : high ? entry.whyHigh() : entry.whyLow();
                        byReason.computeIfAbsent(List.of(high ? "above" : "below", reason), key -> new ArrayList<>())
                                .add(entry.spec());
                    });
        }
        List<String> sentences = new ArrayList<>();
        byReason.forEach((key, names) ->
                sentences.add(Words.join(names, "and") + (names.size() > 1 ? " lie " : " lies ") + key.get(0)
                        + " the recommended loss by more than chance, perhaps because " + key.get(1) + "."));
        return sentences;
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

    /** Whether the best model's lead is more than chance, and what choosing it does to its figure. */
    public static List<String> onRanking(ModelRanking ranking) {
        Estimate difference = ranking.difference();
        List<String> notes = new ArrayList<>(List.of("The first's "
                + ranking.quantity().label() + (ranking.quantity().isLoss() ? " loss" : "") + " less the second's is "
                + Figures.number(difference.value())
                + difference
                        .interval()
                        .map(i -> ", with a 90% interval of " + Figures.interval(difference)
                                + (i.contains(0)
                                        ? ", so the data cannot tell them apart."
                                        : ", so its lead is more than chance."))
                        .orElse(".")));
        if (ranking.order().size() >= MANY_MODELS) {
            notes.add("The winner's own figure is flattered, because it was picked as the best of "
                    + ranking.order().size()
                    + ". For an honest one, assess the model select(candidates=[...]), which picks anew in each fold.");
        }
        return notes;
    }
}
