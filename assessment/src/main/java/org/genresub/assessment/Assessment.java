package org.genresub.assessment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.Estimate;
import org.genresub.core.GenresubException;
import org.genresub.core.Interval;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;

/**
 * What an {@link Assessor} found. Its {@code toString} is the text that the command line prints.
 *
 * <p>With several models, the figures are those of the best; {@link #model} gives another's. They come from the
 * recommended estimator or, if estimators were named, from the first that gave a result. Only genresub implements this
 * interface, and later releases may add methods.
 *
 * @since 1.1.0
 */
public interface Assessment {
    /**
     * Returns the expected loss on new data, summed over the targets.
     *
     * @throws GenresubException if no estimator gave a figure that can be recommended
     */
    double value();

    /** Returns an interval for the true loss, if the estimator gives one. */
    Optional<Interval> interval();

    /** Returns the metrics by their specs or labels, such as {@code rmse}. With several targets each is their mean. */
    Map<String, Estimate> metrics();

    /** Returns the expected loss by each estimator that gave a result, by its spec as typed or its label. */
    Map<String, Estimate> estimates();

    /** Returns the models' specs as typed, or their labels, best first. It is empty for one model. */
    List<String> ranking();

    /**
     * Returns each other model's figures less the reference's, best model first: the mean loss, and then each metric.
     *
     * @since 1.3.0
     */
    default List<Difference> differences() {
        return List.of();
    }

    /**
     * Returns the table's rows, each with an answer that did not rest on it: a refit's, or else the stand-ins'. It is empty if no
     * estimator held rows out.
     *
     * @since 1.3.0
     */
    default Optional<WeightedRows> heldOut() {
        return Optional.empty();
    }

    /** Returns the assessment of the one model with this spec as typed, or this label. */
    Assessment model(String label);

    /** Returns each distinct warning about the table, the models and the estimates. */
    List<Warning> warnings();

    /** Returns what kept a named estimator or metric, or a model's recommended figure, from being computed. */
    List<GenresubException> failures();

    /** Returns the text with every estimator's loss, why they differ, integration errors and full specs. */
    String toVerboseString();

    /** Returns the result in the format of the command line's JSON. It holds the estimators that ran, which are all of the command line's only under {@link Comparisons#ALL}. */
    String toJson();
}
