package org.genresub.core;

import java.util.Map;
import java.util.Optional;

/** Kernels on the d + 1 columns (x, y), seen as a measure. */
record JointMeasure(Kernels kernels, Map<String, Object> details) implements EmpiricalMeasure {
    @Override
    public int cubeDimension() {
        return kernels.cubeDimension();
    }

    @Override
    public void move(int row, double[] u, double[] point) {
        kernels.move(row, u, point);
    }

    @Override
    public Optional<KernelMatrices> jointGaussian() {
        return kernels.isGaussian() ? kernels.matrices() : Optional.empty();
    }
}
