package org.genresub.core.internal.loss;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.genresub.core.WeightedRows;

/** The logistic regression of a class on the logit of its predicted probability, by Newton's method with halved steps. */
final class LogitLine {
    /** A probability of exactly 0 or 1 has no logit. It counts as this, or as the rows' most extreme if that goes further. */
    private static final double CERTAIN = Math.log(0.999 / 0.001);

    private static final int MOST_STEPS = 100;

    private final double[] logits;
    private final double[] weights;
    private final boolean[] hits;

    LogitLine(WeightedRows rows, int positive) {
        int[] used = IntStream.range(0, rows.size())
                .filter(row -> rows.weight(row) > 0)
                .toArray();
        logits = Arrays.stream(used)
                .mapToDouble(row -> Math.min(1, rows.probability(row, positive)))
                .map(p -> Math.log(p) - Math.log1p(-p))
                .toArray();
        double least = Arrays.stream(logits).filter(Double::isFinite).reduce(-CERTAIN, Math::min);
        double greatest = Arrays.stream(logits).filter(Double::isFinite).reduce(CERTAIN, Math::max);
        Arrays.setAll(logits, k -> Math.max(least, Math.min(greatest, logits[k])));
        weights = Arrays.stream(used).mapToDouble(rows::weight).toArray();
        hits = new boolean[used.length];
        IntStream.range(0, used.length).forEach(k -> hits[k] = rows.target(used[k]) == positive);
    }

    /** The slope, or else the intercept with the slope held at 1; nothing if it has no finite value. */
    OptionalDouble fit(boolean withSlope) {
        DoubleSummaryStatistics own = range(true);
        DoubleSummaryStatistics others = range(false);
        if (own.getCount() == 0
                || others.getCount() == 0
                || (withSlope && (own.getMin() >= others.getMax() || own.getMax() <= others.getMin()))) {
            return OptionalDouble.empty();
        }
        double intercept = 0;
        double slope = withSlope ? 0 : 1;
        double[] at = derivatives(intercept, slope);
        for (int step = 0; step < MOST_STEPS; step++) {
            double determinant = at[3] * at[5] - at[4] * at[4];
            double byIntercept = withSlope
                    ? (at[5] * at[1] - at[4] * at[2]) / determinant
                    : Math.max(-5, Math.min(5, at[1] / at[3]));
            double bySlope = withSlope ? (at[3] * at[2] - at[4] * at[1]) / determinant : 0;
            if (Math.abs(bySlope) <= 1e-10 * (1 + Math.abs(slope))
                    && Math.abs(byIntercept) <= 1e-10 * (1 + Math.abs(intercept))) {
                return OptionalDouble.of(withSlope ? slope + bySlope : intercept + byIntercept);
            }
            double[] next = derivatives(intercept + byIntercept, slope + bySlope);
            for (int halving = 0; halving < 40 && !(next[0] <= at[0] * (1 + 1e-12)); halving++) {
                byIntercept /= 2;
                bySlope /= 2;
                next = derivatives(intercept + byIntercept, slope + bySlope);
            }
            intercept += byIntercept;
            slope += bySlope;
            at = next;
        }
        return OptionalDouble.empty();
    }

    private DoubleSummaryStatistics range(boolean hit) {
        return IntStream.range(0, hits.length)
                .filter(k -> hits[k] == hit)
                .mapToDouble(k -> logits[k])
                .summaryStatistics();
    }

    /** Minus the log-likelihood, the score by intercept and slope, and the three entries of the information. */
    private double[] derivatives(double intercept, double slope) {
        double[] sums = new double[6];
        for (int k = 0; k < logits.length; k++) {
            double score = intercept + slope * logits[k];
            double small = Math.exp(-Math.abs(score));
            double p = (score > 0 ? 1 : small) / (1 + small);
            double residual = weights[k] * ((hits[k] ? 1 : 0) - p);
            double variance = weights[k] * small / ((1 + small) * (1 + small));
            sums[0] += weights[k] * (Math.log1p(small) + (hits[k] == (score > 0) ? 0 : Math.abs(score)));
            sums[1] += residual;
            sums[2] += residual * logits[k];
            sums[3] += variance;
            sums[4] += variance * logits[k];
            sums[5] += variance * logits[k] * logits[k];
        }
        return sums;
    }
}
