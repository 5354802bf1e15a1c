package org.genresub.benchmarks.accuracy;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;

/**
 * Prints how far the recommended figure moves when a constant is halved or doubled. The script {@code constants.py} runs
 * it on a build whose constants can be set. The arguments are fields, as {@code package.Class#NAME}.
 */
public final class Sensitivity {
    private static final List<String> TABLES =
            List.of("earnings", "homes", "visits", "vowels", "biopsy", "credit", "jobs", "vehicle");
    private static final List<Integer> SIZES = List.of(30, 120);

    private final List<Dataset> samples = new ArrayList<>();

    private Sensitivity() {
        Registry registry = Registry.load();
        for (String table : TABLES) {
            for (int n : SIZES) {
                samples.add(registry.create(
                                Kind.GENERATOR, "subsample(file=bundled:" + table + ", n=" + n + ")", Task.REGRESSION)
                        .draw(RandomStream.seeded(n))
                        .sample());
            }
        }
    }

    public static void main(String[] fields) throws ReflectiveOperationException {
        Sensitivity study = new Sensitivity();
        double[] usual = study.figures(1);
        System.out.println("seed " + distance(usual, study.figures(2)));
        for (String name : fields) {
            int mark = name.indexOf('#');
            Field field = Class.forName(name.substring(0, mark)).getDeclaredField(name.substring(mark + 1));
            field.setAccessible(true);
            Object original = field.get(null);
            double most = 0;
            for (double factor : new double[] {0.5, 2}) {
                field.set(null, scaled(original, factor));
                most = Math.max(most, distance(usual, study.figures(1)));
            }
            field.set(null, original);
            System.out.println(name + " " + most);
        }
    }

    private static Object scaled(Object value, double factor) {
        if (value instanceof double[] values) {
            return Arrays.stream(values).map(one -> factor * one).toArray();
        }
        return value instanceof Integer whole
                ? (Object) (int) Math.ceil(factor * whole)
                : (Object) (factor * (Double) value);
    }

    /** For each sample: a linear model and neighbours as if fitted elsewhere, and a tree with refits. NaN for a failure. */
    private double[] figures(long seed) {
        // A plugin reads constants when it is loaded.
        Registry registry = Registry.load();
        DoubleStream.Builder figures = DoubleStream.builder();
        for (Dataset sample : samples) {
            boolean numbers = sample.task() == Task.REGRESSION;
            Loss loss = numbers ? Losses.squared() : Losses.zeroOne();
            Context context = Context.seeded(seed).withSharedWork();
            ErrorEstimator recommended = registry.create(Kind.ESTIMATOR, "recommended", sample.task());
            for (String model : List.of(numbers ? "polynomial(degree=1, ridge=1)" : "lda", "knn(k=3)", "tree")) {
                Problem fitted = Problem.fit(
                        sample,
                        registry.create(Kind.MODEL, model, sample.task()),
                        loss,
                        Context.seeded(1).withWarningHandler(warning -> {}));
                Problem problem = model.equals("tree") ? fitted : Problem.of(sample, fitted.model(), loss);
                figures.add(EstimatorRun.run(recommended::estimate, problem, context)
                        .value()
                        .map(Estimate::value)
                        .orElse(Double.NaN));
            }
        }
        return figures.build().toArray();
    }

    /** The root mean square of the logarithms of the ratios. */
    private static double distance(double[] usual, double[] changed) {
        return Math.sqrt(IntStream.range(0, usual.length)
                .mapToDouble(k -> Math.pow(Math.log(changed[k] / usual[k]), 2))
                .filter(Double::isFinite)
                .average()
                .orElse(0));
    }
}
