package org.genresub.resampling;

/**
 * How the bootstrap combines E1, the mean over the rows of each row's out-of-bag losses, with the training error e. See
 * Efron and Tibshirani (1997), <i>Improvements on Cross-Validation: The .632+ Bootstrap Method</i>.
 */
public enum BootstrapRule {
    /** E1 alone, which errs high. */
    OUT_OF_BAG("oob"),
    /** 0.368 e + 0.632 E1, which errs low for a model that overfits. */
    POINT_632("632"),
    /** The .632 rule with more weight on E1 the more the model overfits. */
    POINT_632_PLUS("632plus"),

    /**
     * Harrell's rule, for any metric: e, less the mean by which a refit does better on its resample than on the table.
     *
     * @since 1.2.0
     */
    OPTIMISM("optimism");

    private final String spec;

    BootstrapRule(String spec) {
        this.spec = spec;
    }

    /** Returns the rule's name in specs. */
    @Override
    public String toString() {
        return spec;
    }
}
