package org.genresub.testkit;

import static org.genresub.core.Task.CLASSIFICATION;
import static org.genresub.core.Task.REGRESSION;

import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Metric;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RowLoss;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.plugin.Kind;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;

/** Parts whose optional methods say something untrue, and metrics and row losses that break their promises. */
final class BrokenDeclarations {
    private final List<Broken<?>> broken = new ArrayList<>();

    private BrokenDeclarations() {}

    static List<Broken<?>> all() {
        BrokenDeclarations parts = new BrokenDeclarations();
        parts.losses();
        parts.metrics();
        parts.moves();
        parts.learners();
        parts.estimators();
        return parts.broken;
    }

    /** The part, with one method that always gives {@code answer}. */
    private static <T> T saying(Class<T> type, String method, Object answer, T part) {
        return Reflection.newProxy(type, (proxy, called, arguments) -> {
            try {
                return called.getName().equals(method) ? answer : called.invoke(part, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }

    private static <T> T handlingAll(Class<T> type, T part) {
        return saying(type, "handles", true, part);
    }

    private <T> void add(Kind<T> kind, Task task, String promise, String words, T part) {
        broken.add(new Broken<>(kind, task, promise, words, part));
    }

    private void losses() {
        add(Kind.LOSS, REGRESSION, "each row by itself", "its weight", (RowLoss)
                (rows, i) -> rows.weight(i) * rows.target(i));
        add(Kind.LOSS, REGRESSION, "each row by itself", "other rows", (RowLoss) (rows, i) -> rows.mean(rows::target));
        add(Kind.LOSS, CLASSIFICATION, "that it needs", "needsProbabilities() is false", (RowLoss)
                (rows, i) -> rows.probability(i, 0));
        add(
                Kind.LOSS,
                REGRESSION,
                "that it needs",
                "ofRows differs",
                saying(
                        Loss.class,
                        "forSample",
                        saying(Loss.class, "ofRows", new double[24], Losses.squared()),
                        Losses.squared()));
        add(Kind.LOSS, REGRESSION, "a vector", "must be given rows", handlingAll(Loss.class, Losses.squared()));
        RowLoss firstOnly = (rows, i) -> Math.abs(rows.target(i) - rows.prediction(i));
        add(Kind.LOSS, REGRESSION, "a vector", "target 2 costs nothing", handlingAll(Loss.class, firstOnly));
        add(Kind.LOSS, REGRESSION, "is quadratic", "squared residual", new RowLoss() {
            @Override
            public double ofRow(WeightedRows rows, int row) {
                return rows.x(row, 0) * Math.pow(rows.target(row) - rows.prediction(row), 2);
            }

            @Override
            public boolean isQuadratic() {
                return true;
            }
        });
    }

    /** A metric that stays the same object for each sample, with one untrue method. */
    private static Metric metric(String method, Object answer, Metric metric) {
        return saying(Metric.class, "forSample", saying(Metric.class, method, answer, metric), metric);
    }

    private void metrics() {
        Metric mae = rows -> rows.mean(i -> Math.abs(rows.target(i) - rows.prediction(i)));
        Metric unweighted = rows -> IntStream.range(0, rows.size())
                .mapToDouble(rows::prediction)
                .average()
                .orElseThrow();
        add(Kind.METRIC, REGRESSION, "weight of 2", "repeated rows", unweighted);
        add(
                Kind.METRIC,
                REGRESSION,
                "weight of 2",
                "ratios",
                rows -> IntStream.range(0, rows.size())
                        .mapToDouble(rows::weight)
                        .sum());
        add(Kind.METRIC, REGRESSION, "order of the rows", "Another order", rows -> rows.mean(i -> i * rows.target(i)));
        add(Kind.METRIC, REGRESSION, "its bounds", "outside", metric("greatest", 1.0, mae));
        add(Kind.METRIC, CLASSIFICATION, "prefers right", "higherIsBetter() is false", rows -> 1 - mae.of(rows));
        add(Kind.METRIC, REGRESSION, "its loss", "fromLoss", metric("loss", Optional.of(Losses.squared()), mae));
        add(
                Kind.METRIC,
                CLASSIFICATION,
                "that it needs",
                "needsProbabilities() is false",
                rows -> rows.mean(i -> rows.probability(i, 1)));
        add(Kind.METRIC, REGRESSION, "second forSample", "its own result", metric("forSample", unweighted, mae));
        add(
                Kind.METRIC,
                CLASSIFICATION,
                "a class with no member",
                "NaN",
                rows -> rows.mean(i -> (1 - rows.target(i)) * rows.prediction(i)) / rows.mean(i -> 1 - rows.target(i)));
    }

    private void moves() {
        KernelEstimator twoLabels = (sample, context) -> Kernels.of(1, (row, u, x) -> x[2 + (int) (3 * u[0])] = 1);
        KernelEstimator declared = saying(KernelEstimator.class, "movesLabels", true, twoLabels);
        add(Kind.KERNEL, REGRESSION, "moves labels", "one indicator", declared);
        add(Kind.MEASURE, REGRESSION, "moves labels", "one indicator", SmoothingMeasure.ofInputs(declared));
        add(
                Kind.KERNEL,
                REGRESSION,
                "moves labels",
                "declare movesLabels()",
                (sample, context) -> Kernels.of(0, (row, u, x) -> sample.copyX((row + 1) % sample.rows(), x, 0)));
        KernelEstimator spreading = handlingAll(
                KernelEstimator.class,
                (sample, context) -> Kernels.of(1, (row, u, x) -> x[0] += u[0] * Stats.mean(sample.column(0))));
        add(Kind.KERNEL, REGRESSION, "gaps", "a is NaN in 100%", spreading);
        add(Kind.MEASURE, REGRESSION, "gaps", "a is NaN in 100%", SmoothingMeasure.ofInputs(spreading));
        add(
                Kind.MEASURE,
                REGRESSION,
                "a vector",
                "takes one target",
                handlingAll(
                        SmoothingMeasure.class,
                        (sample, model, context) ->
                                EmpiricalMeasure.of(1, (row, u, point) -> point[2] += u[0] * sample.y(0))));
        add(
                Kind.LAW,
                REGRESSION,
                "gaps",
                "NaN",
                handlingAll(PredictiveLaw.class, (sample, model, context) -> x -> Distribution.normal(x[0], 1)));
        KernelEstimator sloped = new KernelEstimator() {
            @Override
            public Kernels fit(Dataset sample, Context context) {
                return KernelEstimator.none().fit(sample, context);
            }

            @Override
            public Kernels fit(Dataset sample, Problem problem, Context context) {
                double width = problem.model().predict(sample.x(0));
                return Kernels.of(1, (row, u, x) -> x[0] += width * u[0]);
            }
        };
        add(Kind.KERNEL, REGRESSION, "sees the model", "usesProblem() is false", sloped);
        add(
                Kind.KERNEL,
                REGRESSION,
                "sees the model",
                "problem.sample()",
                saying(KernelEstimator.class, "usesProblem", true, sloped));
    }

    private void learners() {
        Learner plain = handlingAll(Learner.class, (sample, context) -> PlainModel.of(sample));
        add(Kind.MODEL, REGRESSION, "honours weights", "heavier rows", plain);
        add(Kind.MODEL, CLASSIFICATION, "honours weights", "heavier rows", plain);
        add(Kind.MODEL, REGRESSION, "gaps", "NaN", plain);
        add(Kind.MODEL, REGRESSION, "a vector", "must return 2 for each", plain);
        add(
                Kind.MODEL,
                REGRESSION,
                "gaps",
                "training sample alone",
                handlingAll(Learner.class, (sample, context) -> new Predictor() {
                    @Override
                    public double predict(double[] x) {
                        return predictAll(x, x.length)[0];
                    }

                    @Override
                    public double[] predictAll(double[] points, int dimension) {
                        double usual = Arrays.stream(points)
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0);
                        return IntStream.range(0, points.length / dimension)
                                .mapToDouble(k -> Double.isNaN(points[k * dimension]) ? usual : points[k * dimension])
                                .toArray();
                    }
                }));
        double[] even = new double[2 * 13 * 24];
        Arrays.fill(even, 0.5);
        add(
                Kind.MODEL,
                CLASSIFICATION,
                "probabilities in a batch",
                "alone",
                (sample, context) ->
                        saying(Predictor.class, "probabilities", Optional.of(even), PlainModel.of(sample)));
    }

    private void estimators() {
        ErrorEstimator plain = handlingAll(ErrorEstimator.class, (problem, context) -> {
            Dataset sample = problem.sample();
            return Estimate.of(IntStream.range(0, sample.rows())
                    .mapToDouble(row -> problem.loss().of(sample.y(row), sample.x(row, 0)))
                    .average()
                    .orElseThrow());
        });
        add(Kind.ESTIMATOR, REGRESSION, "honours weights", "heavier rows", plain);
        add(Kind.ESTIMATOR, REGRESSION, "gaps", "NaN", plain);
        add(Kind.ESTIMATOR, REGRESSION, "a vector", "takes one target", plain);
        add(
                Kind.ESTIMATOR,
                REGRESSION,
                "order of time",
                "is earlier",
                handlingAll(ErrorEstimator.class, (problem, context) -> {
                    Predictor half =
                            problem.learner().orElseThrow().fit(problem.sample().select(Stats.range(12)), context);
                    return Estimate.ofContributions(
                            half.predictAll(problem.sample().xRows(0, 24), 2), 0);
                }));
        Dataset sample = Samples.standard(REGRESSION).ordinary();
        add(
                Kind.ESTIMATOR,
                REGRESSION,
                "makes rows",
                "not the model's",
                saying(
                        ErrorEstimator.class,
                        "rows",
                        Optional.of(WeightedRows.atRows(sample, Stats.range(24), sample.targets(), null)),
                        plain));
    }
}
