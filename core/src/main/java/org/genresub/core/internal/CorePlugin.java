package org.genresub.core.internal;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrator;
import org.genresub.core.Integrators;
import org.genresub.core.Losses;
import org.genresub.core.Metric;
import org.genresub.core.Metrics;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.internal.integration.GaussHermite;
import org.genresub.core.internal.loss.CalibrationMetric;
import org.genresub.core.internal.loss.ClassMetric;
import org.genresub.core.internal.loss.LossMetric;
import org.genresub.core.internal.loss.NetBenefit;
import org.genresub.core.internal.loss.RelativeError;
import org.genresub.core.internal.run.TestRows;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** Registers the standard losses, metrics and integrators, and the estimators that need no other module. */
public final class CorePlugin extends Plugin {
    @Override
    protected void define() {
        register(Kind.ESTIMATOR, "resubstitution", "The training error; too low, and far too low for a flexible model")
                .factory(args -> GeneralizedResubstitution.resubstitution());
        register(Kind.ESTIMATOR, "test", "For rows that the model has never seen: its figures on them, with intervals")
                .factory(args -> new TestRows());
        Parameter<SmoothingMeasure> measure = Parameter.part("measure", "the measure around each point", Kind.MEASURE);
        Parameter<Integrator> integrator = Parameter.integrator();
        register(Kind.ESTIMATOR, "generalized", "Generalized resubstitution with any registered measure")
                .parameters(measure, integrator)
                .factory(args -> GeneralizedResubstitution.of(args.get(measure), args.get(integrator)));
        defineLosses();
        defineJointLosses();
        defineMetrics();
        defineDecisions();
        defineCalibration();
        defineIntegrators();
    }

    private void defineLosses() {
        register(Kind.LOSS, "squared", "The squared residual")
                .onlyFor(Task.REGRESSION)
                .factory(args -> Losses.squared());
        register(Kind.LOSS, "absolute", "The size of the residual")
                .onlyFor(Task.REGRESSION)
                .factory(args -> Losses.absolute());
        Parameter<Double> delta = Parameter.number("delta", "where the loss turns linear, in the target's units")
                .above(0)
                .withDefault(1.0);
        register(Kind.LOSS, "huber", "Half the squared residual up to delta, and linear beyond")
                .parameters(delta)
                .onlyFor(Task.REGRESSION)
                .factory(args -> Losses.huber(args.get(delta)));
        Parameter<Double> tau = Parameter.number("tau", "the quantile that the model predicts")
                .above(0)
                .below(1)
                .withDefault(0.5);
        register(Kind.LOSS, "pinball", "The loss of a predicted quantile")
                .parameters(tau)
                .onlyFor(Task.REGRESSION)
                .factory(args -> Losses.pinball(args.get(tau)));
        register(Kind.LOSS, "zero-one", "1 for a wrong class and 0 for the right one")
                .onlyFor(Task.CLASSIFICATION)
                .factory(args -> Losses.zeroOne());
        Parameter<List<List<Double>>> matrix = Parameter.number(
                        "matrix", "a row for each true class, a column for each predicted one: [[0, 1], [5, 0]]")
                .list()
                .list();
        Parameter<Optional<List<String>>> classes = Parameter.text(
                        "classes", "the classes in the matrix's order; auto is sorted order")
                .list()
                .orAuto();
        register(Kind.LOSS, "cost", "A cost for each pair of true and predicted class")
                .parameters(matrix, classes)
                .onlyFor(Task.CLASSIFICATION)
                .factory(args -> Losses.cost(args.get(classes).orElse(List.of()), matrix(args.get(matrix))));
    }

    private void defineJointLosses() {
        Parameter<Boolean> squared =
                Parameter.flag("squared", "whether the distance is squared").withDefault(true);
        register(Kind.LOSS, "euclidean", "The squared distance between the vector of all targets and its prediction")
                .parameters(squared)
                .onlyFor(Task.REGRESSION)
                .factory(args -> args.get(squared) ? Losses.squaredEuclidean() : Losses.euclidean());
        Parameter<Optional<List<List<Double>>>> covariance = Parameter.number(
                        "covariance", "a row for each target; auto is the covariance of the sample's targets")
                .list()
                .list()
                .orAuto();
        register(
                        Kind.LOSS,
                        "mahalanobis",
                        "The squared distance of all targets after whitening, so that their units do not matter")
                .parameters(squared, covariance)
                .onlyFor(Task.REGRESSION)
                .factory(args -> Losses.mahalanobis(matrix(args.get(covariance).orElse(List.of())), args.get(squared)));
    }

    private static double[][] matrix(List<List<Double>> rows) {
        return rows.stream().map(Doubles::toArray).toArray(double[][]::new);
    }

    private void defineMetrics() {
        metric("rmse", Task.REGRESSION, Metrics::rmse, "The root of the mean squared error");
        metric("mae", Task.REGRESSION, Metrics::mae, "The mean absolute error");
        Metric mape = new LossMetric(
                "mape",
                Task.REGRESSION,
                new RelativeError(),
                v -> v,
                Double.POSITIVE_INFINITY,
                sample -> "mean size of an error, as a share of " + sample.targetName());
        metric("mape", Task.REGRESSION, () -> mape, "The mean absolute error as a share of the target; 0.1 is 10 %");
        metric(
                "r2",
                Task.REGRESSION,
                Metrics::r2,
                "R squared, one less the mean squared error over the targets' variance");
        metric("accuracy", Task.CLASSIFICATION, Metrics::accuracy, "The share of rows that are put in the right class");
        metric(
                "balanced-accuracy",
                Task.CLASSIFICATION,
                Metrics::balancedAccuracy,
                "The mean of each class's accuracy, over the classes that occur");
        metric(
                "sensitivity",
                Task.CLASSIFICATION,
                Metrics::sensitivity,
                "The share of the rows of the positive class that are found");
        metric(
                "specificity",
                Task.CLASSIFICATION,
                Metrics::specificity,
                "The share of the other rows that are not taken for the positive class");
        metric(
                "auc",
                Task.CLASSIFICATION,
                Metrics::auc,
                "The area under the ROC curve; for more than two classes, the mean of each against the rest");
        metric(
                "brier",
                Task.CLASSIFICATION,
                Metrics::brier,
                "The Brier score: the squared error of the probability, summed over the classes if there are more than two");
        metric(
                "log-loss",
                Task.CLASSIFICATION,
                Metrics::logLoss,
                "The mean of -log of the true class's probability, which counts as at least 2.2e-16");
    }

    private void defineDecisions() {
        Task task = Task.CLASSIFICATION;
        metric("recall", task, Metrics::sensitivity, "Another name for sensitivity");
        metric(
                "precision",
                task,
                () -> ClassMetric.PRECISION,
                "The share of the rows called positive that are so; without a positive class, the mean of the classes");
        metric("ppv", task, () -> ClassMetric.PRECISION, "The positive predictive value, another name for precision");
        metric(
                "npv",
                task,
                () -> ClassMetric.NPV,
                "The negative predictive value: the share of the rows not called positive that are not");
        metric("f1", task, () -> ClassMetric.F1, "The harmonic mean of precision and sensitivity");
        metric("mcc", task, () -> ClassMetric.MCC, "Matthews's correlation of the predicted and the true class");
        metric(
                "average-precision",
                task,
                () -> ClassMetric.AVERAGE_PRECISION,
                "The area under the curve of precision against sensitivity, in steps");
        Parameter<Optional<Double>> threshold = Parameter.number(
                        "threshold",
                        "the probability from which a row is treated; auto is the run's threshold, or else 0.5")
                .above(0)
                .below(1)
                .orAuto();
        register(
                        Kind.METRIC,
                        "net-benefit",
                        "True positives per row, less the false ones weighted by the odds of the threshold")
                .parameters(threshold)
                .onlyFor(task)
                .factory(args -> new NetBenefit(
                        args.get(threshold).orElse(0.5), args.get(threshold).isPresent()));
    }

    private void defineCalibration() {
        ImmutableMap.of(
                        CalibrationMetric.Aspect.SLOPE,
                                "The slope of the outcome on the prediction, for classes on the logit scale; 1 is best",
                        CalibrationMetric.Aspect.INTERCEPT,
                                "The shift that makes the predictions right on average, for classes on the logit scale; 0 is best",
                        CalibrationMetric.Aspect.RATIO, "The mean outcome over the mean prediction; 1 is best")
                .forEach((aspect, summary) -> register(Kind.METRIC, aspect.spec, summary)
                        .factory(args -> new CalibrationMetric(aspect, Task.REGRESSION)));
    }

    private void metric(String name, Task task, Supplier<Metric> metric, String summary) {
        register(Kind.METRIC, name, summary).onlyFor(task).factory(args -> metric.get());
    }

    private void defineIntegrators() {
        Parameter<Optional<Integer>> points = Parameter.integer(
                        "points", "the budget of predictions for all rows; auto is 131072, and less above 128 columns")
                .atLeast(2)
                .atMost(1e9)
                .orAuto();
        register(Kind.INTEGRATOR, "auto", "Exact where possible, and sobol elsewhere")
                .parameters(points)
                .factory(args -> args.get(points).map(Integrators::auto).orElseGet(Integrators::auto));
        register(Kind.INTEGRATOR, "exact", "Closed forms for polynomials and two-class linear rules; refuses the rest")
                .factory(args -> Integrators.exact());
        register(Kind.INTEGRATOR, "sobol", "Scrambled Sobol points")
                .parameters(points)
                .factory(args -> args.get(points).map(Integrators::sobol).orElseGet(Integrators::sobol));
        register(Kind.INTEGRATOR, "monte-carlo", "Independent random points")
                .parameters(points)
                .factory(args -> args.get(points).map(Integrators::monteCarlo).orElseGet(Integrators::monteCarlo));
        Parameter<Optional<Integer>> nodes = Parameter.integer(
                        "nodes", "nodes on each axis; auto is exact for a polynomial")
                .atLeast(2)
                .atMost(GaussHermite.MAX_NODES)
                .orAuto();
        register(Kind.INTEGRATOR, "gauss-hermite", "A tensor rule, for smooth models in few dimensions")
                .parameters(nodes)
                .factory(args -> args.get(nodes).map(Integrators::gaussHermite).orElseGet(Integrators::gaussHermite));
    }
}
