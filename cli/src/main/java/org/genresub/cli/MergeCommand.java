package org.genresub.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.genresub.cli.internal.options.StudyOptions;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.simulation.StudyResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Joins the folders of a study's shards. */
@Command(name = "merge", description = "Joins the folders of all shards of a study into one result.")
final class MergeCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The folder of each shard, in any order.")
    private List<Path> shards = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the joined results.")
    private Path out = Path.of("");

    @Option(names = "--baseline", paramLabel = "LABEL", description = StudyOptions.BASELINE)
    private @Nullable String baseline;

    MergeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        StudyOutput.finish(
                terminal,
                baseline == null ? StudyResult.merge(shards, out) : StudyResult.merge(shards, out, baseline),
                out);
    }
}
