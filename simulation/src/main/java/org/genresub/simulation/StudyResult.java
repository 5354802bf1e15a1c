package org.genresub.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.support.Checks;
import org.genresub.simulation.internal.run.ShardMerge;
import org.genresub.simulation.internal.store.Manifest;
import org.genresub.simulation.internal.store.PluginHash;
import org.genresub.simulation.internal.store.ResultFolder;
import org.genresub.simulation.internal.store.RowOrder;
import org.genresub.simulation.internal.summary.SummaryCsv;
import org.genresub.simulation.internal.summary.Tally;

/** The results of a study, or of one shard of it. */
public final class StudyResult {
    private final Manifest manifest;
    private final List<Summary> summaries;
    private final List<Rank> ranking;
    private final List<Notice> failures;
    private final List<Notice> warnings;
    private final List<RmseRatio> ratios;
    private final List<RmseRatio> overallRatios;
    private final Outcomes outcomes;

    /** Where the outcomes that hold details are kept. */
    interface Outcomes {
        void forEach(Consumer<Outcome> action);
    }

    StudyResult(Tally tally, Outcomes outcomes) {
        this.outcomes = outcomes;
        ratios = tally.ratios();
        overallRatios = tally.overallRatios();
        manifest = tally.manifest();
        summaries = tally.summaries();
        ranking = tally.ranking();
        failures = tally.failures();
        warnings = tally.warnings();
    }

    /** A folder's outcomes stay on the disk, so that memory does not grow with them. */
    static StudyResult inFolder(Tally tally, Path folder) {
        Manifest made = tally.manifest();
        return new StudyResult(tally, action -> {
            Manifest now = ResultFolder.finished(folder);
            if (made.differenceFrom(now).isPresent() || made.units() != now.units()) {
                throw new BadInputException(folder + " has changed since this result was made. Read it again.");
            }
            ResultFolder.readUnits(folder, now, unit -> unit.forEach(action));
        });
    }

    /**
     * Reads the folder of a finished run. It needs neither the study file nor its plugins.
     *
     * @throws BadInputException if the folder is unfinished or damaged
     */
    public static StudyResult read(Path folder) {
        return read(folder, ResultFolder.finished(folder));
    }

    /**
     * Reads the folder of a finished run, with the estimator of this label as the baseline. The folder is left as it is.
     *
     * @since 1.3.0
     */
    public static StudyResult read(Path folder, String baseline) {
        return read(folder, ResultFolder.finished(folder).withBaseline(baseline));
    }

    private static StudyResult read(Path folder, Manifest manifest) {
        Tally tally = new Tally(manifest);
        ResultFolder.readUnits(folder, manifest, tally::add);
        return inFolder(tally, folder);
    }

    /**
     * Joins the folders of all shards of a study into {@code out}, which then is what one run would have written.
     *
     * @throws BadInputException if shards overlap, are missing or unfinished, or come from different studies
     */
    public static StudyResult merge(List<Path> shards, Path out) {
        return inFolder(ShardMerge.run(shards, out, null), out);
    }

    /**
     * Joins the folders of all shards of a study, with the estimator of this label as the baseline.
     *
     * @since 1.3.0
     */
    public static StudyResult merge(List<Path> shards, Path out, String baseline) {
        return inFolder(ShardMerge.run(shards, out, baseline), out);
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
        return summaries.get(index(scenario, estimator));
    }

    /**
     * Returns the label of the estimator that the others are set against, if one was named.
     *
     * @since 1.3.0
     */
    public Optional<String> baseline() {
        return Optional.ofNullable(manifest.baseline());
    }

    /**
     * Returns each other estimator's RMSE over the baseline's, as a geometric mean over the scenarios; none without a baseline.
     *
     * @since 1.3.0
     */
    public List<RmseRatio> ratios() {
        return overallRatios.stream()
                .filter(ratio -> !ratio.estimator().equals(manifest.baseline()))
                .toList();
    }

    /**
     * Returns one estimator's RMSE over the baseline's in the scenario with this number.
     *
     * @throws BadInputException if there is no baseline
     * @since 1.3.0
     */
    public RmseRatio ratio(int scenario, String estimator) {
        if (ratios.isEmpty()) {
            throw new BadInputException("The study has no baseline. Name one in the study, or on reading its folder.");
        }
        return ratios.get(index(scenario, estimator));
    }

    /**
     * Returns an estimator's outcome in each replicate of one scenario, with its details. The result of a folder reads them
     * from there.
     *
     * @throws BadInputException if the study does not {@linkplain StudyBuilder#details keep this estimator's details}
     * @since 1.3.0
     */
    public List<Outcome> details(int scenario, String estimator) {
        Summary row = summary(scenario, estimator);
        if (!manifest.order().detailed().contains(estimator)) {
            throw new BadInputException("The study does not keep the details of " + estimator + ". Run it with "
                    + Setting.of("details", estimator) + ".");
        }
        List<Outcome> found = new ArrayList<>(row.replicates());
        outcomes.forEach(outcome -> {
            if (outcome.scenario() == scenario && outcome.estimator().equals(estimator)) {
                found.add(outcome);
            }
        });
        return Collections.unmodifiableList(found);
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
        return SummaryCsv.of(manifest, summaries, ratios, overallRatios);
    }

    /** Returns a table of each estimator's bias, RMSE and ratio to a baseline in each scenario, and then any failures and warnings. */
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
                    "  %-" + width + "s  bias %10s ± %-9s  RMSE %9s ± %s%s\n",
                    Escape.terminal(row.estimator()),
                    Numbers.rounded(row.bias(), 3),
                    Numbers.rounded(row.biasMcse(), 2),
                    Numbers.rounded(row.rmse(), 3),
                    Numbers.rounded(row.rmseMcse(), 2),
                    baseline()
                            .filter(label -> !label.equals(row.estimator()))
                            .map(label -> "  over " + Escape.terminal(label) + "'s "
                                    + ratio(row.scenario().number(), row.estimator()))
                            .orElse("")));
        }
        ratios().forEach(ratio -> text.append(Escape.terminal(
                        "RMSE of " + ratio.estimator() + " over " + manifest.baseline() + "'s, overall: " + ratio))
                .append('\n'));
        failures.forEach(notice -> text.append("failed: ")
                .append(Escape.terminal(notice.toString()))
                .append('\n'));
        warnings.forEach(notice -> text.append("warning: ")
                .append(Escape.terminal(notice.toString()))
                .append('\n'));
        return text.toString();
    }

    private int index(int scenario, String estimator) {
        RowOrder.requireEstimator("", estimator, estimators());
        Checks.between("The scenario", scenario, 1, manifest.order().setups().size());
        return (scenario - 1) * estimators().size() + estimators().indexOf(estimator);
    }

    private List<String> distinct(Function<RowOrder.Setup, String> spec) {
        return manifest.order().setups().stream().map(spec).distinct().toList();
    }
}
