package org.genresub.posterior;

import java.util.Arrays;
import org.genresub.core.internal.linear.TruncatedSvd;
import org.genresub.core.internal.math.Stats;

/**
 * The posterior of the noise level σ under the weak prior, in units of s_y, as a trapezoid rule in log σ. The rule
 * converges faster than any power on a smooth density, once a few coarse scans have found where the density lives.
 */
final class NoisePosterior {
    /** An exact fit drives σ to 0; below this it is rounding. */
    private static final double LEAST_LOG_SIGMA = -25;

    private static final double MOST_LOG_SIGMA = 4;
    private static final double NEGLIGIBLE = 22;
    private static final int CELLS = 32;
    private static final double WIDEST_CELL = 0.2;

    private final TruncatedSvd fit;
    private final int rows;
    private final double perUnit;
    private final double[] weights;
    private double from = LEAST_LOG_SIGMA;
    private double to = MOST_LOG_SIGMA;

    NoisePosterior(TruncatedSvd fit, int rows, double perUnit) {
        this.fit = fit;
        this.rows = rows;
        this.perUnit = perUnit;
        double[] logs = scan(CELLS);
        while (narrow(logs)) {
            logs = scan(CELLS);
        }
        if (to - from > CELLS * WIDEST_CELL) {
            logs = scan((int) Math.ceil((to - from) / WIDEST_CELL));
        }
        double peak = logs[Stats.argMax(logs)];
        weights = Arrays.stream(logs).map(log -> Math.exp(log - peak)).toArray();
        double total = Arrays.stream(weights).reduce(0, Double::sum);
        Arrays.setAll(weights, g -> weights[g] / total);
    }

    double[] weights() {
        return weights;
    }

    /** σ² at node g. */
    double variance(int g) {
        return Math.exp(2 * (from + (to - from) * g / (weights.length - 1)));
    }

    /** Shrinks the range to where the density matters, unless it nearly fills the range already. */
    private boolean narrow(double[] logs) {
        double floor = logs[Stats.argMax(logs)] - NEGLIGIBLE;
        int first = 0;
        int last = CELLS;
        while (first < CELLS - 1 && logs[first + 1] < floor) {
            first++;
        }
        while (last > 1 && logs[last - 1] < floor) {
            last--;
        }
        double cell = (to - from) / CELLS;
        if (last - first > CELLS / 2) {
            return false;
        }
        to = from + last * cell;
        from += first * cell;
        return true;
    }

    private double[] scan(int cells) {
        double[] logs = new double[cells + 1];
        for (int g = 0; g <= cells; g++) {
            logs[g] = logDensity(from + (to - from) * g / cells);
        }
        return logs;
    }

    /** The marginal likelihood, the exponential prior, and the factor σ of the change to log σ. */
    private double logDensity(double logSigma) {
        double sigma = Math.exp(logSigma);
        double variance = sigma * sigma;
        double squares = fit.residualSquares() * perUnit * perUnit / variance;
        double logDeterminant = 0;
        double product = WeakPredictive.PRIOR_VARIANCE * rows + variance;
        for (int k = 0; k < fit.rank(); k++) {
            double total = WeakPredictive.PRIOR_VARIANCE * fit.singular()[k] * fit.singular()[k] + variance;
            double along = fit.along()[k] * perUnit;
            squares += along * along / total;
            product *= total;
            if (product > 1e200 || product < 1e-200) {
                logDeterminant += Math.log(product);
                product = 1;
            }
        }
        int unfitted = rows - fit.rank() - 1;
        return -(squares + logDeterminant + Math.log(product)) / 2 - unfitted * logSigma - sigma + logSigma;
    }
}
