package org.genresub.core;

/**
 * Something that a sample may have beyond complete, equal, independent rows. A part says by its method {@code handles}
 * which of them it honours. The default is none, so a part is refused where it would give a wrong number. Later releases add traits,
 * so list those that a part handles, and say no to all others.
 *
 * @since 1.1.0
 */
public enum Trait {
    /** Each row has a {@linkplain Dataset#weight weight}. Estimators and learners are asked. */
    WEIGHTS,
    /** Some cells of x are missing, and hold NaN. Estimators, learners, measures, kernels and laws are asked. */
    GAPS,
    /** Each row has a {@linkplain Dataset#time time}, and new rows come later. Estimators are asked. */
    TIMES,
    /** There are {@linkplain Dataset#unlabelled rows without a target}. An estimator that has no use for them still runs. */
    UNLABELLED_ROWS,
    /**
     * The target is {@linkplain Dataset#joint a vector}. Estimators, losses and measures are asked. A learner that does
     * not handle it is fitted to each target in turn.
     */
    VECTOR_TARGET,
    /**
     * Rows come in {@linkplain Dataset#group groups}, and new rows are of new groups. Estimators are asked. One that does not declare it
     * still runs, with a warning.
     *
     * @since 1.3.0
     */
    GROUPS
}
