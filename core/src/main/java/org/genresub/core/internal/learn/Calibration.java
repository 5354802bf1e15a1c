package org.genresub.core.internal.learn;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/**
 * Turns predicted class indicators m into probabilities, softmax(slope · (m − f) + offsets), where f holds the classes'
 * frequencies. The slope and the offsets are the most probable ones for held-out predictions, under normal priors.
 */
public final class Calibration {
    /** The prior slopes lie a little above the one that leaves m as it is where all classes are equally likely. */
    private static final double SLOPE_FOR_TWO = 2.5; // tuned

    private static final double SLOPE_FOR_MORE = 4; // tuned

    /** The least slope over the prior one. Held-out predictions mirror a row's own class a little, which hides a weak signal. */
    private static final double LEAST_SLOPE = 0.5; // tuned

    private static final double OFFSET_VARIANCE = 4; // judgement
    private static final int MOST_STEPS = 50; // numerical
    private static final double LONGEST_STEP = 2; // numerical

    private final double slopeSpread;
    private final double[] frequencies;

    /** An offset for each class, and then the slope. */
    private final double[] settings;

    /** Takes each row's indicators, what was predicted for it and its weight; and the slope's prior standard deviation over its prior mean. */
    public Calibration(double[][] indicators, double[][] heldOut, double[] weights, double slopeSpread) {
        this.slopeSpread = slopeSpread;
        int classes = indicators[0].length;
        frequencies = new double[classes];
        for (int row = 0; row < weights.length; row++) {
            VectorMath.addScaled(frequencies, weights[row] / weights.length, indicators[row]);
        }
        double[] prior = new double[classes + 1];
        Arrays.setAll(
                prior,
                c -> c < classes
                        ? Math.log(frequencies[c] + 0.5 / weights.length)
                        : classes == 2 ? SLOPE_FOR_TWO : SLOPE_FOR_MORE);
        settings = prior.clone();
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] change = newtonStep(indicators, heldOut, weights, prior);
            double longest = Arrays.stream(change).map(Math::abs).max().orElseThrow();
            VectorMath.addScaled(settings, Math.min(1, LONGEST_STEP / longest), change);
            settings[classes] = Math.max(LEAST_SLOPE * prior[classes], settings[classes]);
            if (longest < 1e-9) {
                break;
            }
        }
    }

    private double[] newtonStep(double[][] indicators, double[][] heldOut, double[] weights, double[] prior) {
        int slope = frequencies.length;
        double[][] system = new double[slope + 1][slope + 2];
        for (int k = 0; k <= slope; k++) {
            system[k][k] = k < slope ? 1 / OFFSET_VARIANCE : Math.pow(slopeSpread * prior[slope], -2);
            system[k][slope + 1] = system[k][k] * (prior[k] - settings[k]);
        }
        for (int row = 0; row < weights.length; row++) {
            double[] p = probabilities(heldOut[row]);
            double expected = Stats.dot(p, heldOut[row]) - Stats.dot(p, frequencies);
            for (int c = 0; c < slope; c++) {
                double mass = weights[row] * p[c];
                double lead = heldOut[row][c] - frequencies[c] - expected;
                double surprise = weights[row] * indicators[row][c] - mass;
                system[c][c] += mass;
                for (int other = c; other < slope; other++) {
                    system[c][other] -= mass * p[other];
                }
                system[c][slope] += mass * lead;
                system[c][slope + 1] += surprise;
                system[slope][slope] += mass * lead * lead;
                system[slope][slope + 1] += surprise * lead;
            }
        }
        if (settings[slope] == LEAST_SLOPE * prior[slope] && system[slope][slope + 1] <= 0) {
            system[slope][slope + 1] = 0;
            IntStream.range(0, slope).forEach(c -> system[c][slope] = 0);
        }
        return Cholesky.factorise(system)
                ? Cholesky.solve(system, Cholesky.solvedColumn(system))
                : new double[slope + 1];
    }

    public double[] probabilities(double[] predicted) {
        double[] p = new double[frequencies.length];
        Arrays.setAll(p, c -> settings[p.length] * (predicted[c] - frequencies[c]) + settings[c]);
        Logistic.toProbabilities(p);
        return p;
    }
}
