package org.genresub.core;

/**
 * A way to choose kernels from a sample. It should leave {@linkplain Dataset#isIndicator indicator columns} alone.
 * Estimators that are {@code equals} share one fit, so a record is a good way to write one.
 */
@FunctionalInterface
public interface KernelEstimator {
    /** Returns kernels on the columns of x. To smooth x and y together, it is given y as x's last column. */
    Kernels fit(Dataset sample, Context context);

    /** Returns the estimator whose kernels leave every point where it is. */
    static KernelEstimator none() {
        return (sample, context) ->
                Kernels.gaussian(KernelMatrices.diagonal(sample.rows(), new double[sample.dimension()]));
    }
}
