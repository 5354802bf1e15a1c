package org.genresub.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.data.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The table on which a model is assessed: how to read it, and its weights, counts, times and unlabelled rows. */
public final class InputOptions extends TableOptions {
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
            names = "--time",
            paramLabel = "COL",
            description = "Numbers or dates. Cross-validation then fits on the past and tests on what follows.")
    private @Nullable String time;

    @Option(
            names = "--by",
            paramLabel = "COL",
            description =
                    "Adds the figures for each label of this column; repeatable. To keep it from the model, also --exclude it.")
    private List<String> subgroups = new ArrayList<>();

    @Option(
            names = "--unlabelled",
            paramLabel = "FILE",
            description = "Rows without a target, such as those about to be predicted.")
    private @Nullable String unlabelled;

    @Override
    TableReader reader() {
        if (STANDARD_INPUT.equals(unlabelled)) {
            throw new BadInputException("--unlabelled cannot be standard input. Name a file.");
        }
        TableReader reader = super.reader().withSubgroups(CommaList.split(subgroups));
        reader = weight == null ? reader : reader.withWeight(weight);
        reader = count == null ? reader : reader.withCount(count);
        reader = time == null ? reader : reader.withTime(time);
        return unlabelled == null ? reader : reader.withUnlabelled(path(unlabelled));
    }
}
