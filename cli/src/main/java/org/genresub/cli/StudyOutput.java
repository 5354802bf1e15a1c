package org.genresub.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.TextTable;
import org.genresub.core.internal.text.Words;
import org.genresub.report.Reports;
import org.genresub.simulation.Rank;
import org.genresub.simulation.RmseRatio;
import org.genresub.simulation.StudyResult;
import org.genresub.simulation.Summary;

/** What follows a finished study: its report, its notices, and its ratios or its ranking on the terminal. */
final class StudyOutput {
    /** About a screen. */
    private static final int MOST_RATIO_LINES = 40;

    private StudyOutput() {}

    static void finish(Terminal terminal, StudyResult result, Path folder) {
        result.warnings().forEach(notice -> terminal.warn(notice.toString()));
        result.failures().forEach(notice -> terminal.warn("Failed: " + notice));
        long estimates =
                result.summaries().stream().mapToLong(Summary::replicates).sum();
        long failures = result.summaries().stream().mapToLong(Summary::failures).sum();
        if (estimates == 0) {
            terminal.warn("This shard has no replicates, since there are more shards than replicates.");
        } else if (failures == estimates) {
            throw new GenresubException(
                    "Every estimate failed. Mend the cause above, and run the study into a new folder.");
        } else if (failures > 0) {
            terminal.warn(Numbers.count((double) failures) + " of " + Words.count(estimates, "estimate")
                    + " failed. The figures leave them out, and summary.csv counts them."
                    + " '--rerun R --scenario S' runs one again.");
        }
        Path report = Reports.write(result, folder);
        terminal.line(result.name() + ": " + Words.count(result.scenarios().size(), "scenario") + ", "
                + Words.count(result.summaries().get(0).replicates(), "replicate"));
        if (!result.ratios().isEmpty()) {
            printRatios(terminal, result);
        } else if (!printModels(terminal, result)) {
            printRanking(terminal, result.ranking());
        }
        terminal.line("");
        terminal.line("Summary: " + folder.resolve("summary.csv"));
        terminal.line("Report:  " + report);
    }

    /** With one estimator and several models, it is the models' true errors that a study compares. */
    private static boolean printModels(Terminal terminal, StudyResult result) {
        Map<String, Map<Map<String, String>, Double>> truths = new LinkedHashMap<>();
        for (Summary row : result.summaries()) {
            Map<String, String> others = new HashMap<>(row.scenario().settings());
            truths.computeIfAbsent(String.valueOf(others.remove("model")), model -> new LinkedHashMap<>())
                    .put(others, row.truth());
        }
        if (result.estimators().size() > 1
                || truths.size() < 2
                || !result.summaries().stream().allMatch(row -> row.truth() > 0)) {
            return false;
        }
        String first = truths.keySet().iterator().next();
        Map<Map<String, String>, Double> base = Objects.requireNonNull(truths.get(first));
        TextTable table = new TextTable("lrr");
        table.add("model", "relative truth", "lower in");
        truths.forEach((model, own) -> {
            double[] logRatios = base.entrySet().stream()
                    .mapToDouble(cell -> Math.log(Objects.requireNonNull(own.get(cell.getKey())) / cell.getValue()))
                    .toArray();
            table.add(
                    model,
                    String.format(Locale.ROOT, "%.3f", Math.exp(Stats.mean(logRatios))),
                    model.equals(first)
                            ? "-"
                            : Arrays.stream(logRatios).filter(log -> log < 0).count() + " of " + base.size());
        });
        terminal.line("");
        table.lines("  ").forEach(terminal::line);
        terminal.line("");
        terminal.line(
                "Each model's mean truth is set against " + first + "'s, as a geometric mean over the other settings.");
        return true;
    }

    private static void printRatios(Terminal terminal, StudyResult result) {
        int scenarios = result.scenarios().size();
        boolean each = scenarios > 1 && result.ratios().size() * (scenarios + 1) <= MOST_RATIO_LINES;
        TextTable table = new TextTable("lll");
        table.add("estimator", "in", "RMSE over " + result.baseline().orElseThrow() + "'s [90% interval]");
        for (RmseRatio overall : result.ratios()) {
            table.add(overall.estimator(), Words.count(overall.scenarios(), "scenario"), overall.toString());
            for (int number = 1; each && number <= scenarios; number++) {
                table.add(
                        "",
                        result.scenarios().get(number - 1).toString(),
                        result.ratio(number, overall.estimator()).toString());
            }
        }
        terminal.line("");
        table.lines("  ").forEach(terminal::line);
        terminal.line("");
        terminal.line("Below 1 is better. Over several scenarios the ratio is a geometric mean"
                + (each || scenarios == 1 ? "." : ", and the summary has each one's."));
    }

    private static void printRanking(Terminal terminal, List<Rank> ranking) {
        if (ranking.isEmpty()) {
            return;
        }
        TextTable table = new TextTable("lrrr");
        table.add("estimator", "relative RMSE", "MC error", "best in");
        for (Rank rank : ranking) {
            table.add(
                    rank.estimator(),
                    String.format(Locale.ROOT, "%.3f", rank.relativeRmse()),
                    rank.mcse() > 0 ? String.format(Locale.ROOT, "%.3f", rank.mcse()) : "-",
                    Integer.toString(rank.wins()));
        }
        terminal.line("");
        table.lines("  ").forEach(terminal::line);
        terminal.line("");
        terminal.line("Relative RMSE is over " + ranking.get(0).estimator() + "'s, as a geometric mean of "
                + Words.count(ranking.get(0).scenarios(), "scenario") + ".");
    }
}
