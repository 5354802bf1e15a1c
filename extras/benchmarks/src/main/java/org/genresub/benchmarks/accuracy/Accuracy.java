package org.genresub.benchmarks.accuracy;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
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
    /** Ends the label of an estimator that is run again for 95 % intervals. */
    private static final String WIDER = " at 0.95";

    private final Registry registry = Registry.load();
    private final ReplicateFiles results = new ReplicateFiles();

    private Accuracy() {}

    public static void main(String[] arguments) throws IOException {
        Accuracy study = new Accuracy();
        try (OutsideModels models = new OutsideModels(Path.of(arguments[0]), false)) {
            models.forEach(arguments, study::measure);
        }
        study.results.write(Path.of(arguments[1]));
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
                Attempt<Estimate> attempt =
                        EstimatorRun.run(job, problem, label.endsWith(WIDER) ? context.withLevel(0.95) : context);
                results.add(
                        figure.equals("loss") ? numbers ? "squared" : "zero-one" : figure,
                        replicate,
                        List.of(table, "" + sample.rows(), model, label),
                        truth,
                        attempt);
            }));
        });
    }

    private Map<String, ErrorEstimator> estimators(StoredSample stored) {
        ErrorEstimator conditional = registry.create(Kind.ESTIMATOR, "conditional", stored.sample.task());
        ErrorEstimator standIn = registry.create(Kind.ESTIMATOR, "stand-in", stored.sample.task());
        ErrorEstimator cv = Resampling.resampled(stored.splitter());

        Map<String, ErrorEstimator> all = new LinkedHashMap<>(ImmutableMap.of(
                "cv10",
                cv,
                "conditional",
                conditional,
                "stand-in",
                standIn,
                "recommended",
                RecommendedEstimator.of(conditional, List.of(standIn), List.of()),
                "recommended with refits",
                RecommendedEstimator.of(conditional, List.of(standIn), List.of(cv))));
        Stream.of("cv10", "recommended", "recommended with refits")
                .forEach(label -> all.put(label + WIDER, all.get(label)));
        return all;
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
}
