package org.genresub.assessment.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.genresub.assessment.internal.agenda.Agenda;
import org.genresub.assessment.internal.agenda.Choice;
import org.genresub.assessment.internal.agenda.Lineup;
import org.genresub.assessment.internal.agenda.Quantity;
import org.genresub.assessment.internal.findings.Finding;
import org.genresub.assessment.internal.findings.Findings;
import org.genresub.assessment.internal.findings.Fit;
import org.genresub.assessment.internal.findings.ModelRanking;
import org.genresub.assessment.internal.findings.Total;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Trait;
import org.genresub.core.internal.text.Numbers;

/**
 * A table of figures in words, which the terminal and the report both show.
 *
 * @param title a line above it
 * @param alignments an l or an r for each column
 * @param rows the headings, and then the rows
 */
public record Figures(String title, String alignments, List<List<String>> rows) {
    private static final String INTERVAL = "90% interval";

    /** The recommended figures beside a constant's. */
    public static Figures headline(Findings findings, Fit fit, Finding lead) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "estimate", INTERVAL, "a constant", "")));
        for (Quantity quantity : findings.agenda.quantities) {
            lead.estimate(quantity)
                    .ifPresent(estimate -> rows.add(List.of(
                            quantity.label(),
                            number(estimate.value()),
                            interval(estimate),
                            findings.baseline(fit.sample())
                                    .value(quantity)
                                    .map(Figures::number)
                                    .orElse(""),
                            quantity.describe(fit.sample()))));
        }
        return new Figures(
                "Expected on new data"
                        + (fit.sample().has(Trait.TIMES) && fit.refits()
                                ? " that comes later"
                                : fit.sample().hasGroups() && fit.refits() ? " from new groups" : "")
                        + ":",
                "lrlrl",
                rows);
    }

    /** The first quantity by the default estimators that the plain text shows. */
    static Figures comparisons(Findings findings, Fit fit, Optional<Finding> lead) {
        Quantity quantity = findings.agenda.quantities.stream()
                .filter(given -> lead.isEmpty() || lead.get().estimate(given).isPresent())
                .findFirst()
                .orElse(findings.agenda.meanLoss);
        List<List<String>> rows = new ArrayList<>();
        for (Finding finding : shown(findings, fit)) {
            if (!finding.contender().plays(Lineup.Role.LEAD)
                    && finding.estimate(quantity).isPresent()) {
                rows.add(List.of(
                        finding.contender().label(),
                        number(finding.estimate(quantity).orElseThrow().value()),
                        finding.estimate(quantity).map(Figures::interval).orElse(""),
                        gloss(finding, fit)));
            }
        }
        return new Figures("For comparison, " + name(quantity) + " by other methods:", "lrll", rows);
    }

    /** The findings that the plain text speaks of. */
    static List<Finding> shown(Findings findings, Fit fit) {
        return fit.findings().stream()
                .filter(finding -> !findings.agenda.recommends()
                        || Lineup.isShown(
                                finding.contender().entry().orElseThrow().role(), fit.sample()))
                .toList();
    }

    /** Every estimator's expected loss and its other figures. Only the {@code full} table has integration errors. */
    public static Figures estimators(Findings findings, Fit fit, boolean full) {
        Agenda agenda = findings.agenda;
        List<Quantity> metrics = agenda.quantities.stream()
                .filter(quantity -> !quantity.isLoss()
                        && (quantity.named()
                                || (quantity.equals(agenda.quantities.get(0)) || (full && !agenda.recommends()))))
                .filter(quantity -> fit.findings().stream()
                        .anyMatch(finding -> finding.estimate(quantity).isPresent()))
                .toList();
        List<String> headings = new ArrayList<>(List.of("estimator", "loss", INTERVAL));
        if (full) {
            headings.add("integration");
        }
        metrics.forEach(quantity ->
                headings.addAll(quantity.named() ? List.of(quantity.label(), INTERVAL) : List.of(quantity.label())));
        headings.add("");
        List<List<String>> rows = new ArrayList<>(List.of(headings));
        for (Finding finding : fit.findings()) {
            List<String> row = new ArrayList<>(List.of(finding.contender().label()));
            finding.estimate()
                    .ifPresentOrElse(
                            estimate -> {
                                row.addAll(List.of(Numbers.rounded(estimate.value(), 4), interval(estimate)));
                                if (full) {
                                    row.add(integration(estimate));
                                }
                                for (Quantity quantity : metrics) {
                                    row.add(finding.estimate(quantity)
                                            .map(found -> number(found.value()))
                                            .orElse("-"));
                                    if (quantity.named()) {
                                        row.add(finding.estimate(quantity)
                                                .map(Figures::interval)
                                                .orElse(""));
                                    }
                                }
                                row.add(
                                        findings.recommended(fit)
                                                        .filter(finding::equals)
                                                        .isPresent()
                                                ? "the figures above"
                                                : gloss(finding, fit));
                            },
                            () -> row.addAll(List.of("-", "cannot run; see below")));
            rows.add(row);
        }
        return new Figures(
                "The expected " + agenda.loss.label() + " loss by each estimator:",
                "lrl" + (full ? "l" : "")
                        + metrics.stream()
                                .map(quantity -> quantity.named() ? "rl" : "r")
                                .collect(Collectors.joining()) + "l",
                rows);
    }

    public static Figures ranking(ModelRanking ranking) {
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("rank", "model", ranking.quantity().label(), INTERVAL)));
        for (Total total : ranking.order()) {
            Estimate estimate = total.estimate(ranking.quantity()).orElseThrow();
            rows.add(List.of(
                    String.valueOf(rows.size()), total.model().label(), number(estimate.value()), interval(estimate)));
        }
        Total first = ranking.order().get(0);
        return new Figures(
                "Models ranked by " + name(ranking.quantity())
                        + (first.parts().size() == 1
                                ? ""
                                : ranking.quantity().isLoss()
                                        ? ", summed over the targets"
                                        : ", as a mean over the targets")
                        + (first.contender().plays(Lineup.Role.LEAD)
                                ? ""
                                : ", from " + first.contender().label()) + ":",
                "rlrl",
                rows);
    }

    public static Figures sums(Findings findings, Choice<Learner> model) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("estimator", "sum")));
        findings.totals(model)
                .forEach(total -> rows.add(List.of(
                        total.contender().label(),
                        total.estimate()
                                .map(sum -> Numbers.rounded(sum.value(), 4))
                                .orElse("-"))));
        return new Figures(
                "The " + findings.agenda.loss.label() + " loss of " + model.label() + ", summed over the targets:",
                "lr",
                rows);
    }

    /** Three digits, and more where those would round a share up to 1. */
    public static String number(double value) {
        String text = Numbers.rounded(value, 3);
        return text.equals("1") && value < 1 ? Numbers.rounded(value, 6) : text;
    }

    static String name(Quantity quantity) {
        return quantity.isLoss() ? "the " + quantity.label() + " loss" : quantity.label();
    }

    static String interval(Estimate estimate) {
        return estimate.interval()
                .map(i -> number(i.lower()) + " to " + number(i.upper())
                        + (i.level() == 0.9 ? "" : " (" + Numbers.rounded(100 * i.level(), 3) + "%)"))
                .orElse("");
    }

    private static String gloss(Finding finding, Fit fit) {
        return finding.contender().plays(Lineup.Role.HELD_OUT) && fit.sample().has(Trait.TIMES)
                ? "cross-validation forward in time"
                : finding.contender().entry().map(Lineup.Entry::gloss).orElse("");
    }

    private static String integration(Estimate estimate) {
        if (estimate.integrationError() > 0) {
            return "+/- " + Numbers.rounded(estimate.integrationError(), 2);
        }
        Object method = estimate.details().get("integration");
        return method == null ? "" : method.equals("exact") ? "exact" : "+/- 0";
    }
}
