package org.genresub.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.Comparisons;
import org.genresub.assessment.internal.output.AssessmentCsv;
import org.genresub.assessment.internal.output.AssessmentJson;
import org.genresub.assessment.internal.output.AssessmentText;
import org.genresub.assessment.internal.output.HeldOutCsv;
import org.genresub.assessment.internal.output.JsonOutput;
import org.genresub.assessment.internal.output.ResultAssessment;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.cli.internal.options.CommaList;
import org.genresub.cli.internal.options.InputOptions;
import org.genresub.cli.internal.options.OutputFiles;
import org.genresub.cli.internal.options.PluginOptions;
import org.genresub.cli.internal.options.ReportOption;
import org.genresub.cli.internal.options.ThreadOptions;
import org.genresub.cli.internal.terminal.Activity;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.BadInputException;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.internal.io.AtomicFile;
import org.genresub.core.internal.text.Words;
import org.genresub.data.Table;
import org.genresub.report.internal.assessment.AssessmentReport;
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
            description =
                    "A model; repeat it to rank several. A list, as in knn(k=[1,3,5]), searches a grid. Default: polynomial(degree=1), or lda for classes.")
    private List<String> models = new ArrayList<>();

    @Option(
            names = "--reference",
            paramLabel = "SPEC",
            description = "The model that all others are compared with. Default: the best.")
    private @Nullable String reference;

    @Option(names = "--loss", paramLabel = "SPEC", description = "Default: squared, or zero-one for classes.")
    private @Nullable String loss;

    @Option(
            names = "--metric",
            paramLabel = "SPEC",
            description = "A figure to report; repeatable. Default: rmse, mae and r2, or accuracy, auc and brier.")
    private List<String> metrics = new ArrayList<>();

    @Option(
            names = "--positive",
            paramLabel = "LABEL",
            description = "The class that sensitivity and specificity are about. Default: the second of two.")
    private @Nullable String positive;

    @Option(
            names = "--threshold",
            paramLabel = "P",
            description = "The probability from which a row counts as positive. Default: the model decides.")
    private @Nullable Double threshold;

    @Option(
            names = "--level",
            paramLabel = "SHARE",
            description = "The intervals' level, from 0.5 to 0.99. Default: 0.9.")
    private double level = 0.9;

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

    @Option(
            names = "--verbose",
            description = "Adds more estimators, why they differ, each of many models, and the full specs.")
    private boolean verbose;

    @Option(names = "--contributions", description = "Adds each row's contribution to the JSON.")
    private boolean contributions;

    @Option(
            names = "--held-out",
            paramLabel = "FILE",
            description = "Also writes each row's held-out prediction by each model, as CSV.")
    private @Nullable Path heldOut;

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
        report.check(input.files());
        if (heldOut != null) {
            OutputFiles.check("--held-out", heldOut, input.files());
            if (report.goesTo(heldOut)) {
                throw new BadInputException("--held-out and --report name the same file. Give each its own.");
            }
        }
        Assessment assessment;
        try (Activity activity = Activity.on(terminal)) {
            Consumer<Warning> warnings = warning -> activity.around(() -> terminal.warn(warning.message()));
            int threadCount = threads.count();
            activity.begin("reading " + input.name());
            Table table = input.read(terminal, CommaList.split(targets), group, task, warnings);
            assessment = assessor(table)
                    .withThreads(threadCount)
                    .withWarningHandler(warnings)
                    .withProgress(activity::begin)
                    .run();
        }
        AssessmentResult result = ResultAssessment.resultOf(assessment);
        switch (format) {
            case TABLE -> terminal.out().print(AssessmentText.of(result, verbose, Terminal::withFlags) + "\n");
            case JSON ->
                JsonOutput.print(
                        terminal.out(), new AssessmentJson(result, contributions, Terminal::withFlags).whole());
            case CSV -> terminal.out().print(AssessmentCsv.of(result, Terminal::withFlags));
        }
        report.write(() -> AssessmentReport.html(result, report.showsValues(), Terminal::withFlags));
        int status = assessment.failures().stream()
                .mapToInt(failure -> Main.report(terminal, failure))
                .min()
                .orElse(0);
        if (heldOut != null) {
            writeHeldOut(result, heldOut);
        }
        return status;
    }

    private static void writeHeldOut(AssessmentResult result, Path file) {
        boolean none = HeldOutCsv.isEmpty(result);
        if (!none) {
            AtomicFile.write(file, out -> HeldOutCsv.write(result, out));
        }
        List<String> lacking = HeldOutCsv.lacking(result);
        if (none || !lacking.isEmpty()) {
            throw new BadInputException("No estimator held rows out"
                    + (none
                            ? ", so " + file + " was not written."
                            : " for " + Words.join(lacking, "and") + ", so " + file + " has only the other models.")
                    + " Add one that does, such as --estimator cv or --estimator stand-in, or leave out --held-out.");
        }
    }

    private Assessor assessor(Table table) {
        Assessor assessor = Assessor.of(table)
                .withName(input.name())
                .withRegistry(plugins.registry())
                .withSeed(seed)
                .withLevel(level)
                .withComparisons(
                        verbose || format != Format.TABLE || report.isWanted() ? Comparisons.ALL : Comparisons.USUAL)
                .withModelPicture(report.showsValues());
        for (String spec : models) {
            assessor = assessor.withModel(spec);
        }
        for (String spec : metrics) {
            assessor = assessor.withMetric(spec);
        }
        for (String spec : estimators) {
            assessor = assessor.withEstimator(spec);
        }
        assessor = reference == null ? assessor : assessor.withReference(reference);
        assessor = loss == null ? assessor : assessor.withLoss(loss);
        assessor = integrator == null ? assessor : assessor.withIntegrator(integrator);
        assessor = threshold == null ? assessor : assessor.withThreshold(threshold);
        return positive == null ? assessor : assessor.withPositive(positive);
    }
}
