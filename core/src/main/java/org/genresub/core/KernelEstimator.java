package org.genresub.core;

/**
 * A way to choose kernels from a sample. It should leave {@linkplain Dataset#isIndicator indicator columns} alone, unless it
 * {@linkplain #movesLabels moves labels}.
 * Estimators that are {@code equals} share one fit, so a record is a good way to write one.
 */
@FunctionalInterface
public interface KernelEstimator {
    /** Returns kernels on the columns of x. To smooth x and y together, it is given y as x's last column. */
    Kernels fit(Dataset sample, Context context);
    /**
     * Returns kernels that may depend on the model and the loss. It is called in place of {@link #fit(Dataset, Context)}
     * if {@link #usesProblem()} says so.
     *
     * @param sample the columns to smooth: those of x, or those of x and then y
     * @param problem the model, its own sample and the loss
     * @param context randomness and warnings
     *
     * @since 1.1.0
     */
    default Kernels fit(Dataset sample, Problem problem, Context context) {
        return fit(sample, context);
    }

    /**
     * Returns whether the kernels depend on the model or the loss. Models then do not share them.
     *
     * @since 1.1.0
     */
    default boolean usesProblem() {
        return false;
    }

    /**
     * Returns whether draws may change a text feature. Each draw must then have exactly one of its indicators at 1.
     *
     * @since 1.1.0
     */
    default boolean movesLabels() {
        return false;
    }

    /**
     * Returns whether these kernels can be fitted to a sample with a trait such as gaps.
     *
     * @since 1.1.0
     */
    default boolean handles(Trait trait) {
        return false;
    }

    /** Returns the estimator whose kernels leave every point where it is. */
    static KernelEstimator none() {
        return NoKernels.INSTANCE;
    }
}
