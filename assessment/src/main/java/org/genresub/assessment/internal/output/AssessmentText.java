package org.genresub.assessment.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.assessment.internal.agenda.Choice;
import org.genresub.assessment.internal.findings.Finding;
import org.genresub.assessment.internal.findings.Findings;
import org.genresub.assessment.internal.findings.Fit;
import org.genresub.core.Learner;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.TextTable;

/** An assessment as text for a person. Nothing from a user's file can steer a terminal through it. */
public final class AssessmentText {
    private final Findings findings;
    private final boolean verbose;
    private final UnaryOperator<String> spelling;
    private final List<String> lines = new ArrayList<>();

    private AssessmentText(Findings findings, boolean verbose, UnaryOperator<String> spelling) {
        this.findings = findings;
        this.verbose = verbose;
        this.spelling = spelling;
    }

    /** {@code spelling} rewrites the {@linkplain Setting settings} in a sentence for a front end. */
    public static String of(Findings findings, boolean verbose, UnaryOperator<String> spelling) {
        AssessmentText text = new AssessmentText(findings, verbose, spelling);
        Advice.heading(findings).forEach(text::addFact);
        findings.ranking.ifPresent(ranking -> {
            text.add(Figures.ranking(ranking));
            text.add(Advice.onRanking(ranking));
        });
        for (Choice<Learner> model : findings.models) {
            findings.fits(model).forEach(text::add);
            if (findings.agenda.samples.size() > 1) {
                text.add(Figures.sums(findings, model));
            }
        }
        if (verbose) {
            text.addFooter();
        }
        return text.lines.stream()
                .map(line -> Escape.terminal(line).stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    private void add(Fit fit) {
        if (findings.fits.size() > 1) {
            lines.add("");
        }
        addFact(
                "Model",
                fit.model().label()
                        + (findings.agenda.samples.size() > 1
                                ? ", for " + fit.sample().targetName()
                                : ""));
        Optional<Finding> lead = findings.recommended(fit);
        lead.ifPresent(finding -> add(Figures.headline(findings, fit, finding)));
        add(Advice.essentials(findings, fit));
        boolean all = verbose || !findings.agenda.recommends();
        if (fit.problem().value().isPresent()) {
            add(all ? Figures.estimators(findings, fit, verbose) : Figures.comparisons(findings, fit, lead));
        }
        List<String> notes = new ArrayList<>(verbose ? Advice.details(findings, fit) : List.of());
        notes.addAll(Advice.failures(fit, all ? fit.findings() : Figures.shown(findings, fit), all));
        add(notes);
    }

    private void addFooter() {
        if (findings.fits.stream()
                .flatMap(fit -> fit.findings().stream())
                .anyMatch(finding ->
                        finding.estimate().filter(e -> e.integrationError() > 0).isPresent())) {
            add(List.of(
                    "'integration' is the numerical error of computing an estimate, not its statistical uncertainty."));
        }
        lines.addAll(List.of("", "Provenance"));
        Stream.of(
                        Provenance.of(findings.agenda.request).lines().stream(),
                        findings.models.stream().map(Choice::spec),
                        Stream.of(findings.agenda.loss.spec()),
                        findings.totals().stream()
                                .map(total -> total.contender().choice().spec())
                                .distinct())
                .flatMap(texts -> texts)
                .forEach(text -> lines.addAll(TextTable.wrap(text, "  ", "      ")));
    }

    private void addFact(String name, String value) {
        lines.addAll(TextTable.wrap(value, name + ":" + " ".repeat(10 - name.length()), " ".repeat(11)));
    }

    private void add(Figures figures) {
        if (!figures.rows().isEmpty()) {
            TextTable table = new TextTable(figures.alignments());
            figures.rows().forEach(row -> table.add(row.toArray(String[]::new)));
            lines.addAll(List.of("", figures.title()));
            lines.addAll(table.lines("  "));
        }
    }

    private void add(List<String> sentences) {
        if (!sentences.isEmpty()) {
            lines.add("");
        }
        sentences.stream()
                .map(spelling)
                .flatMap(String::lines)
                .forEach(line -> lines.addAll(TextTable.wrap(line, "", "  ")));
    }
}
