package org.genresub.benchmarks.accuracy;

import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.Comparisons;
import org.genresub.assessment.internal.output.ResultAssessment;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;

/**
 * Measures the recommended figures of subgroups of 15 to 100 rows against cross-validation's on the same rows. It writes a
 * folder for each figure, which {@link Ratios} reads.
 *
 * <pre>SubgroupAccuracy OUT FIRST_REPLICATE LAST_REPLICATE TABLE...</pre>
 *
 * <p>The rows are divided by one feature, which in every other replicate is kept from the model. In the folders whose name
 * begins with {@code planted}, they are divided at random, and a quarter has had the linear model's error doubled by noise.
 */
public final class SubgroupAccuracy {
    private static final int FEWEST_OTHER_ROWS = 100;

    private final Registry registry = Registry.load();
    private final ReplicateFiles results = new ReplicateFiles();

    private SubgroupAccuracy() {}

    public static void main(String[] arguments) throws IOException {
        SubgroupAccuracy study = new SubgroupAccuracy();
        for (int replicate = Integer.parseInt(arguments[1]); replicate <= Integer.parseInt(arguments[2]); replicate++) {
            for (String name : Arrays.copyOfRange(arguments, 3, arguments.length)) {
                Path file = Path.of(name);
                study.measure(
                        MoreFiles.getNameWithoutExtension(file),
                        TableReader.create().withWarningHandler(warning -> {}).readLastAsTarget(file),
                        replicate);
            }
        }
        study.results.write(Path.of(arguments[0]));
    }

    private void measure(String name, Dataset table, int replicate) {
        RandomStream choice = RandomStream.seeded(replicate % 2).derive(name);
        int[] columns =
                Arrays.stream(choice.permutation(table.dimension())).limit(1).toArray();
        double[] values = table.column(columns[0]);
        double[] sorted = Arrays.stream(values).sorted().toArray();
        List<String> labels = Arrays.stream(values)
                .mapToObj(value -> value <= sorted[sorted.length / 4]
                        ? "low"
                        : value < sorted[3 * sorted.length / 4] ? "middle" : "high")
                .toList();
        Dataset given = replicate % 2 == 0 ? table : without(table, columns[0]);
        measure("", name + (replicate % 2 == 0 ? "" : " without it"), given, labels, replicate);
        if (replicate % 4 == 0) {
            List<String> random = IntStream.range(0, table.rows())
                    .mapToObj(row -> choice.nextInt(4) == 0 ? "worse" : "usual")
                    .toList();
            measure("planted ", name, withNoise(table, random, choice), random, replicate);
        }
    }

    private void measure(String prefix, String name, Dataset table, List<String> labels, int replicate) {
        int[] order = RandomStream.seeded(replicate).derive(name).permutation(table.rows());
        int n = Math.min(table.rows() / 2, 200);
        Dataset sample = table.select(Arrays.copyOf(order, n));
        Context context = Context.seeded(replicate).withWarningHandler(warning -> {});
        Assessor assessor = Assessor.of(sample)
                .withRegistry(registry)
                .withSeed(replicate)
                .withLevel(Double.parseDouble(System.getProperty("level", "0.9")))
                .withComparisons(Comparisons.BASIC)
                .withWarningHandler(warning -> {})
                .withSubgroups(
                        "by", Arrays.stream(order, 0, n).mapToObj(labels::get).toList());
        List<String> specs = List.of(linear(table), "knn(k=3)", "forest(trees=30)");
        Assessor refitted = assessor;
        Assessor fixed = assessor;
        List<Predictor> models = new ArrayList<>();
        for (String spec : specs) {
            models.add(registry.create(Kind.MODEL, spec, table.task()).fit(sample, context.derive("model")));
            refitted = refitted.withModel(spec);
            fixed = fixed.withModel(spec, models.get(models.size() - 1));
        }
        ImmutableMap.of("cv10", refitted.withEstimator("cv"), "recommended with refits", refitted, "recommended", fixed)
                .forEach((estimator, run) -> {
                    AssessmentResult result = ResultAssessment.resultOf(run.run());
                    for (int m = 0; m < specs.size(); m++) {
                        for (Subgroup subgroup :
                                result.models().get(m).targets().get(0).subgroups()) {
                            int[] others = Arrays.stream(order, n, order.length)
                                    .filter(row -> labels.get(row).equals(subgroup.label()))
                                    .toArray();
                            if (subgroup.rows() < 15 || subgroup.rows() > 100 || others.length < FEWEST_OTHER_ROWS) {
                                continue;
                            }
                            WeightedRows rest = Evaluation.answer(models.get(m), table.select(others), true);
                            Loss loss = table.task() == Task.REGRESSION ? Losses.squared() : Losses.zeroOne();
                            List<String> key = List.of(name + " " + subgroup.label(), "" + n, specs.get(m), estimator);
                            subgroup.figures()
                                    .forEach((quantity, attempt) -> EstimatorRun.attempt(
                                                    c -> quantity.metric()
                                                            .map(metric -> metric.of(rest))
                                                            .orElseGet(() -> Evaluation.meanLoss(loss, rest)),
                                                    context)
                                            .value()
                                            .ifPresent(truth -> results.add(
                                                    prefix
                                                            + (quantity.isLoss()
                                                                    ? result.loss()
                                                                            .mean()
                                                                            .label()
                                                                    : quantity.label()),
                                                    replicate,
                                                    key,
                                                    truth,
                                                    attempt)));
                        }
                    }
                });
    }

    private static String linear(Dataset table) {
        return table.task() == Task.REGRESSION ? "polynomial(degree=1, ridge=1)" : "logistic";
    }

    /** The table without the feature that a column belongs to. */
    private static Dataset without(Dataset table, int column) {
        List<Feature> kept = new ArrayList<>();
        List<Integer> columns = new ArrayList<>();
        int first = 0;
        for (Feature feature : table.features()) {
            if (column < first || column >= first + feature.width()) {
                kept.add(feature);
                IntStream.range(first, first + feature.width()).forEach(columns::add);
            }
            first += feature.width();
        }
        return table.withFeatures(
                kept,
                IntStream.range(0, table.rows())
                        .boxed()
                        .flatMapToDouble(row -> columns.stream().mapToDouble(j -> table.x(row, j)))
                        .toArray());
    }

    private Dataset withNoise(Dataset table, List<String> labels, RandomStream random) {
        int classes = table.classes().size();
        Predictor model = registry.create(Kind.MODEL, linear(table), table.task())
                .fit(table, Context.seeded(1).withWarningHandler(warning -> {}));
        double error = Evaluation.meanLoss(model, classes == 0 ? Losses.squared() : Losses.zeroOne(), table);
        double[][] x = IntStream.range(0, table.rows()).mapToObj(table::x).toArray(double[][]::new);
        double[] y = table.targets();
        for (int row = 0; row < y.length; row++) {
            if (labels.get(row).equals("worse") && classes == 0) {
                y[row] += Math.sqrt(error) * random.nextGaussian();
            } else if (labels.get(row).equals("worse")
                    && y[row] == model.predict(x[row])
                    && random.nextDouble() < error / (1 - error)) {
                y[row] = (y[row] + 1) % classes;
            }
        }
        Dataset noisy = classes == 0
                ? Dataset.of(x, y)
                : Dataset.ofClasses(
                        x,
                        Arrays.stream(y)
                                .mapToObj(c -> table.classes().get((int) c))
                                .toList());
        return noisy.withFeatures(table.features(), table.xRows(0, table.rows()));
    }
}
