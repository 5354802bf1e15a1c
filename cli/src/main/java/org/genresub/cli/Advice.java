package org.genresub.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.cli.Assessment.Total;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** The sentences that tell a reader what the numbers mean. */
final class Advice {
    private Advice() {}

    static String number(double value) {
        return Numbers.rounded(value, 4);
    }

    static String range(Interval interval) {
        return Numbers.rounded(interval.lower(), 3) + " to " + Numbers.rounded(interval.upper(), 3);
    }

    static String interval(Estimate estimate) {
        return estimate.interval()
                .map(i -> range(i) + (i.level() == 0.9 ? "" : " (" + Numbers.rounded(100 * i.level(), 3) + "%)"))
                .orElse("");
    }

    static String integration(Estimate estimate) {
        if (estimate.integrationError() > 0) {
            return "+/- " + Numbers.rounded(estimate.integrationError(), 2);
        }
        Object method = estimate.details().get("integration");
        return method == null ? "" : method.equals("exact") ? "exact" : "+/- 0";
    }

    /** A few words on a default estimator. */
    static String gloss(Plan plan, Outcome outcome, boolean leads) {
        return leads
                ? "recommended"
                : plan.recommends() ? Lineup.entry(outcome.choice().label()).gloss() : "";
    }

    /** What was estimated, on what. */
    static Map<String, String> heading(Assessment assessment) {
        Plan plan = assessment.plan();
        Dataset sample = plan.firstSample();
        int dropped = assessment.provenance().table().droppedRows();
        Map<String, String> heading = new LinkedHashMap<>();
        heading.put(
                "Data",
                assessment.provenance().file() + ", " + Words.count(sample.rows(), "row")
                        + (dropped > 0 ? " (" + Numbers.count(dropped) + " more dropped)" : ""));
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
                        plan.samples().stream()
                                .map(s -> s.targetName()
                                        + (s.classes().isEmpty()
                                                ? ""
                                                : " (" + Words.count(s.classes().size(), "class") + ")"))
                                .toList(),
                        "and"));
        heading.put("Loss", plan.loss().spec());
        return heading;
    }

    /** The recommended figure and, for the squared loss, its root. */
    static List<String> headline(Assessment assessment, Outcome lead) {
        Plan plan = assessment.plan();
        Estimate estimate = lead.result();
        List<String> lines = new ArrayList<>();
        lines.add("Expected loss on new data: " + number(estimate.value())
                + estimate.interval()
                        .map(i -> ", with a " + Numbers.rounded(100 * i.level(), 3) + "% interval of " + range(i))
                        .orElse(""));
        if (hasRoot(plan)) {
            lines.add("Its root, in the units of " + lead.sample().targetName() + ": "
                    + number(Math.sqrt(estimate.value()))
                    + estimate.interval()
                            .map(i -> " ("
                                    + range(new Interval(
                                            Math.sqrt(Math.max(0, i.lower())),
                                            Math.sqrt(Math.max(0, i.upper())),
                                            i.level()))
                                    + ")")
                            .orElse(""));
        } else if (plan.loss().spec().equals("zero-one")
                && estimate.value() * lead.sample().rows() >= 0.5) {
            lines.add("That is, about " + Numbers.rounded(100 * estimate.value(), 2)
                    + "% of new rows will be put in the wrong class.");
        }
        if (estimate.interval().isEmpty()) {
            assessment
                    .crossValidation(lead)
                    .flatMap(cv -> cv.result().interval())
                    .ifPresent(i -> lines.add(
                            "It has no interval of its own; cross-validation's 90% interval is " + range(i) + "."));
        }
        lead.doubts().forEach(doubt -> lines.add("Caution: " + doubt));
        return lines;
    }

    static boolean hasRoot(Plan plan) {
        return plan.loss().spec().equals("squared");
    }

    /** The lead's outcome for one target. */
    static Optional<Outcome> lead(Assessment assessment, Choice<Learner> model, Dataset sample) {
        return assessment.recommended(model).stream()
                .flatMap(total -> total.parts().stream())
                .filter(part -> part.sample().equals(sample))
                .findFirst();
    }

    /** Where the defaults disagree with the recommended figure by more than chance, and what was left out. */
    static List<String> notes(Assessment assessment, Choice<Learner> model, Dataset sample) {
        List<Outcome> outcomes = assessment.outcomes(model, sample);
        List<String> notes = new ArrayList<>();
        lead(assessment, model, sample).ifPresent(lead -> {
            outcomes.stream()
                    .takeWhile(outcome -> !outcome.equals(lead))
                    .filter(passed -> passed.estimate().isPresent()
                            && Lineup.mayLead(passed.choice().label()))
                    .forEach(passed -> notes.add(lead.choice().label() + " is recommended here because "
                            + passed.choice().label()
                            + (passed.doubts().isEmpty()
                                    ? " disagrees with it and assumes more."
                                    : " warned about this sample.")));
            if (sample.rows() > Lineup.MOST_ROWS_TO_SMOOTH && !sample.hasGroups()) {
                notes.add("Above " + Lineup.MOST_ROWS_TO_SMOOTH
                        + " rows, cross-validation is usually more accurate than the estimators that do not refit"
                        + (lead.choice().label().equals(Lineup.CROSS_VALIDATION)
                                ? ", so it is recommended."
                                : ". Run it where the model was fitted, if you can."));
            }
            notes.addAll(disagreements(lead, outcomes));
            boolean flawless = outcomes.stream()
                    .anyMatch(o -> o.choice().label().equals(Lineup.TRAINING_ERROR)
                            && o.estimate().filter(e -> e.value() == 0).isPresent());
            if (flawless && assessment.crossValidation(lead).isEmpty()) {
                notes.add(
                        "The model makes no error on its own rows, and there is no refit to check the estimate by. If the model only memorises, the estimate can be far too low.");
            }
        });
        List<String> skipped = assessment.plan().estimators().stream()
                .filter(choice -> outcomes.stream().noneMatch(o -> o.choice().equals(choice)))
                .map(Choice::label)
                .toList();
        if (!skipped.isEmpty()) {
            notes.add("Left out, because a model fitted elsewhere cannot be refitted: " + Words.join(skipped, "and")
                    + ".");
        }
        assessment.plan().leftOut().ifPresent(notes::add);
        return notes;
    }

    private static List<String> disagreements(Outcome lead, List<Outcome> outcomes) {
        Map<List<String>, List<String>> byReason = new LinkedHashMap<>();
        for (Outcome other : outcomes.stream()
                .filter(other -> Disagreement.between(lead, other))
                .toList()) {
            Lineup.Entry entry = Lineup.entry(other.choice().label());
            boolean high = other.result().value() > lead.result().value();
            String reason = lead.sample().hasGroups()
                            && !high
                            && !entry.spec().equals(Lineup.TRAINING_ERROR)
                            && !entry.spec().equals("bootstrap")
                    ? "rows of one group resemble each other, which only resampling allows for"
                    : high ? entry.whyHigh() : entry.whyLow();
            byReason.computeIfAbsent(List.of(high ? "above" : "below", reason), key -> new ArrayList<>())
                    .add(entry.spec());
        }
        List<String> sentences = new ArrayList<>();
        byReason.forEach((key, names) ->
                sentences.add(Words.join(names, "and") + (names.size() > 1 ? " lie " : " lies ") + key.get(0) + " "
                        + lead.choice().label() + " by more than chance, perhaps because " + key.get(1) + "."));
        return sentences;
    }

    /** Whether the best model's lead is more than chance, judged by row-by-row differences on the shared folds. */
    static Optional<String> onRanking(Assessment assessment) {
        List<Total> ranking = assessment.ranking();
        if (ranking.isEmpty() || assessment.plan().firstSample().hasGroups()) {
            return Optional.empty();
        }
        List<double[]> losses = ranking.subList(0, 2).stream()
                .flatMap(ranked -> assessment.totals(ranked.model()).stream()
                        .filter(total -> total.choice().spec().startsWith(Lineup.CROSS_VALIDATION + "("))
                        .limit(1))
                .flatMap(total -> total.estimate().stream())
                .map(Estimate::contributions)
                .toList();
        if (losses.size() < 2) {
            return Optional.empty();
        }
        double[] differences = losses.get(1);
        VectorMath.addScaled(differences, -1, losses.get(0));
        double lead = Stats.mean(differences);
        double error = Stats.sd(differences) / Math.sqrt(differences.length);
        String verdict = lead > 2 * error
                ? "confirms the order of the first two"
                : lead < -2 * error ? "reverses the first two" : "cannot tell the first two apart";
        return Optional.of("On the same folds, cross-validation " + verdict + ": the second's loss less the first's is "
                + Numbers.rounded(lead, 3) + ", with a standard error of " + Numbers.rounded(error, 2) + ".");
    }
}
