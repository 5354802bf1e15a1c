package org.genresub.core;

/** Leaves every point where it is. */
enum NoKernels implements KernelEstimator {
    INSTANCE;

    @Override
    public Kernels fit(Dataset sample, Context context) {
        return Kernels.gaussian(KernelMatrices.diagonal(sample.rows(), new double[sample.dimension()]));
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.WEIGHTS || trait == Trait.GAPS || trait == Trait.VECTOR_TARGET;
    }
}
