package org.genresub.core;

/** A way to learn the law of y given x from a sample. */
@FunctionalInterface
public interface PredictiveLaw {
    /** Returns the fitted law. Work that ignores {@code model} can be reused through {@link Context#shared}. */
    FittedLaw fit(Dataset sample, Predictor model, Context context);

    /**
     * Returns whether this law can be fitted to, and asked at, points with a trait such as gaps.
     *
     * @since 1.1.0
     */
    default boolean handles(Trait trait) {
        return false;
    }
}
