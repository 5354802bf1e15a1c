package org.genresub.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.data.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A training table: how to read it, and its weights, counts and unlabelled rows. */
public class SampleOptions extends TableOptions {
    @Option(
            names = "--weight",
            paramLabel = "COL",
            description = "Each row's weight in the loss, the metrics and the built-in fits.")
    private @Nullable String weight;

    @Option(
            names = "--count",
            paramLabel = "COL",
            description = "For how many equal rows each row stands, as in a table of frequencies.")
    private @Nullable String count;

    @Option(
            names = "--unlabelled",
            paramLabel = "FILE",
            description = "Rows without a target, such as those about to be predicted.")
    private @Nullable String unlabelled;

    /** The files that are read. */
    public List<Path> files() {
        return Stream.concat(file().stream(), Stream.ofNullable(unlabelled).map(TableOptions::path))
                .toList();
    }

    @Override
    TableReader reader() {
        if (STANDARD_INPUT.equals(unlabelled)) {
            throw new BadInputException("--unlabelled cannot be standard input. Name a file.");
        }
        TableReader reader = super.reader();
        reader = weight == null ? reader : reader.withWeight(weight);
        reader = count == null ? reader : reader.withCount(count);
        return unlabelled == null ? reader : reader.withUnlabelled(path(unlabelled));
    }
}
