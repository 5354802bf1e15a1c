package org.genresub.core;

/** A way to compute the expected loss under each β_i. {@link Integrators} has the standard ones. */
@FunctionalInterface
public interface Integrator {
    /** Returns each row's integral over the unit cube as its contribution, with the numerical error of their mean. */
    Estimate integrate(Integrand integrand, Context context);
}
