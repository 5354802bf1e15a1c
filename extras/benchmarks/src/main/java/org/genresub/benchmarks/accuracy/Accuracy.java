package org.genresub.benchmarks.accuracy;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;
import org.genresub.posterior.conditional.RecommendedEstimator;
import org.genresub.resampling.Resampling;

/**
 * Measures estimators on models of scikit-learn and XGBoost, passed as functions, and on the built-in ones. It writes
 * {@code replicates.csv} for each figure into a folder of its own, which {@link Ratios} reads. Run it in the project's root:
 *
 * <pre>Accuracy STORE OUT FIRST_REPLICATE LAST_REPLICATE SIZE[,SIZE...] TABLE...</pre>
 *
 * <p>The models of other libraries are fitted once and kept in STORE. The property {@code python} names the interpreter.
 */
public final class Accuracy {
    private static final List<String> COLUMNS = List.of(
            "sample",
            "replicate",
            "data",
            "n",
            "model",
            "estimator",
            "truth",
            "estimate",
            "lower",
            "upper",
            "failure",
            "warnings",
            "details");

    private final Registry registry = Registry.load();
    private final Map<String, StringBuilder> results = new TreeMap<>();

    private Accuracy() {}

    public static void main(String[] arguments) throws IOException {
        Accuracy study = new Accuracy();
        try (OutsideModels models = new OutsideModels(Path.of(arguments[0]))) {
            for (String name : Arrays.copyOfRange(arguments, 5, arguments.length)) {
                Path file = Path.of(name);
                Dataset table =
                        TableReader.create().withWarningHandler(warning -> {}).readLastAsTarget(file);
                for (String size : Splitter.on(',').split(arguments[4])) {
                    for (int replicate = Integer.parseInt(arguments[2]);
                            replicate <= Integer.parseInt(arguments[3]);
                            replicate++) {
                        study.measure(
                                MoreFiles.getNameWithoutExtension(file),
                                replicate,
                                models.sample(file, table, Integer.parseInt(size), replicate - 1));
                    }
                }
            }
        }
        for (Map.Entry<String, StringBuilder> figure : study.results.entrySet()) {
            Path folder = Files.createDirectories(Path.of(arguments[1], figure.getKey()));
            Files.writeString(folder.resolve("replicates.csv"), Escape.csvLine(COLUMNS) + figure.getValue());
        }
    }

    private void measure(String table, int replicate, StoredSample stored) {
        Dataset sample = stored.sample;
        boolean numbers = sample.task() == Task.REGRESSION;
        Loss loss = numbers ? Losses.squared() : Losses.zeroOne();
        Context context = Context.seeded(replicate).withSharedWork().withWarningHandler(warning -> {});
        Map<String, Learner> learners = new LinkedHashMap<>();
        stored.families().forEach(family -> learners.put(family, stored.learner(family)));
        ImmutableMap.of(
                        "linear",
                        numbers ? "polynomial(degree=1, ridge=1)" : "logistic",
                        "3-nn",
                        "knn(k=3)",
                        "tree",
                        "tree",
                        "forest",
                        "forest")
                .forEach((label, spec) ->
                        learners.put("own " + label, registry.create(Kind.MODEL, spec, sample.task())));
        Map<String, ErrorEstimator> estimators = estimators(stored);
        learners.forEach((model, learner) -> {
            Problem problem = Problem.fit(sample, learner, loss, context);
            Map<String, Double> truths =
                    stored.families().contains(model) ? stored.truths(model) : truths(problem, stored.rest);
            truths.forEach((figure, truth) -> estimators.forEach((label, estimator) -> {
                EstimatorRun.Job<Estimate> job = figure.equals("loss")
                        ? EstimatorRun.job(estimator)
                        : EstimatorRun.job(estimator, registry.create(Kind.METRIC, figure, sample.task()));
                Attempt<Estimate> attempt = EstimatorRun.run(job, problem, context);
                List<String> cells = new ArrayList<>(List.of(
                        table + " " + sample.rows() + " " + model,
                        "" + replicate,
                        table,
                        "" + sample.rows(),
                        model,
                        label,
                        "" + truth));
                cells.addAll(cells(attempt));
                results.computeIfAbsent(
                                figure.equals("loss") ? numbers ? "squared" : "zero-one" : figure,
                                key -> new StringBuilder())
                        .append(Escape.csvLine(cells));
            }));
        });
    }

    private Map<String, ErrorEstimator> estimators(StoredSample stored) {
        ErrorEstimator conditional = registry.create(Kind.ESTIMATOR, "conditional", stored.sample.task());
        ErrorEstimator standIn = registry.create(Kind.ESTIMATOR, "stand-in", stored.sample.task());
        ErrorEstimator cv = Resampling.resampled(stored.splitter());

        return ImmutableMap.of(
                "cv10",
                cv,
                "conditional",
                conditional,
                "stand-in",
                standIn,
                "recommended",
                RecommendedEstimator.of(conditional, List.of(standIn), List.of()),
                "recommended with refits",
                RecommendedEstimator.of(conditional, List.of(standIn), List.of(cv)));
    }

    private static Map<String, Double> truths(Problem problem, Dataset rest) {
        WeightedRows rows = Evaluation.answer(problem.model(), rest, true);
        double loss = Evaluation.meanLoss(problem.loss(), rows);
        return rest.task() == Task.REGRESSION
                ? ImmutableMap.of("loss", loss, "mae", Metrics.mae().of(rows))
                : ImmutableMap.of(
                        "loss",
                        loss,
                        "auc",
                        Metrics.auc().of(rows),
                        "brier",
                        Metrics.brier().of(rows));
    }

    private static List<String> cells(Attempt<Estimate> attempt) {
        Optional<Interval> interval = attempt.value().flatMap(Estimate::interval);
        return List.of(
                attempt.value().map(estimate -> "" + estimate.value()).orElse(""),
                interval.map(ends -> "" + ends.lower()).orElse(""),
                interval.map(ends -> "" + ends.upper()).orElse(""),
                attempt.reason(),
                attempt.warnings().stream().map(Warning::code).distinct().collect(Collectors.joining(" ")),
                attempt.value()
                        .map(estimate -> Maps.filterValues(estimate.details(), Double.class::isInstance)
                                .toString())
                        .orElse(""));
    }
}
