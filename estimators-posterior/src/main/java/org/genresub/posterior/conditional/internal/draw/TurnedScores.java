package org.genresub.posterior.conditional.internal.draw;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Normal;
import org.genresub.posterior.conditional.internal.shape.Values;

/**
 * The way from turned normal scores back to values. Without ties the turned scores are still normal. With ties they are
 * a mixture of normals, one around each tie, whose distribution function is tabulated and undone.
 */
final class TurnedScores {
    /** Ties with less than this share of the rows leave the scores normal enough. */
    private static final double LARGE_TIE = 0.1; // judgement

    /** Neighbouring values with less than this share together form one normal of the mixture. */
    private static final double SMALLEST_PART = 0.02; // numerical

    private static final int KNOTS = 49; // numerical
    private static final double EDGE = 1e-12; // numerical

    private TurnedScores() {}

    static DoubleUnaryOperator toValues(Values values, RotationToNoise turn, int at) {
        if (IntStream.range(0, values.count()).allMatch(v -> values.mass(v) < LARGE_TIE)) {
            return values::at;
        }
        double centre = turn.centres()[at];
        double noise = Math.max(EDGE, turn.sin() * turn.spreads()[at]);
        double low = centre + turn.cos() * (values.score(0) - centre) - 3 * noise;
        double high = centre + turn.cos() * (values.score(values.count() - 1) - centre) + 3 * noise;
        double spacing = (high - low) / (KNOTS - 1);
        double[] shares = new double[KNOTS];
        for (int v = 0; v < values.count(); ) {
            double mass = 0;
            double sum = 0;
            double squares = 0;
            do {
                double score = turn.cos() * (values.score(v) - centre);
                mass += values.mass(v);
                sum += values.mass(v) * score;
                squares += values.mass(v) * score * score;
                v++;
            } while (v < values.count() && mass + values.mass(v) < SMALLEST_PART);
            double mean = sum / mass;
            double sd = Math.sqrt(Math.max(0, squares / mass - mean * mean) + noise * noise);
            for (int k = 0; k < KNOTS; k++) {
                shares[k] += mass * Normal.cdf((low + k * spacing - centre - mean) / sd);
            }
        }
        double[] scores = Arrays.stream(shares)
                .map(share -> Normal.quantile(Math.max(EDGE, Math.min(1 - EDGE, share))))
                .toArray();
        return turned -> {
            double position = (turned - low) / spacing;
            int below = (int) Math.max(0, Math.min(KNOTS - 2, position));
            return values.at(scores[below] + (position - below) * (scores[below + 1] - scores[below]));
        };
    }
}
