package org.genresub.core;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.genresub.core.internal.loss.VectorLoss;
import org.genresub.core.support.Checks;

/** The standard losses. Below, r is target − prediction. */
public final class Losses {
    // One object each, so that a metric and a problem of the same loss share their work.
    private static final Loss SQUARED = new Numeric("squared", true, r -> r * r);
    private static final Loss ABSOLUTE = new Numeric("absolute", false, Math::abs);
    private static final Loss ZERO_ONE = new ZeroOne();

    private Losses() {}

    /** Returns r². */
    public static Loss squared() {
        return SQUARED;
    }

    /** Returns |r|. */
    public static Loss absolute() {
        return ABSOLUTE;
    }

    /** Returns r²/2 where |r| ≤ δ, and δ(|r| − δ/2) beyond. */
    public static Loss huber(double delta) {
        Checks.positive("huber's delta", delta);
        return new Numeric("huber", false, r -> Math.abs(r) <= delta ? r * r / 2 : delta * (Math.abs(r) - delta / 2));
    }

    /** Returns max(τr, (τ − 1)r), the loss of a predicted τ-quantile. */
    public static Loss pinball(double tau) {
        Checks.fraction("pinball's tau", tau);
        return new Numeric("pinball", false, r -> Math.max(tau * r, (tau - 1) * r));
    }

    /** Returns 0 for the right class and 1 for any other. */
    public static Loss zeroOne() {
        return ZERO_ONE;
    }

    /**
     * Returns the loss {@code matrix[true class][predicted class]}.
     *
     * @param classes the labels of the matrix's rows and columns, or an empty list for {@link Dataset#classes()}
     * @param matrix the costs
     */
    public static Loss cost(List<String> classes, double[][] matrix) {
        return new CostMatrix(classes, matrix);
    }

    /**
     * Returns Σ_j r_j², the squared Euclidean distance between a target that is a vector and its prediction.
     *
     * @since 1.1.0
     */
    public static Loss squaredEuclidean() {
        return VectorLoss.euclidean(true);
    }

    /**
     * Returns √(Σ_j r_j²), the Euclidean distance between a target that is a vector and its prediction.
     *
     * @since 1.1.0
     */
    public static Loss euclidean() {
        return VectorLoss.euclidean(false);
    }

    /**
     * Returns rᵀS⁻¹r, or its root, for a target that is a vector. It does not depend on the targets' units.
     *
     * @param covariance S; if it has no rows, the covariance of the sample's targets
     * @param squared whether the root is not taken
     *
     * @since 1.1.0
     */
    public static Loss mahalanobis(double[][] covariance, boolean squared) {
        return VectorLoss.mahalanobis(covariance, squared);
    }

    private static final class ZeroOne implements Loss {
        @Override
        public double of(double target, double prediction) {
            return target == prediction ? 0 : 1;
        }

        @Override
        public Loss forSample(Dataset sample) {
            Checks.task(sample, Task.CLASSIFICATION, "The zero-one loss", "Use the squared or absolute loss.");
            return this;
        }
    }

    private record Numeric(String name, boolean quadratic, DoubleUnaryOperator ofResidual) implements Loss {
        @Override
        public double of(double target, double prediction) {
            return ofResidual.applyAsDouble(target - prediction);
        }

        @Override
        public boolean isQuadratic() {
            return quadratic;
        }

        @Override
        public Loss forSample(Dataset sample) {
            Checks.task(sample, Task.REGRESSION, "The " + name + " loss", "Use the zero-one or cost loss.");
            return this;
        }
    }
}
