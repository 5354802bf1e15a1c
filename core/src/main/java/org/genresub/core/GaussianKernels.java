package org.genresub.core;

import java.util.Map;
import java.util.Optional;
import org.genresub.core.internal.math.Normal;

/** N(x_i, K_i), drawn as x_i + R_i Φ⁻¹(u) where K_i = R_i R_iᵀ. */
record GaussianKernels(KernelMatrices covariances, Map<String, Object> details) implements Kernels {
    @Override
    public int cubeDimension() {
        return covariances.rank();
    }

    @Override
    public void move(int row, double[] u, double[] point) {
        for (int axis = 0; axis < covariances.rank(); axis++) {
            covariances.stepAlong(row, axis, Normal.quantile(u[axis]), point);
        }
    }

    @Override
    public Optional<KernelMatrices> matrices() {
        return Optional.of(covariances);
    }

    @Override
    public boolean isGaussian() {
        return true;
    }
}
