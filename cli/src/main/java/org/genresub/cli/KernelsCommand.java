package org.genresub.cli;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.genresub.assessment.internal.output.AssessmentJson;
import org.genresub.assessment.internal.output.JsonOutput;
import org.genresub.assessment.internal.result.Provenance;
import org.genresub.cli.internal.options.PluginOptions;
import org.genresub.cli.internal.options.TableOptions;
import org.genresub.cli.internal.options.ThreadOptions;
import org.genresub.cli.internal.terminal.Activity;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Part;
import org.genresub.data.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints the matrix K_i of each row, in the units of the data. */
@Command(name = "kernels", sortOptions = false, description = "Prints the kernel of each row, in the data's units.")
final class KernelsCommand implements Runnable {
    /** Above this many columns, diagonal kernels are printed as their diagonals. */
    private static final int LARGEST_PRINTED_DIAGONAL = 50;

    private enum MatrixFormat {
        JSON,
        CSV
    }

    private final Terminal terminal;

    @Option(
            names = "--kernel",
            required = true,
            paramLabel = "SPEC",
            description = "The kernel estimator, such as chi or mpe(scale=none).")
    private String kernel = "";

    @Option(
            names = "--target",
            paramLabel = "COL",
            description = "A column that is no feature. If it holds classes, kernels can be per class.")
    private @Nullable String target;

    @Option(names = "--task", paramLabel = "TASK", description = "classification, if the target's numbers are classes.")
    private @Nullable Task task;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness. Default: 1.")
    private long seed = 1;

    @Option(names = "--format", paramLabel = "FORMAT", description = "json or csv. Default: json.")
    private MatrixFormat format = MatrixFormat.JSON;

    @Mixin
    private final ThreadOptions threads = new ThreadOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Mixin
    private final TableOptions input = new TableOptions();

    KernelsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (task != null && target == null) {
            throw new BadInputException("--task describes the target. Add --target, or leave --task out.");
        }
        Set<String> warnings = new LinkedHashSet<>();
        Table table;
        Part<KernelEstimator> part;
        Kernels kernels;
        try (Activity activity = Activity.on(terminal)) {
            Consumer<Warning> handler = warning -> {
                if (warnings.add(Terminal.withFlags(warning.message()))) {
                    activity.around(() -> terminal.warn(warning.message()));
                }
            };
            Context context = Context.seeded(seed).withThreads(threads.count()).withWarningHandler(handler);
            activity.begin("reading " + input.name());
            table = input.read(terminal, target == null ? List.of() : List.of(target), null, task, handler);
            activity.begin("fitting the kernels");
            Dataset sample = table.datasets().get(0);
            part = plugins.registry().resolve(Kind.KERNEL, kernel, sample.task());
            // Through a measure, so that these are the very kernels that estimate uses with this seed.
            kernels = SmoothingMeasure.ofInputs(part.create())
                    .fit(sample, x -> 0, context)
                    .factors()
                    .orElseThrow()
                    .kernels();
        }
        Dataset sample = table.datasets().get(0);
        KernelMatrices matrices = kernels.matrices()
                .orElseThrow(() -> new BadInputException("The kernel " + part.spec() + " has no matrices to print."));
        boolean diagonals = matrices.isDiagonal() && matrices.dimension() > LARGEST_PRINTED_DIAGONAL;
        if (format == MatrixFormat.CSV) {
            printCsv(sample, matrices, diagonals);
            return;
        }
        JsonObject json = new JsonObject();
        json.addProperty("format", JsonOutput.FORMAT);
        json.addProperty("rows", sample.rows());
        json.add("columns", JsonOutput.of(sample.columnNames()));
        json.addProperty("kernel", part.spec());
        json.add("details", JsonOutput.of(kernels.details()));
        json.add("warnings", JsonOutput.of(warnings));
        json.add(
                "provenance",
                AssessmentJson.provenance(new Provenance(input.name(), Optional.of(table), seed, Optional.empty())));
        JsonOutput.print(terminal.out(), json, out -> writeMatrices(out, matrices, diagonals));
    }

    private static void writeMatrices(JsonWriter out, KernelMatrices matrices, boolean diagonals) throws IOException {
        out.name(diagonals ? "variances" : "kernels").beginArray();
        for (int row = 0; row < matrices.rows(); row++) {
            out.jsonValue(
                    diagonals
                            ? JsonOutput.inline(matrices.variances(row))
                            : Arrays.stream(matrices.matrix(row))
                                    .map(JsonOutput::inline)
                                    .collect(Collectors.joining(", ", "[", "]")));
        }
        out.endArray();
    }

    /** One line for each row, with its matrix's entries row by row. */
    private void printCsv(Dataset sample, KernelMatrices matrices, boolean diagonals) {
        List<String> header = new ArrayList<>(List.of("row"));
        for (String first : sample.columnNames()) {
            (diagonals ? List.of(first) : sample.columnNames()).forEach(second -> header.add(first + ":" + second));
        }
        terminal.out().print(Escape.csvLine(header));
        for (int row = 0; row < sample.rows(); row++) {
            DoubleStream entries = diagonals
                    ? Arrays.stream(matrices.variances(row))
                    : Arrays.stream(matrices.matrix(row)).flatMapToDouble(Arrays::stream);
            terminal.out()
                    .print(entries.mapToObj(Double::toString)
                            .collect(Collectors.joining(",", sample.rowNumber(row) + ",", "\n")));
        }
    }
}
