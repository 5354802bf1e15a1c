package org.genresub.report.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.io.AtomicFile;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.Page;
import org.genresub.simulation.Rank;
import org.genresub.simulation.Scenario;
import org.genresub.simulation.StudyResult;
import org.genresub.simulation.Summary;

/** Writes a study's {@code report.html}, and each of its figures as an SVG file in {@code plots}. */
public final class StudyReport {
    private static final int MOST_FIGURES = 24;
    private static final int MOST_SPECS = 60;
    private static final int POSITIONS_FOR_A_CURVE = 4;

    private final StudyResult result;
    private final Page page;
    private final Map<String, String> svgFiles = new LinkedHashMap<>();

    private StudyReport(StudyResult result) {
        this.result = result;
        page = new Page("Study: " + result.name());
        Facets facets = new Facets(result.scenarios());
        StudyPlots plots = new StudyPlots(result, facets);
        addIntroduction();
        addRatios();
        addRanking(plots);
        addFigures(plots, facets);
        addTables();
        addProvenance();
    }

    /** Returns the report's path. */
    public static Path write(StudyResult result, Path folder) {
        StudyReport report = new StudyReport(result);
        Path plots = folder.resolve("plots");
        try {
            Files.createDirectories(plots);
        } catch (IOException e) {
            throw new GenresubException("Cannot make the folder " + plots + ": " + Failures.describe(e), e);
        }
        report.svgFiles.forEach((name, svg) -> AtomicFile.write(plots.resolve(name + ".svg"), svg));
        Path file = folder.resolve("report.html");
        AtomicFile.write(file, report.page.html());
        return file;
    }

    private void addIntroduction() {
        page.paragraph(result.description());
        page.paragraph(Words.count(result.scenarios().size(), "scenario") + ", "
                + Words.count(result.estimators().size(), "estimator") + ", "
                + Words.count(result.summaries().get(0).replicates(), "replicate")
                + ". Bias and RMSE are those of an estimate minus the fitted model's true error.");
        result.provenance()
                .getOrDefault("shard", List.of())
                .forEach(
                        shard -> page.warning("This is shard " + shard + " alone. 'genresub merge' joins the shards."));
        if (!result.failures().isEmpty()) {
            long failures =
                    result.summaries().stream().mapToLong(Summary::failures).sum();
            page.warning(
                    Words.count(failures, "estimate")
                            + " failed. The figures leave them out, which can flatter an estimator that fails on hard samples.");
            result.failures().forEach(notice -> page.warning("Failed: " + notice));
        }
        if (!result.warnings().isEmpty()) {
            page.folded(
                    Words.count(result.warnings().size(), "warning"),
                    inside -> result.warnings().forEach(notice -> inside.warning(notice.toString())));
        }
    }

    private void addRatios() {
        if (result.ratios().isEmpty()) {
            return;
        }
        String baseline = result.baseline().orElseThrow();
        page.heading("Against " + baseline);
        page.paragraph("Each estimator's RMSE over that of " + baseline
                + ", on the replicates in which both gave a figure, with its 90% interval. Below 1 is better."
                + " The overall ratio is a geometric mean over the scenarios in which both have an RMSE above 0.");
        page.table(StudyTables.overallRatios(result.ratios()));
        if (result.scenarios().size() > 1) {
            page.paragraph("In each scenario. A ratio is marked if its whole interval is below 1.");
            page.table(StudyTables.ratios(result));
        }
    }

    private void addRanking(StudyPlots plots) {
        List<Rank> ranks = result.ranking();
        if (ranks.size() < 2) {
            return;
        }
        page.heading("Ranking");
        page.paragraph("Each estimator's RMSE over that of " + ranks.get(0).estimator() + ", as a geometric mean of "
                + Words.count(ranks.get(0).scenarios(), "scenario")
                + ". A ratio within two Monte Carlo errors of 1 may be chance.");
        List<String> unranked = new ArrayList<>(result.estimators());
        ranks.forEach(rank -> unranked.remove(rank.estimator()));
        if (!unranked.isEmpty()) {
            page.paragraph("Left out for want of an RMSE above 0: " + Words.join(unranked, "and") + ".");
        }
        page.table(StudyTables.ranking(ranks));
        add("ranking", plots.ranking(), "Bars reach two Monte Carlo errors to each side.");
    }

    private void addFigures(StudyPlots plots, Facets facets) {
        page.heading("Bias ± RMSE");
        page.paragraph("A point is the bias, and its bar reaches one RMSE to each side. Each panel has its own scale.");
        List<Map.Entry<String, Map<String, List<Scenario>>>> figures = List.copyOf(facets.figures.entrySet());
        for (int i = 0; i < Math.min(MOST_FIGURES, figures.size()); i++) {
            String title = figures.get(i).getKey();
            add("bias-" + (i + 1), plots.bias(title, figures.get(i).getValue()), "");
            if (facets.isNumeric() && facets.positions.size() >= POSITIONS_FOR_A_CURVE) {
                add("rmse-" + (i + 1), plots.rmse(title, figures.get(i).getValue()), "");
            }
        }
        if (figures.size() > MOST_FIGURES) {
            page.warning("These are the first " + MOST_FIGURES + " of " + figures.size()
                    + " figures. summary.csv has every scenario.");
        }
    }

    private void addTables() {
        if (result.scenarios().size() > StudyTables.MOST_ROWS) {
            page.warning("The tables show the first " + Words.count(StudyTables.MOST_ROWS, "scenario")
                    + ". summary.csv has all.");
        }
        if (result.estimators().size() == 1) {
            page.heading("True error").paragraph("The mean over the replicates, by which to compare models.");
            page.table(StudyTables.of(result, Summary::truth, row -> Double.NaN, Double.NaN));
        }
        page.heading("RMSE").paragraph("With Monte Carlo errors. The least in each row is marked.");
        page.table(StudyTables.of(result, Summary::rmse, Summary::rmseMcse, 0));
        page.heading("Bias").paragraph("With Monte Carlo errors. The nearest to 0 in each row is marked.");
        page.table(StudyTables.of(result, Summary::bias, Summary::biasMcse, 0));
        if (result.summaries().stream().anyMatch(row -> row.coverage() >= 0)) {
            page.heading("Coverage").paragraph("The fraction of an estimator's intervals that held the true error.");
            page.table(StudyTables.of(result, Summary::coverage, row -> Double.NaN, Double.NaN));
            page.heading("Width").paragraph("The mean width of an estimator's intervals.");
            page.table(StudyTables.of(result, Summary::width, row -> Double.NaN, Double.NaN));
        }
    }

    private void addProvenance() {
        Map<String, List<String>> brief = new LinkedHashMap<>();
        Map<String, List<String>> specs = new LinkedHashMap<>();
        result.provenance().forEach((name, values) -> {
            List<String> shown = new ArrayList<>(values.subList(0, Math.min(MOST_SPECS, values.size())));
            if (values.size() > MOST_SPECS) {
                shown.add("and " + (values.size() - MOST_SPECS) + " more, in manifest.json");
            }
            (values.size() > 6 ? specs : brief).put(name, shown);
        });
        page.heading("Provenance").facts(brief);
        specs.forEach((name, values) ->
                page.folded("The specs of the " + name, inside -> inside.facts(Map.of(name, values))));
    }

    private void add(String name, Figure figure, String caption) {
        String svg = figure.svg();
        svgFiles.put(name, svg);
        page.drawn(svg, caption);
    }
}
