package org.genresub.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.genresub.core.Task;
import org.genresub.data.Table;
import org.genresub.data.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The table that a command reads, and how to read it. */
final class InputOptions {
    private static final String STANDARD_INPUT = "-";

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A text table or an xlsx workbook; - is standard input.")
    private String file = STANDARD_INPUT;

    @Option(
            names = "--features",
            split = ",",
            paramLabel = "COL",
            description = "The columns to predict from. Default: all others.")
    private List<String> features = new ArrayList<>();

    Table read(
            Terminal terminal,
            List<String> targets,
            @Nullable String group,
            @Nullable Task task,
            Consumer<String> warnings) {
        TableReader reader =
                TableReader.create().withTargets(targets).withFeatures(features).withWarningsTo(warnings);
        reader = group == null ? reader : reader.withGroup(group);
        reader = task == null ? reader : reader.withTask(task);
        Optional<Path> path = file();
        return path.isPresent() ? reader.read(path.get()) : reader.read(terminal.in(), name());
    }

    /** What messages and reports call the table. */
    String name() {
        return file.equals(STANDARD_INPUT) ? "standard input" : file;
    }

    /** The table's file, unless it is standard input. */
    Optional<Path> file() {
        return file.equals(STANDARD_INPUT) ? Optional.empty() : Optional.of(Path.of(file));
    }
}
