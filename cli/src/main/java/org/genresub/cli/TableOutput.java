package org.genresub.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genresub.cli.Assessment.Total;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;

/** An assessment as text for a person. */
final class TableOutput {
    private static final int WIDTH = 100;

    private final Assessment assessment;
    private final Plan plan;
    private final List<String> lines = new ArrayList<>();

    TableOutput(Assessment assessment) {
        this.assessment = assessment;
        plan = assessment.plan();
        Advice.heading(assessment)
                .forEach((name, value) ->
                        lines.addAll(wrap(value, name + ":" + " ".repeat(10 - name.length()), " ".repeat(11))));
        addRanking();
        for (Choice<Learner> model : plan.models()) {
            plan.samples().forEach(sample -> addEstimates(model, sample));
            addSums(model);
        }
        addFooter();
    }

    List<String> lines() {
        return lines;
    }

    private void addRanking() {
        List<Total> ranking = assessment.ranking();
        if (ranking.isEmpty()) {
            return;
        }
        lines.add("");
        lines.add("Models ranked by " + ranking.get(0).choice().label() + ", on shared draws and folds");
        TextTable table = new TextTable("rlrl");
        table.add("rank", "model", "estimate", "90% interval");
        for (int r = 0; r < ranking.size(); r++) {
            Estimate estimate = ranking.get(r).estimate().orElseThrow();
            table.add(
                    String.valueOf(r + 1),
                    ranking.get(r).model().label(),
                    Advice.number(estimate.value()),
                    Advice.interval(estimate));
        }
        lines.addAll(table.lines("  "));
        Advice.onRanking(assessment).ifPresent(this::addWrapped);
    }

    private void addEstimates(Choice<Learner> model, Dataset sample) {
        if (plan.models().size() > 1 || plan.samples().size() > 1) {
            lines.add("");
        }
        lines.add("Model:     " + model.label() + (plan.samples().size() > 1 ? ", for " + sample.targetName() : ""));
        lines.add("");
        Optional<Outcome> lead = Advice.lead(assessment, model, sample);
        if (lead.isPresent()) {
            Advice.headline(assessment, lead.get()).forEach(this::addWrapped);
            lines.add("");
        }
        TextTable table = new TextTable("lrlll");
        table.add("estimator", "estimate", "90% interval", "integration", "");
        List<String> notes = new ArrayList<>();
        for (Outcome outcome : assessment.outcomes(model, sample)) {
            String label = outcome.choice().label();
            if (outcome.estimate().isEmpty()) {
                table.add(label, "-", "cannot run; see below");
                notes.add(label + " cannot run. " + outcome.reason());
                continue;
            }
            Estimate estimate = outcome.result();
            String gloss = Advice.gloss(plan, outcome, lead.equals(Optional.of(outcome)));
            table.add(
                    label,
                    Advice.number(estimate.value()),
                    Advice.interval(estimate),
                    Advice.integration(estimate),
                    gloss);
        }
        lines.addAll(table.lines("  "));
        notes.addAll(0, Advice.notes(assessment, model, sample));
        if (!notes.isEmpty()) {
            lines.add("");
        }
        notes.forEach(this::addWrapped);
    }

    private void addSums(Choice<Learner> model) {
        if (plan.samples().size() == 1) {
            return;
        }
        lines.add("");
        lines.add("Model:     " + model.label() + ", summed over the targets");
        lines.add("");
        TextTable table = new TextTable("lrl");
        table.add("estimator", "sum", "");
        Optional<Choice<ErrorEstimator>> lead = assessment.recommended(model).map(Total::choice);
        for (Total total : assessment.totals(model)) {
            table.add(
                    total.choice().label(),
                    total.estimate().map(sum -> Advice.number(sum.value())).orElse("-"),
                    lead.equals(Optional.of(total.choice())) ? "recommended" : "");
        }
        lines.addAll(table.lines("  "));
    }

    private void addFooter() {
        lines.add("");
        if (assessment.outcomes().stream()
                .anyMatch(
                        o -> o.estimate().filter(e -> e.integrationError() > 0).isPresent())) {
            addWrapped(
                    "'integration' is the numerical error of computing an estimate, not its statistical uncertainty.");
            lines.add("");
        }
        lines.add("Provenance");
        Stream.of(
                        assessment.provenance().lines().stream(),
                        plan.models().stream().map(Choice::spec),
                        assessment.outcomes().stream()
                                .map(o -> o.choice().spec())
                                .distinct())
                .flatMap(texts -> texts)
                .forEach(text -> lines.addAll(wrap(text, "  ", "      ")));
    }

    private void addWrapped(String sentence) {
        sentence.lines().forEach(line -> lines.addAll(wrap(line, "", "  ")));
    }

    private static List<String> wrap(String text, String first, String later) {
        List<String> wrapped = new ArrayList<>();
        StringBuilder line = new StringBuilder(first);
        for (String word : text.split(" ", -1)) {
            if (line.length() + word.length() > WIDTH && !line.toString().isBlank()) {
                wrapped.add(line.toString());
                line = new StringBuilder(later);
            }
            line.append(word).append(' ');
        }
        wrapped.add(line.toString());
        return wrapped;
    }
}
