package org.genresub.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import org.genresub.data.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The table on which a model is assessed, which may also have times and subgroups. */
public final class InputOptions extends SampleOptions {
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

    @Override
    TableReader reader() {
        TableReader reader = super.reader().withSubgroups(CommaList.split(subgroups));
        return time == null ? reader : reader.withTime(time);
    }
}
