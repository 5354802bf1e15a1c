package org.genresub.posterior;

/** The prior of a Bayesian polynomial regression. */
public enum Prior {
    /** Flat on the coefficients and on log σ. The law is Student's t; it needs n − p &gt; 2 for a design of rank p. */
    JEFFREYS,
    /**
     * The paper's. With the raw monomials centred, the intercept is N(ȳ, (2.5 s_y)²), coefficient k is N(0, (2.5 s_y /
     * s_k)²), and σ is exponential with mean s_y. It works for any n, but above degree 1 depends on the features' origin.
     */
    WEAK
}
