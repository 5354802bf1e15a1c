package org.genresub.simulation;

/**
 * How one estimator did in one scenario: a row of {@code summary.csv}. Below, e is estimate − truth, and means are over
 * the m replicates that did not fail. A figure that is undefined is NaN.
 *
 * @param scenario the scenario
 * @param estimator the study's label for the estimator
 * @param replicates how many replicates were run
 * @param failures how many of them gave no estimate
 * @param bias the mean of e
 * @param biasMcse the bias's Monte Carlo standard error, sd / √m
 * @param sd the standard deviation of e, with m − 1
 * @param rmse the root of the mean of e²
 * @param rmseMcse the RMSE's Monte Carlo standard error, sd(e²) / (2 rmse √m)
 * @param logRmse the root of the mean of ln(estimate / truth)²; undefined unless all of both are positive
 * @param coverage the fraction of the estimator's intervals that held the truth
 * @param truth the mean of the true error; since 1.1.0
 * @param width the mean width of the estimator's intervals; since 1.1.0
 */
public record Summary(
        Scenario scenario,
        String estimator,
        int replicates,
        int failures,
        double bias,
        double biasMcse,
        double sd,
        double rmse,
        double rmseMcse,
        double logRmse,
        double coverage,
        double truth,
        double width) {
    /** Makes a row whose mean truth and width are undefined. */
    public Summary(
            Scenario scenario,
            String estimator,
            int replicates,
            int failures,
            double bias,
            double biasMcse,
            double sd,
            double rmse,
            double rmseMcse,
            double logRmse,
            double coverage) {
        this(
                scenario,
                estimator,
                replicates,
                failures,
                bias,
                biasMcse,
                sd,
                rmse,
                rmseMcse,
                logRmse,
                coverage,
                Double.NaN,
                Double.NaN);
    }
}
