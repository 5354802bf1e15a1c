package org.genresub.assessment.internal.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.TextTable;

/** An assessment as text for a person. Nothing from a user's file can steer a terminal through it. */
public final class AssessmentText {
    private final AssessmentResult result;
    private final boolean verbose;
    private final UnaryOperator<String> spelling;
    private final List<String> lines = new ArrayList<>();

    private AssessmentText(AssessmentResult result, boolean verbose, UnaryOperator<String> spelling) {
        this.result = result;
        this.verbose = verbose;
        this.spelling = spelling;
    }

    /** {@code spelling} rewrites the settings in a sentence for a front end. */
    public static String of(AssessmentResult result, boolean verbose, UnaryOperator<String> spelling) {
        AssessmentText text = new AssessmentText(result, verbose, spelling);
        Advice.heading(result).forEach(text::addFact);
        result.ranking().ifPresent(text::add);
        text.add(Advice.onComparison(result));
        List<ModelResult> shown = verbose ? result.models() : result.featured();
        if (shown.size() < result.models().size()) {
            text.lines.add("The verbose text has every model's own figures"
                    + (result.hasManyModels() ? ", and all the differences." : "."));
        }
        for (ModelResult model : shown) {
            model.targets().forEach(target -> text.add(model, target));
            if (model.targets().size() > 1) {
                text.add(FigureTable.sums(result, model));
            }
        }
        if (verbose) {
            text.addFooter();
        }
        return text.lines.stream()
                .map(line -> Escape.terminal(line).stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    private void add(ModelRanking ranking) {
        RankingTables tables = new RankingTables(result, ranking, ShortLabels.of(result, UnaryOperator.identity()));
        addNarrowed(tables.places());
        addNarrowed(tables.screenedOut());
        if (verbose || !result.hasManyModels()) {
            tables.differences(subgroup -> true).forEach((where, some) -> addNarrowed(tables.table(where, some)));
        }
        add(tables.labels().notes());
    }

    /** A label in the second column that would make the table too wide goes on in the next line. */
    private void addNarrowed(FigureTable figures) {
        int others = IntStream.range(0, figures.alignments().length())
                .map(c -> 2
                        + (c == 1
                                ? 0
                                : figures.rows().stream()
                                        .mapToInt(row -> row.get(c).length())
                                        .max()
                                        .orElse(0)))
                .sum();
        int room = Math.max(ShortLabels.ROOM / 2, TextTable.WIDTH - others);
        List<List<String>> rows = new ArrayList<>();
        for (List<String> whole : figures.rows()) {
            List<String> row = new ArrayList<>(whole);
            String rest = whole.get(1);
            while (rest.length() > room) {
                int space = rest.lastIndexOf(' ', room);
                int end = space > room / 3 ? space : room;
                row.set(1, rest.substring(0, end));
                rows.add(row);
                row = new ArrayList<>(Collections.nCopies(whole.size(), ""));
                rest = "  " + rest.substring(end).strip();
            }
            row.set(1, rest);
            rows.add(row);
        }
        add(new FigureTable(figures.title(), figures.alignments(), rows));
    }

    private void add(ModelResult model, TargetResult target) {
        if (!target.name().isEmpty()) {
            lines.add("");
        }
        addFact(
                "Model",
                model.label()
                        + (model.targets().size() > 1
                                ? ", for " + target.sample().targetName()
                                : ""));
        Optional<EstimatorResult> lead = model.recommended(target);
        lead.ifPresent(recommended -> add(FigureTable.headline(result, target, recommended)));
        add(Advice.essentials(result, model, target));
        boolean all = verbose || !result.recommends();
        // A test has no rival to stand beside, so its figures say all.
        boolean test = !verbose
                && target.estimators().size() == 1
                && target.estimators().get(0).isTest();
        if (target.predictions().value().isPresent() && !test) {
            add(
                    all
                            ? FigureTable.estimators(result, model, target, verbose)
                            : FigureTable.comparisons(result, target, lead));
        }
        if (!result.recommends() && target.estimators().size() == 1) {
            add(FigureTable.figures(result, target, target.estimators().get(0)));
        }
        FigureTable.subgroups(result, target).forEach(this::add);
        add(Advice.onSubgroups(model, target));
        List<String> notes = new ArrayList<>(verbose ? Advice.details(result, model, target) : List.of());
        notes.addAll(verbose ? Advice.ownWarnings(result, target) : List.of());
        notes.addAll(Advice.cautions(target, all));
        notes.addAll(Advice.failures(result, target, all));
        add(notes);
    }

    private void addFooter() {
        if (result.models().stream()
                .flatMap(model -> model.targets().stream())
                .flatMap(target -> target.estimators().stream())
                .anyMatch(estimator -> estimator
                        .estimate()
                        .filter(e -> e.integrationError() > 0)
                        .isPresent())) {
            add(List.of(
                    "'integration' is the numerical error of computing an estimate, not its statistical uncertainty."));
        }
        lines.addAll(List.of("", "Provenance"));
        Advice.provenance(result)
                .values()
                .forEach(texts -> texts.forEach(text -> lines.addAll(TextTable.wrap(text, "  ", "      "))));
    }

    private void addFact(String name, String value) {
        lines.addAll(TextTable.wrap(value, name + ":" + " ".repeat(10 - name.length()), " ".repeat(11)));
    }

    private void add(FigureTable figures) {
        if (!figures.rows().isEmpty()) {
            TextTable table = new TextTable(figures.alignments());
            figures.rows().forEach(row -> table.add(row.toArray(String[]::new)));
            lines.add("");
            lines.addAll(TextTable.wrap(figures.title(), "", "  "));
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
