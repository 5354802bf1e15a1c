package org.genresub.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Task;
import org.genresub.core.plugin.Registry;
import org.genresub.data.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads a table, runs the estimators on each model, and prints what they say. */
@Command(
        name = "estimate",
        sortOptions = false,
        description = "Estimates each model's error on new data from one table.")
final class EstimateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--target",
            required = true,
            paramLabel = "COL[,COL...]",
            description = "The column to predict. With several, their errors are also summed.")
    private List<String> targets = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "SPEC",
            description = "A model; repeat it to rank several. Default: polynomial(degree=1), or lda for classes.")
    private List<String> models = new ArrayList<>();

    @Option(names = "--loss", paramLabel = "SPEC", description = "Default: squared, or zero-one for classes.")
    private @Nullable String loss;

    @Option(
            names = "--estimator",
            paramLabel = "SPEC",
            description = "An estimator; repeatable. Default: a recommended one, and others to compare.")
    private List<String> estimators = new ArrayList<>();

    @Option(
            names = "--integrator",
            paramLabel = "SPEC",
            description = "The integrator of each estimator that does not name its own. Default: auto.")
    private @Nullable String integrator;

    @Option(
            names = "--task",
            paramLabel = "TASK",
            description = "regression or classification. Default: classification if the target is text.")
    private @Nullable Task task;

    @Option(
            names = "--group",
            paramLabel = "COL",
            description = "Rows that share this column's value stay together in resampling.")
    private @Nullable String group;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness. Default: 1.")
    private long seed = 1;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table, json or csv. Default: table.")
    private Format format = Format.TABLE;

    @Option(names = "--contributions", description = "Adds each row's contribution to the JSON.")
    private boolean contributions;

    @Mixin
    private final ReportOption report = new ReportOption();

    @Mixin
    private final ThreadOptions threads = new ThreadOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions().preloading();

    @Mixin
    private final InputOptions input = new InputOptions();

    EstimateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (contributions && format != Format.JSON) {
            throw new BadInputException("--contributions needs --format json.");
        }
        targets = CommaList.split(targets);
        report.check(input.file());
        Warnings warnings = new Warnings(terminal);
        Context context = Context.seeded(seed)
                .withThreads(threads.count())
                .withWarningsTo(warnings)
                .withSharedWork();
        Registry registry = plugins.registry();
        Table table = input.read(terminal, targets, group, task, warning -> warnings.accept(warning.message()));
        Plan plan = Plan.of(registry, table.datasets(), models, loss, estimators, integrator, warnings);
        try (Assessor assessor = new Assessor(plan, context)) {
            Assessment assessment = new Assessment(plan, assessor.run(), new Provenance(input.name(), table, seed));
            if (assessment.outcomes().stream()
                    .anyMatch(outcome -> outcome.estimate().isPresent())) {
                switch (format) {
                    case TABLE -> new TableOutput(assessment).lines().forEach(terminal::line);
                    case JSON -> JsonOutput.print(terminal, EstimateJson.of(assessment, warnings.all(), contributions));
                    case CSV -> EstimateCsv.print(terminal, assessment);
                }
                report.write(() -> new EstimateReport(assessment, registry, context, warnings.all()).html());
            }
            return reportFailures(assessment);
        }
    }

    private int reportFailures(Assessment assessment) {
        List<Outcome> failures = assessment.fatalFailures();
        Set<String> told = new HashSet<>();
        for (Outcome failed : failures) {
            if (told.add(failed.model() + failed.reason())) {
                String subject = failed.problem().isEmpty()
                        ? "The model " + failed.model().label()
                        : failed.choice().label() + " on the model "
                                + failed.model().label() + " with the loss "
                                + assessment.plan().loss().spec();
                terminal.error(subject
                        + (targets.size() > 1 ? " for " + failed.sample().targetName() : "") + ": " + failed.reason());
            }
        }
        return failures.stream()
                .flatMap(failed -> failed.failure().stream())
                .mapToInt(Main::status)
                .min()
                .orElse(0);
    }
}
