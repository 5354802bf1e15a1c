package org.genresub.kernels;

import java.util.function.BiFunction;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.support.Checks;
import org.genresub.kernels.internal.curvature.CurvatureKernels;
import org.genresub.kernels.internal.mpe.Mpe;
import org.genresub.kernels.internal.scaled.FamilyMoments;
import org.genresub.kernels.internal.scaled.FixedKernels;
import org.genresub.kernels.internal.scaled.ScaledKernels;
import org.genresub.kernels.internal.scaled.ScaledKernels.Rule;

/**
 * The standard kernel estimators. D is the mean distance from a sample point to its nearest other point, measured under
 * the shape matrix Σ; a repeated row counts as distance 0. Constant and indicator columns are not moved and do not count
 * in d. Gaps are filled to measure distances, and stay gaps in the draws.
 */
public final class KernelEstimators {
    private KernelEstimators() {}

    /** Returns {@link #chi(KernelOptions)} with the default options. */
    public static KernelEstimator chi() {
        return chi(KernelOptions.defaults());
    }

    /** Returns K = σ²Σ with σ = D / E[χ_d], a lower bound on the σ of {@link #moments()}. */
    public static KernelEstimator chi(KernelOptions options) {
        return new ScaledKernels(options.settings(), Rule.MEAN_RADIUS);
    }

    /** Returns K = σ²Σ with σ = D / median(χ_d). */
    public static KernelEstimator chiByMedian(KernelOptions options) {
        return new ScaledKernels(options.settings(), Rule.MEDIAN_RADIUS);
    }

    /** Returns {@link #moments(KernelOptions)} with the default options. */
    public static KernelEstimator moments() {
        return moments(KernelOptions.defaults());
    }

    /** Returns K = σ²Σ, where σ makes the mean distance from a draw to the nearest sample point equal D. */
    public static KernelEstimator moments(KernelOptions options) {
        return new ScaledKernels(options.settings(), Rule.ROOT);
    }

    /**
     * Returns the same equation solved as for the paper's tables: σ² rises in steps of 0.001, with 100 fresh draws each,
     * until the mean distance reaches D. It tends to stop early, and suits only data of about unit size.
     */
    public static KernelEstimator momentsByGrid(KernelOptions options) {
        return new ScaledKernels(options.settings(), Rule.GRID);
    }

    /**
     * Returns the moment equation solved over any family of kernels with one positive parameter.
     *
     * @param scale the units in which distances are measured
     * @param family the kernels for a sample and a parameter; they must widen as the parameter grows
     */
    public static KernelEstimator moments(Scale scale, BiFunction<Dataset, Double, Kernels> family) {
        return new FamilyMoments(scale, family);
    }

    /** Returns {@link #mpe(Scale, double)} on standardised columns with λ = 1. */
    public static KernelEstimator mpe() {
        return mpe(Scale.STANDARD, 1);
    }

    /**
     * Returns the maximum pseudo-likelihood kernels, a full matrix for each point. With p_ij the N(x_i, K_i) density at
     * x_j, they are the fixed point of K_i = Σ_j w_ij (x_j − x_i)(x_j − x_i)ᵀ / (n − 1), where w_ij = (λ + p_ij) /
     * Σ_{k≠j} (λ + p_kj). The iteration stops at a relative change of 1e-7, or with a warning after 1,000 steps.
     */
    public static KernelEstimator mpe(Scale scale, double lambda) {
        return mpe(scale, lambda, 1e-7, 1000);
    }

    /** Returns {@link #mpe(Scale, double)} with another stopping rule. */
    public static KernelEstimator mpe(Scale scale, double lambda, double tolerance, int maxSteps) {
        return new Mpe(
                scale,
                Checks.positive("mpe's lambda", lambda),
                Checks.fraction("mpe's tolerance", tolerance),
                Checks.atLeast("mpe's number of steps", maxSteps, 1),
                Mpe.Algorithm.BY_SIZE);
    }

    /**
     * Returns K = σ²I in the units of {@code scale}. A kernel that does not shrink as n grows leaves a lasting bias. For
     * matrices of your own, write {@code (sample, context) -> Kernels.gaussian(KernelMatrices.perRow(matrices))}.
     */
    public static KernelEstimator fixed(Scale scale, double sigma) {
        return new FixedKernels(scale, Checks.notNegative("A fixed kernel's sigma", sigma));
    }

    /**
     * Returns kernels that raise each row's loss by {@code bias}, to second order: K_i = (2 · bias / r) H_i⁺, where H_i⁺
     * is the pseudo-inverse of the positive part of the loss's Hessian at row i, on standardised columns, and r is its
     * rank. The Hessian comes from about 2d² predictions beside each row, so the model must be smooth.
     *
     * @param bias how far the training error is thought to lie below the true error, in the units of the loss
     * @since 1.1.0
     */
    public static KernelEstimator curvature(double bias) {
        return new CurvatureKernels(Checks.notNegative("curvature's bias", bias));
    }
}
