package org.genresub.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.genresub.simulation.internal.run.ShardMerge;
import org.genresub.simulation.internal.store.Manifest;
import org.genresub.simulation.internal.store.PluginHash;
import org.genresub.simulation.internal.store.ResultFolder;
import org.genresub.simulation.internal.store.RowFormat;
import org.genresub.simulation.internal.store.RowOrder;
import org.genresub.simulation.internal.store.RowReader;
import org.genresub.simulation.internal.summary.SummaryCsv;
import org.genresub.simulation.internal.summary.Tally;

/** The results of a study, or of one shard of it. */
public final class StudyResult {
    private final Manifest manifest;
    private final List<Summary> summaries;
    private final List<Rank> ranking;
    private final List<Notice> failures;
    private final List<Notice> warnings;

    StudyResult(Tally tally) {
        manifest = tally.manifest();
        summaries = tally.summaries();
        ranking = tally.ranking();
        failures = tally.failures();
        warnings = tally.warnings();
    }

    /**
     * Reads the folder of a finished run. It needs neither the study file nor its plugins.
     *
     * @throws BadInputException if the folder is unfinished or damaged
     */
    public static StudyResult read(Path folder) {
        Manifest manifest = ResultFolder.finished(folder);
        Tally tally = new Tally(manifest);
        try (RowReader reader =
                new RowReader(folder.resolve(ResultFolder.ROWS), manifest, new RowFormat(manifest.order()))) {
            for (long unit = 0; unit < manifest.units(); unit++) {
                tally.add(reader.require());
            }
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + folder + ": " + Failures.describe(e), e);
        }
        return new StudyResult(tally);
    }

    /**
     * Joins the folders of all shards of a study into {@code out}, which then is what one run would have written.
     *
     * @throws BadInputException if shards overlap, are missing or unfinished, or come from different studies
     */
    public static StudyResult merge(List<Path> shards, Path out) {
        return new StudyResult(ShardMerge.run(shards, out));
    }

    /** Returns the study's name. */
    public String name() {
        return manifest.name();
    }

    /** Returns what the study is about; it may be empty. */
    public String description() {
        return manifest.description();
    }

    /** Returns the scenarios. */
    public List<Scenario> scenarios() {
        return manifest.order().setups().stream().map(RowOrder.Setup::scenario).toList();
    }

    /** Returns the estimators' labels in the study's order. */
    public List<String> estimators() {
        return manifest.order().estimators();
    }

    /** Returns the rows of {@code summary.csv}: by scenario, then by estimator. */
    public List<Summary> summaries() {
        return summaries;
    }

    /** Returns how one estimator did in the scenario with this number. */
    public Summary summary(int scenario, String estimator) {
        int column = estimators().indexOf(estimator);
        if (column < 0) {
            throw new BadInputException("The study has no estimator '" + Words.clip(estimator) + "'."
                    + Words.suggest(estimator, estimators()));
        }
        Checks.between("The scenario", scenario, 1, manifest.order().setups().size());
        return summaries.get((scenario - 1) * estimators().size() + column);
    }

    /** Returns the estimators from best to worst. One that always failed, or was always exact, is left out. */
    public List<Rank> ranking() {
        return ranking;
    }

    /** Returns why estimates failed, each cause once. */
    public List<Notice> failures() {
        return failures;
    }

    /** Returns what learners and estimators warned of, each warning once. */
    public List<Notice> warnings() {
        return warnings;
    }

    /** Returns the versions, the plugins, the seed, the replicates and each part's distinct full specs, under headings. */
    public Map<String, List<String>> provenance() {
        Map<String, List<String>> facts = new LinkedHashMap<>();
        facts.put("genresub", List.of(manifest.version()));
        facts.put("Java", List.of(manifest.java()));
        List<PluginHash> plugins = manifest.plugins();
        if (plugins != null && !plugins.isEmpty()) {
            facts.put("plugins", plugins.stream().map(PluginHash::toString).toList());
        }
        facts.put("seed", List.of(Long.toString(manifest.seed())));
        facts.put("replicates", List.of(Integer.toString(manifest.replicates())));
        if (manifest.shard().count() > 1) {
            facts.put("shard", List.of(manifest.shard().toString()));
        }
        facts.put("generator", distinct(RowOrder.Setup::generator));
        facts.put("model", distinct(RowOrder.Setup::model));
        facts.put(manifest.order().estimand().name(), distinct(RowOrder.Setup::estimand));
        for (int k = 0; k < estimators().size(); k++) {
            int column = k;
            facts.put(
                    "estimator " + estimators().get(k),
                    distinct(setup -> setup.estimators().get(column)));
        }
        return Collections.unmodifiableMap(facts);
    }

    /** Returns the text of {@code summary.csv}. */
    public String toCsv() {
        return SummaryCsv.of(manifest.order().settings(), summaries);
    }

    /** Returns a table of each estimator's bias and RMSE in each scenario, and then any failures and warnings. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        int width = estimators().stream().mapToInt(String::length).max().orElse(1);
        for (Summary row : summaries) {
            if (row.estimator().equals(estimators().get(0))) {
                text.append(Escape.terminal(row.scenario().toString())).append('\n');
            }
            text.append(String.format(
                    Locale.ROOT,
                    "  %-" + width + "s  bias %10s ± %-9s  RMSE %9s ± %s\n",
                    Escape.terminal(row.estimator()),
                    Numbers.rounded(row.bias(), 3),
                    Numbers.rounded(row.biasMcse(), 2),
                    Numbers.rounded(row.rmse(), 3),
                    Numbers.rounded(row.rmseMcse(), 2)));
        }
        failures.forEach(notice -> text.append("failed: ")
                .append(Escape.terminal(notice.toString()))
                .append('\n'));
        warnings.forEach(notice -> text.append("warning: ")
                .append(Escape.terminal(notice.toString()))
                .append('\n'));
        return text.toString();
    }

    private List<String> distinct(Function<RowOrder.Setup, String> spec) {
        return manifest.order().setups().stream().map(spec).distinct().toList();
    }
}
