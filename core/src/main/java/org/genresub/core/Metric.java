package org.genresub.core;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A figure that people report, such as RMSE or AUC, as a function of {@linkplain WeightedRows weighted rows}. Every
 * estimator that makes rows gives every metric. {@link Metrics} has the standard ones.
 *
 * @since 1.1.0
 */
@FunctionalInterface
public interface Metric {
    /**
     * Returns the metric of these rows. A row of weight 2 must count as two rows of weight 1.
     *
     * @throws BadInputException if it has no value on them, as AUC on rows of one class
     */
    double of(WeightedRows rows);

    /** Returns whether a better model has a higher value. */
    default boolean higherIsBetter() {
        return false;
    }

    /**
     * Returns the best value, if that lies between worse ones, as 1 does for a calibration slope. Such a metric ranks no models.
     *
     * @since 1.2.0
     */
    default OptionalDouble ideal() {
        return OptionalDouble.empty();
    }

    /**
     * Returns this metric for a model that calls a row positive from this probability on. Override it if the threshold also
     * says what a mistake costs, as for net benefit.
     *
     * @since 1.2.0
     */
    default Metric atThreshold(double probability) {
        return this;
    }

    /**
     * Returns whether its estimates err about alike both ways, as those of a calibration slope or a net benefit do. If not, the
     * intervals of {@code conditional} and {@code recommended} take the lopsided shape that suits an error or a ranking.
     *
     * @since 1.3.0
     */
    default boolean errsEvenly() {
        return ideal().isPresent();
    }

    /** Returns whether this metric reads the model's class probabilities. */
    default boolean needsProbabilities() {
        return false;
    }

    /** Returns the least value that it can take. Intervals stay above it. */
    default double least() {
        return Double.NEGATIVE_INFINITY;
    }

    /** Returns the greatest value that it can take. Intervals stay below it. */
    default double greatest() {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Returns a loss, if this metric is {@linkplain #fromLoss a function} of that loss's mean. Closed forms then apply,
     * and estimators that make no rows give the metric too.
     */
    default Optional<Loss> loss() {
        return Optional.empty();
    }

    /** Returns the metric for a mean of {@link #loss()}. It must only rise, or only fall. */
    default double fromLoss(double meanLoss) {
        return meanLoss;
    }

    /**
     * Returns this metric ready for a sample. Override it to refuse the wrong task, or to take a scale from the targets.
     * It may be called on its own result.
     */
    default Metric forSample(Dataset sample) {
        return this;
    }

    /** Returns a few plain words on what the figure means for this sample, to print beside it. */
    default String describe(Dataset sample) {
        return "";
    }
}
