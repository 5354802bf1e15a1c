package org.genresub.cli;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.Assessor;
import org.genresub.cli.internal.options.CommaList;
import org.genresub.cli.internal.options.OutputFiles;
import org.genresub.cli.internal.options.PluginOptions;
import org.genresub.cli.internal.options.SampleOptions;
import org.genresub.cli.internal.options.ThreadOptions;
import org.genresub.cli.internal.terminal.Activity;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.internal.io.AtomicFile;
import org.genresub.core.internal.table.FeatureCsv;
import org.genresub.core.internal.text.Words;
import org.genresub.core.plugin.Kind;
import org.genresub.data.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the artificial test set of a table. */
@Command(
        name = "draw",
        sortOptions = false,
        description = {"Writes a table's artificial test rows as CSV, with a weight for each.", DrawCommand.CAUTION})
final class DrawCommand implements Callable<Integer> {
    static final String CAUTION =
            "These rows are not anonymous: they lie close to the real ones. They are for testing a model, and not for training on.";

    private final Terminal terminal;

    @Option(names = "--target", required = true, paramLabel = "COL", description = "The column to predict.")
    private String target = "";

    @Option(names = "--out", paramLabel = "FILE", description = "Where the rows go. Default: standard output.")
    private @Nullable Path file;

    @Option(
            names = "--estimator",
            paramLabel = "SPEC",
            description = "The estimator whose rows they are. Default: conditional.")
    private @Nullable String estimator;

    @Option(
            names = "--task",
            paramLabel = "TASK",
            description = "regression or classification. Default: classification if the target is text.")
    private @Nullable Task task;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness. Default: 1.")
    private long seed = 1;

    @Mixin
    private final ThreadOptions threads = new ThreadOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions().preloading();

    @Mixin
    private final SampleOptions input = new SampleOptions();

    DrawCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<String> targets = CommaList.split(List.of(target));
        if (targets.size() != 1) {
            throw new BadInputException(
                    "Rows are drawn for one target. Give --target one column, and --exclude any other.");
        }
        if (file != null) {
            OutputFiles.check("--out", file, input.files());
        }
        Dataset rows;
        try (Activity activity = Activity.on(terminal)) {
            Consumer<Warning> warnings = warning -> activity.around(() -> terminal.warn(warning.message()));
            int threadCount = threads.count();
            activity.begin("reading " + input.name());
            Table table = input.read(terminal, targets, null, task, warnings);
            Assessor assessor = Assessor.of(table)
                    .withRegistry(plugins.registry())
                    .withSeed(seed)
                    .withThreads(threadCount)
                    .withWarningHandler(warnings);
            activity.begin("drawing rows");
            rows = estimator == null
                    ? assessor.scorer().artificialRows()
                    : drawnBy(estimator, assessor, table.datasets().get(0));
        }
        String weight = weightName(rows);
        if (file == null) {
            FeatureCsv.write(rows, weight, terminal.out());
        } else {
            AtomicFile.write(file, out -> FeatureCsv.write(rows, weight, out));
        }
        terminal.note(
                "Drew " + Words.count(rows.rows(), "row") + ". Weight each by the column " + weight + ". " + CAUTION);
        return 0;
    }

    /** An estimator that tests on the table's own rows would hand those out as artificial ones. */
    private Dataset drawnBy(String spec, Assessor assessor, Dataset sample) {
        if (!plugins.registry().create(Kind.ESTIMATOR, spec, sample.task()).refits()) {
            Dataset rows = assessor.withEstimator(spec).scorer().artificialRows();
            Set<List<Object>> real = cells(sample).collect(Collectors.toSet());
            if (!cells(rows).allMatch(real::contains)) {
                return rows;
            }
        }
        throw new BadInputException(
                "The estimator " + Words.clip(spec)
                        + " tests on the table's own rows, and makes no artificial ones. Leave out --estimator, or name one such as conditional or bolstered.");
    }

    private static Stream<List<Object>> cells(Dataset rows) {
        return IntStream.range(0, rows.rows()).mapToObj(row -> List.of(Doubles.asList(rows.x(row)), rows.y(row)));
    }

    /** One that no other column has. */
    private static String weightName(Dataset rows) {
        List<String> taken = Stream.concat(rows.features().stream().map(Feature::name), Stream.of(rows.targetName()))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        return Stream.iterate("weight", name -> "row_" + name)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }
}
