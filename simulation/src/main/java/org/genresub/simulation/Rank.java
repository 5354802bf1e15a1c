package org.genresub.simulation;

/**
 * How one estimator did over a whole study. Only scenarios in which every ranked estimator has an RMSE above 0 count.
 *
 * @param estimator the study's label for the estimator
 * @param relativeRmse the geometric mean over scenarios of its RMSE divided by that of the best estimator overall
 * @param mcse the Monte Carlo standard error of that ratio, by a jackknife over groups of replicates, which allows for
 *     shared samples; NaN with too few replicates
 * @param wins in how many scenarios it has the least RMSE
 * @param scenarios how many scenarios count
 */
public record Rank(String estimator, double relativeRmse, double mcse, int wins, int scenarios) {}
