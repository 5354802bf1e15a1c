package org.genresub.core;

import org.genresub.core.internal.loss.ClassMetric;
import org.genresub.core.internal.loss.LossMetric;
import org.genresub.core.internal.loss.ProbabilityLoss;
import org.genresub.core.internal.loss.RSquared;

/**
 * The standard metrics. On the same predictions and weights they equal those of scikit-learn.
 *
 * @since 1.1.0
 */
public final class Metrics {
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    private Metrics() {}

    /** Returns the root of the mean squared error. */
    public static Metric rmse() {
        return new LossMetric(
                "rmse",
                Task.REGRESSION,
                Losses.squared(),
                Math::sqrt,
                UNBOUNDED,
                sample -> "root mean squared error, in units of " + sample.targetName());
    }

    /** Returns the mean absolute error. */
    public static Metric mae() {
        return new LossMetric(
                "mae",
                Task.REGRESSION,
                Losses.absolute(),
                v -> v,
                UNBOUNDED,
                sample -> "mean size of an error, in units of " + sample.targetName());
    }

    /** Returns R², one less the mean squared error over the targets' variance. */
    public static Metric r2() {
        return new RSquared(Double.NaN);
    }

    /** Returns the share of rows that are put in the right class. */
    public static Metric accuracy() {
        return new LossMetric(
                "accuracy",
                Task.CLASSIFICATION,
                Losses.zeroOne(),
                v -> 1 - v,
                1,
                sample -> "share of rows put in the right class");
    }

    /** Returns the mean of each class's accuracy, over the classes that occur. */
    public static Metric balancedAccuracy() {
        return ClassMetric.BALANCED_ACCURACY;
    }

    /** Returns the share of the rows of the positive class that are found. */
    public static Metric sensitivity() {
        return ClassMetric.SENSITIVITY;
    }

    /** Returns the share of the other rows that are not taken for the positive class. */
    public static Metric specificity() {
        return ClassMetric.SPECIFICITY;
    }

    /** Returns the area under the ROC curve; for more than two classes, the mean of each against the rest. */
    public static Metric auc() {
        return ClassMetric.AUC;
    }

    /** Returns the Brier score: the squared error of the probability, summed over the classes if there are more than two. */
    public static Metric brier() {
        return new LossMetric(
                "brier",
                Task.CLASSIFICATION,
                ProbabilityLoss.BRIER,
                v -> v,
                2,
                sample -> "mean squared error of the probabilities");
    }

    /** Returns the mean of -log of the true class's probability, which counts as at least 2.2e-16. */
    public static Metric logLoss() {
        return new LossMetric(
                "log-loss",
                Task.CLASSIFICATION,
                ProbabilityLoss.LOG,
                v -> v,
                UNBOUNDED,
                sample -> "mean of -log(probability of the true class)");
    }
}
