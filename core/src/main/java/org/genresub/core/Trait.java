package org.genresub.core;

/**
 * Something that a sample may have beyond complete, equal, independent rows. A part says by its method {@code handles}
 * which of them it honours. The default is none, so a part is refused where it would give a wrong number.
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
    VECTOR_TARGET
}
