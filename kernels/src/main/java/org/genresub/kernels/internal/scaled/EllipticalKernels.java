package org.genresub.kernels.internal.scaled;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;

/** Kernels of a family other than the Gaussian. The last uniform number sets the radius. */
record EllipticalKernels(KernelMatrices shape, DoubleBinaryOperator radialFactor, Map<String, Object> details)
        implements Kernels {
    @Override
    public int cubeDimension() {
        return shape.rank() + 1;
    }

    @Override
    public void move(int row, double[] u, double[] point) {
        double[] normals = new double[shape.rank()];
        for (int axis = 0; axis < normals.length; axis++) {
            normals[axis] = Normal.quantile(u[axis]);
        }
        double factor = radialFactor.applyAsDouble(Math.sqrt(Stats.dot(normals, normals)), u[normals.length]);
        for (int axis = 0; axis < normals.length; axis++) {
            shape.stepAlong(row, axis, factor * normals[axis], point);
        }
    }

    @Override
    public Optional<KernelMatrices> matrices() {
        return Optional.of(shape);
    }
}
