package org.genresub.kernels.internal.scaled;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.internal.math.QuantileTable;

/** A spherical law in d dimensions, drawn as a standard normal vector g times a factor. */
public interface Family {
    double meanRadius(int d);

    double medianRadius(int d);

    /** The factor, given |g| and one more uniform number; empty where it is always 1. */
    Optional<DoubleBinaryOperator> radialFactor(int d);

    /** E[χ_d] = √2 Γ((d + 1)/2) / Γ(d/2). */
    static double chiMean(double d) {
        return Math.sqrt(2) / GammaRatio.delta(d / 2, 0.5);
    }

    /** The kernels x_i + R_i ξ, where ξ follows this law and K_i = R_i R_iᵀ. */
    default Kernels kernels(KernelMatrices matrices, Map<String, Object> details) {
        return matrices.rank() == 0
                ? Kernels.gaussian(matrices, details)
                : radialFactor(matrices.rank())
                        .<Kernels>map(factor -> new EllipticalKernels(matrices, factor, details))
                        .orElseGet(() -> Kernels.gaussian(matrices, details));
    }

    record Gaussian() implements Family {
        @Override
        public double meanRadius(int d) {
            return chiMean(d);
        }

        @Override
        public double medianRadius(int d) {
            return Math.sqrt(new ChiSquaredDistribution(null, d, 1e-13).inverseCumulativeProbability(0.5));
        }

        @Override
        public Optional<DoubleBinaryOperator> radialFactor(int d) {
            return Optional.empty();
        }
    }

    record UniformBall() implements Family {
        @Override
        public double meanRadius(int d) {
            return d / (d + 1.0);
        }

        @Override
        public double medianRadius(int d) {
            return Math.pow(0.5, 1.0 / d);
        }

        @Override
        public Optional<DoubleBinaryOperator> radialFactor(int d) {
            return Optional.of((length, u) -> length == 0 ? 0 : Math.pow(u, 1.0 / d) / length);
        }
    }

    record StudentT(double freedom) implements Family {
        /** E[χ_d] E[√ν / χ_ν], and E[1/χ_ν] = 1 / E[χ_{ν−1}]. */
        @Override
        public double meanRadius(int d) {
            return chiMean(d) * Math.sqrt(freedom) / chiMean(freedom - 1);
        }

        /** The squared radius over d follows the F law. */
        @Override
        public double medianRadius(int d) {
            return Math.sqrt(d * new FDistribution(null, d, freedom, 1e-13).inverseCumulativeProbability(0.5));
        }

        @Override
        public Optional<DoubleBinaryOperator> radialFactor(int d) {
            DoubleUnaryOperator chiSquared = QuantileTable.chiSquared(freedom);
            return Optional.of((length, u) -> Math.sqrt(freedom / chiSquared.applyAsDouble(u)));
        }
    }
}
