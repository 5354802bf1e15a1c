package org.genresub.predictors.internal.gp;

import java.util.OptionalDouble;
import org.genresub.core.internal.math.Cholesky;

/**
 * Maximises the marginal likelihood over the logarithms of the free settings: a coarse grid, since there can be several
 * peaks, and then a compass search. Both move on a lattice and ignore tiny gains, so rounding does not change the result.
 */
public final class LikelihoodSearch {
    private static final double LEAST_GAIN = 1e-6;
    private static final double FINEST_STEP = 1.0 / 256;
    private static final double FARTHEST_LOG_LENGTH = 5;
    private static final double FARTHEST_LOG_NOISE = 16;

    private final TrainingRows rows;
    private final double[][] squares;
    private final OptionalDouble length;
    private final OptionalDouble noise;
    private final double usualLength;
    private double logLength;
    private double logNoise;
    private double best = Double.NEGATIVE_INFINITY;

    private LikelihoodSearch(TrainingRows rows, OptionalDouble length, OptionalDouble noise) {
        this.rows = rows;
        this.length = length;
        this.noise = noise;
        squares = rows.squaredDistances();
        usualLength = Math.sqrt((double) Math.max(1, rows.varyingColumns()));
    }

    public static TrainingRows.Settings best(TrainingRows rows, OptionalDouble length, OptionalDouble noise) {
        if (length.isPresent() && noise.isPresent()) {
            return new TrainingRows.Settings(length.getAsDouble(), noise.getAsDouble());
        }
        LikelihoodSearch search = new LikelihoodSearch(rows, length, noise);
        for (double l : length.isPresent() ? new double[1] : new double[] {0, 1, -1, 2, -2}) {
            for (double v : noise.isPresent() ? new double[1] : new double[] {0, -2, -4, -7}) {
                search.tryAt(l, v);
            }
        }
        double step = 0.5;
        while (step >= FINEST_STEP) {
            step = search.tryAround(step) ? step : step / 2;
        }
        return search.settings(search.logLength, search.logNoise);
    }

    private boolean tryAround(double step) {
        boolean longer = length.isEmpty() && (tryAt(logLength + step, logNoise) || tryAt(logLength - step, logNoise));
        boolean noisier =
                noise.isEmpty() && (tryAt(logLength, logNoise + 2 * step) || tryAt(logLength, logNoise - 2 * step));
        return longer || noisier;
    }

    private boolean tryAt(double newLogLength, double newLogNoise) {
        if (Math.abs(newLogLength) > FARTHEST_LOG_LENGTH || Math.abs(newLogNoise) > FARTHEST_LOG_NOISE) {
            return false;
        }
        double likelihood = rows.factor(squares, settings(newLogLength, newLogNoise))
                .map(Cholesky::logLikelihood)
                .orElse(Double.NEGATIVE_INFINITY);
        if (!(likelihood > best + LEAST_GAIN)) {
            return false;
        }
        best = likelihood;
        logLength = newLogLength;
        logNoise = newLogNoise;
        return true;
    }

    private TrainingRows.Settings settings(double atLogLength, double atLogNoise) {
        return new TrainingRows.Settings(
                length.orElse(usualLength * Math.exp(atLogLength)), noise.orElse(Math.exp(atLogNoise)));
    }
}
