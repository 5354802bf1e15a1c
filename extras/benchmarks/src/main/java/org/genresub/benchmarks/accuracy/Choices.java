package org.genresub.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.internal.output.ResultAssessment;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.plugin.Registry;
import org.genresub.resampling.Resampling;

/**
 * Ranks two dozen models of scikit-learn and LightGBM with no refit, and by cross-validation. It takes the arguments of
 * {@link Accuracy}, and writes a folder for each figure, and one for its differences from a reference that changes from sample to
 * sample. {@link Ratios} and {@code choices.py} read them.
 */
public final class Choices {
    private final Registry registry = Registry.load();
    private final ReplicateFiles results = new ReplicateFiles();

    private Choices() {}

    public static void main(String[] arguments) throws IOException {
        Choices study = new Choices();
        try (OutsideModels models = new OutsideModels(Path.of(arguments[0]), true)) {
            models.forEach(arguments, study::measure);
        }
        study.results.write(Path.of(arguments[1]));
    }

    private void measure(String table, int replicate, StoredSample stored) {
        Dataset sample = stored.sample;
        boolean numbers = sample.task() == Task.REGRESSION;
        List<String> families = stored.families();
        String reference = families.get(RandomStream.seeded(replicate)
                .derive(table)
                .derive(sample.rows())
                .nextInt(families.size()));
        Assessor base = Assessor.of(sample)
                .withRegistry(registry)
                .withWarningHandler(warning -> {})
                .withReference(reference);
        for (String metric : numbers ? List.of("mae") : List.of("brier", "auc")) {
            base = base.withMetric(metric);
        }
        Assessor fixed =
                base.withEstimator("recommended").withEstimator("conditional").withEstimator("stand-in");
        Assessor refitted = base.withEstimator("cv10", Resampling.resampled(stored.splitter()));
        for (String family : families) {
            Learner learner = stored.learner(family);
            fixed = fixed.withModel(family, learner.fit(sample, Context.seeded(1)));
            refitted = refitted.withModel(family, learner);
        }
        for (Assessor assessor : List.of(fixed, refitted)) {
            AssessmentResult result = ResultAssessment.resultOf(assessor.run());
            ModelRanking ranking = result.ranking().orElseThrow();
            for (ModelResult model : result.models()) {
                for (EstimatorResult total : model.totals()) {
                    total.attempts().forEach((quantity, attempt) -> {
                        String name = quantity.isLoss() ? "loss" : quantity.label();
                        List<String> key = List.of(table, "" + sample.rows(), model.label(), total.label());
                        double truth = Objects.requireNonNull(
                                stored.truths(model.label()).get(name));
                        results.add(quantity.label(), replicate, key, truth, attempt);
                        ranking.differenceOf(model, quantity)
                                .filter(found -> total.profile().equals(ranking.estimator()))
                                .ifPresent(found -> results.add(
                                        quantity.label() + "-difference",
                                        replicate,
                                        key,
                                        truth
                                                - Objects.requireNonNull(stored.truths(ranking.reference()
                                                                .label())
                                                        .get(name)),
                                        new Attempt<>(Optional.of(found), Optional.empty(), List.of())));
                    });
                }
            }
        }
    }
}
