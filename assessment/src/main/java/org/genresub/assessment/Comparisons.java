package org.genresub.assessment;

/**
 * How many estimators an {@link Assessor} runs beside the recommended one.
 *
 * @since 1.1.0
 */
public enum Comparisons {
    /** The training error and cross-validation. */
    BASIC,
    /** Those and, up to 200 rows and 10 columns, the paper's estimators, as in the command line's plain text. */
    USUAL,
    /** Every default estimator with all its metrics, as in the command line's JSON. It can take many times as long. */
    ALL
}
