package org.genresub.posterior.conditional.internal.shape;

import java.util.Arrays;
import org.genresub.core.internal.math.Normal;

/**
 * The values that a numeric column takes, and the map between them and normal scores Φ⁻¹(F), with F the column's
 * weighted distribution function. Every value that it gives could stand in the column.
 */
public final class Values {
    /** Past an end, values go on at this share of the slope of the outer tenth. The full slope did worse in the arena. */
    private static final double TAIL_SLOPE = 0.5; // tuned

    private final AllowedValues allowed;
    private final double[] distinct;
    private final double[] masses;
    private final double[] scores;

    /** Value v holds from the score {@code knots[2v]} to {@code knots[2v + 1]}; between values the map is linear. */
    private final double[] knots;

    private final Tail below;
    private final Tail above;

    /** How values go on past an end: at first with {@code slope} a unit of score, and never as far as {@code room}. */
    private record Tail(double slope, double room) {
        double at(double excess) {
            return room == 0 ? 0 : room * Math.tanh(slope * excess / room);
        }
    }

    /** Takes a column with at least one value that is no gap, and positive weights. */
    public Values(double[] column, double[] weights) {
        allowed = new AllowedValues(column);
        distinct = allowed.distinct;
        int last = distinct.length - 1;
        masses = masses(column, weights);
        scores = new double[distinct.length];
        knots = new double[2 * distinct.length];
        // A new row passes the greatest of n with the chance 1/(n + 1), and likewise the least.
        double beyond = allowed.codes ? 0 : 0.5 / (allowed.known + 1);
        double scale = 1 - 2 * beyond;
        double share = beyond;
        for (int v = 0; v <= last; v++) {
            double mass = scale * masses[v];
            double margin = Math.min(mass / 2, beyond);
            knots[2 * v] = score(share + margin, v == 0 ? Double.NEGATIVE_INFINITY : knots[2 * v - 1]);
            knots[2 * v + 1] = score(share + mass - margin, knots[2 * v]);
            scores[v] = score(share + mass / 2, Double.NEGATIVE_INFINITY);
            share += mass;
        }
        int tenth = Math.min(last, Math.max(2, distinct.length / 10));
        below = tail(0, tenth, allowed.roomBelow);
        above = tail(last, last - tenth, allowed.roomAbove);
    }

    private double[] masses(double[] column, double[] weights) {
        double[] sums = new double[distinct.length];
        for (int row = 0; row < column.length; row++) {
            if (!Double.isNaN(column[row])) {
                sums[Arrays.binarySearch(distinct, column[row] + 0.0)] += weights[row];
            }
        }
        double total = Arrays.stream(sums).sum();
        return Arrays.stream(sums).map(sum -> sum / total).toArray();
    }

    private static double score(double share, double atLeast) {
        return Math.max(atLeast, Normal.quantile(Math.max(1e-15, Math.min(1 - 1e-15, share))));
    }

    private Tail tail(int end, int inner, double room) {
        return new Tail(
                room == 0 ? 0 : TAIL_SLOPE * (distinct[end] - distinct[inner]) / (scores[end] - scores[inner]), room);
    }

    /** The normal score of the nearest observed value. Tied values share the score of their middle. */
    public double scoreOf(double value) {
        return scores[allowed.nearestObserved(value)];
    }

    /** The value that has a normal score. */
    public double at(double score) {
        int next = AllowedValues.firstNotBelow(knots, score);
        if (next == 0) {
            return allowed(distinct[0] - below.at(knots[0] - score));
        }
        if (next == knots.length) {
            return allowed(distinct[distinct.length - 1] + above.at(score - knots[next - 1]));
        }
        if (allowed.codes || next % 2 == 1) {
            return distinct[next / 2];
        }
        double along = (score - knots[next - 1]) / (knots[next] - knots[next - 1]);
        return allowed(distinct[next / 2 - 1] + along * (distinct[next / 2] - distinct[next / 2 - 1]));
    }

    /** The nearest value that could stand in the column. */
    public double allowed(double value) {
        return allowed.nearest(value);
    }

    /** How many distinct values the sample has. */
    public int count() {
        return distinct.length;
    }

    /** The share of the weight that the rows with one distinct value have. */
    public double mass(int value) {
        return masses[value];
    }

    public double score(int value) {
        return scores[value];
    }
}
