package org.genresub.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.internal.output.ResultAssessment;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;

/**
 * How often the interval for the difference between two models holds their true difference, on samples of tables whose
 * last column is the target. The arguments are the number of samples of each size, and the tables.
 */
public final class DifferenceCoverage {
    private static final int[] SIZES = {30, 100};

    private DifferenceCoverage() {}

    public static void main(String[] args) {
        Registry registry = Registry.load();
        Map<String, DoubleSummaryStatistics> covered = new TreeMap<>();
        for (String file : Arrays.asList(args).subList(1, args.length)) {
            Dataset table =
                    TableReader.create().withWarningHandler(warning -> {}).readLastAsTarget(Path.of(file));
            boolean numeric = table.task() == Task.REGRESSION;
            List<String> specs = List.of(numeric ? "polynomial(degree=1, ridge=1)" : "logistic", "knn", "tree");
            for (int replicate = 0; replicate < SIZES.length * Integer.parseInt(args[0]); replicate++) {
                int n = SIZES[replicate % SIZES.length];
                int[] order = RandomStream.seeded(replicate).permutation(table.rows());
                Dataset sample = table.select(Arrays.copyOf(order, n));
                Dataset rest = table.select(Arrays.copyOfRange(order, n, order.length));
                Context quiet = Context.seeded(1).withWarningHandler(warning -> {});
                Assessor base = Assessor.of(sample)
                        .withRegistry(registry)
                        .withWarningHandler(warning -> {})
                        .withMetric(numeric ? "rmse" : "accuracy");
                // The estimators that the default ranking uses, without the slow comparisons.
                Assessor refitted = base.withEstimator("recommended").withEstimator("cv");
                Assessor outside = base.withEstimator("recommended");
                Map<String, Double> truths = new HashMap<>();
                for (String spec : List.of(specs.get(replicate % 3), specs.get((replicate + 1) % 3))) {
                    Learner learner = registry.create(Kind.MODEL, spec, table.task());
                    Predictor model = Problem.fit(sample, learner, numeric ? Losses.squared() : Losses.zeroOne(), quiet)
                            .model();
                    truths.put(
                            spec,
                            (numeric ? Metrics.rmse() : Metrics.accuracy()).of(Evaluation.answer(model, rest, false)));
                    refitted = refitted.withModel(spec, learner);
                    outside = outside.withModel(spec, model);
                }
                Map.of("refitted", refitted, "fitted elsewhere", outside).forEach((kind, assessor) -> {
                    ModelRanking ranking =
                            ResultAssessment.resultOf(assessor.run()).ranking().orElseThrow();
                    double[] truth = ranking.order().stream()
                            .mapToDouble(place -> Objects.requireNonNull(
                                    truths.get(place.model().label())))
                            .toArray();
                    covered.computeIfAbsent(
                                    (numeric ? "rmse, " : "accuracy, ") + kind, key -> new DoubleSummaryStatistics())
                            .accept(
                                    ranking.difference()
                                                    .interval()
                                                    .orElseThrow()
                                                    .contains(truth[0] - truth[1])
                                            ? 1
                                            : 0);
                });
            }
        }
        covered.forEach((key, hits) ->
                System.out.printf(Locale.ROOT, "%s: %.0f %% of %d%n", key, 100 * hits.getAverage(), hits.getCount()));
    }
}
