package org.genresub.assessment;

import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Predictor;

/**
 * Scores models that were fitted to one table, each at about the cost of its predictions. {@link Assessor#scorer} makes one. It is safe
 * to call from several threads, and keeps nothing of a model. Only genresub implements this interface, and later releases may add methods.
 *
 * @since 1.3.0
 */
public interface Scorer {
    /** Returns the model's figure on new data, negated if lower is better, so that the best model has the highest score. */
    double score(Predictor model);

    /** Returns the figure itself, with its interval. */
    Estimate estimate(Predictor model);

    /**
     * Returns the artificial test set. Each point stands in several rows, with targets that it may have, and the weights have the mean 1.
     * The rows lie close to the table's, so they are not anonymous. They hold nothing new, so do not train on them.
     */
    Dataset artificialRows();
}
