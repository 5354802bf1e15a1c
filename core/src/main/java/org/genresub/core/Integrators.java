package org.genresub.core;

import java.util.OptionalInt;
import org.genresub.core.internal.integration.AutoIntegrator;
import org.genresub.core.internal.integration.ExactIntegrator;
import org.genresub.core.internal.integration.GaussHermite;
import org.genresub.core.internal.integration.SamplingIntegrator;
import org.genresub.core.support.Checks;

/**
 * The standard integrators.
 *
 * <p>The sampling ones spread a budget of {@code points} over the rows: each row gets the largest power of two that the
 * budget allows, and at least 2. The default budget is 131,072, and less above 128 columns. Their integration error is a
 * standard error over independent randomisations.
 */
public final class Integrators {
    private Integrators() {}

    /** Returns the integrator that is {@link #exact} where it can be and {@link #sobol()} elsewhere. */
    public static Integrator auto() {
        return new AutoIntegrator(OptionalInt.empty());
    }

    /** Returns {@link #auto()} with a budget of points for when it samples. */
    public static Integrator auto(int points) {
        return new AutoIntegrator(budget(points));
    }

    /**
     * Returns the integrator with no numerical error, which refuses what it cannot do exactly. It handles points that
     * are not moved; Gaussian kernels with a polynomial model and a quadratic loss; and Gaussian kernels with a
     * two-class linear rule.
     */
    public static Integrator exact() {
        return new ExactIntegrator();
    }

    /** Returns a tensor Gauss–Hermite rule with as many nodes as the model and the dimension call for. */
    public static Integrator gaussHermite() {
        return new GaussHermite(OptionalInt.empty());
    }

    /** Returns a tensor Gauss–Hermite rule with 2 to 32 {@code nodes} an axis. */
    public static Integrator gaussHermite(int nodes) {
        return new GaussHermite(
                OptionalInt.of(Checks.between("The number of nodes", nodes, 2, GaussHermite.MAX_NODES)));
    }

    /** Returns scrambled Sobol points with the default budget. */
    public static Integrator sobol() {
        return SamplingIntegrator.sobol(OptionalInt.empty());
    }

    /** Returns scrambled Sobol points with a budget for all rows together. */
    public static Integrator sobol(int points) {
        return SamplingIntegrator.sobol(budget(points));
    }

    /** Returns independent random points with the default budget. */
    public static Integrator monteCarlo() {
        return SamplingIntegrator.monteCarlo(OptionalInt.empty());
    }

    /** Returns independent random points with a budget for all rows together. */
    public static Integrator monteCarlo(int points) {
        return SamplingIntegrator.monteCarlo(budget(points));
    }

    private static OptionalInt budget(int points) {
        return OptionalInt.of(Checks.between("The number of points", points, 2, 1_000_000_000));
    }
}
