package org.genresub.simulation.internal.summary;

import com.google.common.math.StatsAccumulator;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.Scenario;
import org.genresub.simulation.Summary;

/** Running sums for one estimator in one scenario. Their size is fixed, and their bits depend only on the rows' order. */
final class ErrorSums {
    private final StatsAccumulator errors = new StatsAccumulator();
    private final StatsAccumulator squares = new StatsAccumulator();
    private final StatsAccumulator logSquares = new StatsAccumulator();
    private final StatsAccumulator truths = new StatsAccumulator();
    private final StatsAccumulator widths = new StatsAccumulator();
    private final Jackknife.Squares grouped = new Jackknife.Squares();
    private int replicates;

    private int covered;

    void add(Outcome outcome) {
        int group = replicates++ % Jackknife.GROUPS;
        if (outcome.failed()) {
            return;
        }
        double error = outcome.estimate() - outcome.truth();
        errors.add(error);
        truths.add(outcome.truth());
        squares.add(error * error);
        grouped.add(group, error);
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
        return Math.sqrt(mean(squares));
    }

    double rmseWithout(int group) {
        return grouped.rmseWithout(group);
    }

    Summary summary(Scenario scenario, String estimator) {
        double root = Math.sqrt((double) errors.count());
        return new Summary(
                scenario,
                estimator,
                replicates,
                replicates - (int) errors.count(),
                mean(errors),
                sd(errors) / root,
                sd(errors),
                rmse(),
                sd(squares) == 0 ? 0 : sd(squares) / (2 * rmse() * root),
                Math.sqrt(mean(logSquares)),
                widths.count() == 0 ? Double.NaN : (double) covered / widths.count(),
                mean(truths),
                mean(widths));
    }

    private static double mean(StatsAccumulator values) {
        return values.count() == 0 ? Double.NaN : values.mean();
    }

    private static double sd(StatsAccumulator values) {
        return values.count() < 2 ? Double.NaN : values.sampleStandardDeviation();
    }
}
