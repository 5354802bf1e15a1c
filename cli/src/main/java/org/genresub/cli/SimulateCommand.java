package org.genresub.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genresub.cli.internal.ClusterProvider;
import org.genresub.cli.internal.options.PluginOptions;
import org.genresub.cli.internal.options.StudyOptions;
import org.genresub.cli.internal.options.ThreadOptions;
import org.genresub.cli.internal.terminal.ProgressLine;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Words;
import org.genresub.simulation.Simulation;
import org.genresub.simulation.Study;
import org.genresub.simulation.StudyResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a study into a folder, or one replicate of it onto standard output. */
@Command(
        name = "simulate",
        description =
                "Runs a simulation study. The same command resumes one that was stopped, or adds the estimators that its file has gained.",
        sortOptions = false)
final class SimulateCommand implements Runnable {
    private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    private final Terminal terminal;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for summary.csv, replicates.csv, manifest.json, report.html and plots.")
    private @Nullable Path out;

    @Mixin
    private final StudyOptions options = new StudyOptions();

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Runs share I of N, counted from 1; 'merge' joins them.")
    private @Nullable String shard;

    @Option(
            names = "--rerun",
            paramLabel = "R",
            description = "Runs replicate R alone and prints its rows, in place of --out.")
    private @Nullable Integer rerun;

    @Option(names = "--scenario", paramLabel = "S", description = "Limits --rerun to the scenario with this number.")
    private @Nullable Integer scenario;

    @Mixin
    private final ThreadOptions threads = new ThreadOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    SimulateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (rerun != null
                && (out != null
                        || shard != null
                        || command.commandLine().getParseResult().hasMatchedOption("--baseline"))) {
            throw new BadInputException(
                    "--rerun prints one replicate and writes nothing. Leave out --out, --shard and --baseline.");
        }
        if (rerun == null && scenario != null) {
            throw new BadInputException("--scenario goes with --rerun R, which names the replicate.");
        }
        Study study = options.study();
        Simulation simulation = Simulation.of(study)
                .withRegistry(plugins.registry())
                .withThreads(threads.count())
                .withCommandsAllowed(options.commandsAllowed());
        if (rerun != null) {
            terminal.out()
                    .print(study.toCsv(
                            scenario == null ? simulation.compute(rerun) : simulation.rerun(scenario, rerun)));
            return;
        }
        if (out == null) {
            throw new BadInputException("Name a folder for the results with --out DIR.");
        }
        StudyResult result;
        try (ClusterProvider.Session cluster = cluster(study);
                ProgressLine progress = ProgressLine.on(terminal.err())) {
            result = sharded(cluster == null ? simulation : simulation.withCluster(cluster))
                    .withProgress(progress)
                    .run(out);
        }
        StudyOutput.finish(terminal, result, out);
    }

    private ClusterProvider.@Nullable Session cluster(Study study) {
        Optional<ClusterProvider> provider =
                ServiceLoader.load(ClusterProvider.class).findFirst();
        if (provider.isEmpty()) {
            return null;
        }
        CommandLine.ParseResult given = command.commandLine().getParseResult();
        if (given.hasMatchedOption("--threads")) {
            throw new BadInputException("On a cluster, its own settings decide the threads. Leave out --threads.");
        }
        return provider.get()
                .open(study, given.matchedOptionValue("--plugin-path", List.of()), options.commandsAllowed());
    }

    private Simulation sharded(Simulation simulation) {
        if (shard == null) {
            return simulation;
        }
        Matcher parts = SHARD.matcher(shard);
        if (!parts.matches()) {
            throw new BadInputException("--shard takes I/N, such as 2/8, not '" + Words.clip(shard) + "'.");
        }
        return simulation.withShard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }
}
