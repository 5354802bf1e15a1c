package org.genresub.simulation.internal.summary;

import org.genresub.simulation.Outcome;
import org.genresub.simulation.Scenario;
import org.genresub.simulation.Summary;

/** Running sums for one estimator in one scenario. Their size is fixed, and their bits depend only on the rows' order. */
final class ErrorSums {
    /** Replicates are dealt into this many groups for the ranking's jackknife. */
    static final int GROUPS = 20;

    private final Moments errors = new Moments();
    private final Moments squares = new Moments();
    private final Moments logSquares = new Moments();
    private final Moments truths = new Moments();
    private final Moments widths = new Moments();
    private final double[] groupSquares = new double[GROUPS];
    private final int[] groupSizes = new int[GROUPS];
    private int replicates;

    private int covered;

    void add(Outcome outcome) {
        int group = replicates++ % GROUPS;
        if (outcome.failed()) {
            return;
        }
        double error = outcome.estimate() - outcome.truth();
        errors.add(error);
        truths.add(outcome.truth());
        squares.add(error * error);
        groupSquares[group] += error * error;
        groupSizes[group]++;
        boolean positive = outcome.estimate() > 0 && outcome.truth() > 0;
        double log = positive ? StrictMath.log(outcome.estimate() / outcome.truth()) : Double.NaN;
        logSquares.add(log * log);
        if (!Double.isNaN(outcome.lower())) {
            widths.add(outcome.upper() - outcome.lower());
            covered += outcome.lower() <= outcome.truth() && outcome.truth() <= outcome.upper() ? 1 : 0;
        }
    }

    int replicates() {
        return replicates;
    }

    double rmse() {
        return Math.sqrt(squares.mean());
    }

    double rmseWithout(int group) {
        double sum = 0;
        for (int g = 0; g < GROUPS; g++) {
            sum += g == group ? 0 : groupSquares[g];
        }
        return Math.sqrt(sum / (errors.count - groupSizes[group]));
    }

    Summary summary(Scenario scenario, String estimator) {
        double root = Math.sqrt(errors.count);
        return new Summary(
                scenario,
                estimator,
                replicates,
                replicates - errors.count,
                errors.mean(),
                errors.sd() / root,
                errors.sd(),
                rmse(),
                squares.sd() == 0 ? 0 : squares.sd() / (2 * rmse() * root),
                Math.sqrt(logSquares.mean()),
                widths.count == 0 ? Double.NaN : (double) covered / widths.count,
                truths.mean(),
                widths.mean());
    }

    /** Welford's updates. */
    private static final class Moments {
        private int count;
        private double mean;
        private double scatter;

        void add(double value) {
            double step = value - mean;
            mean += step / ++count;
            scatter += step * (value - mean);
        }

        double mean() {
            return count == 0 ? Double.NaN : mean;
        }

        double sd() {
            return count < 2 ? Double.NaN : Math.sqrt(scatter / (count - 1));
        }
    }
}
