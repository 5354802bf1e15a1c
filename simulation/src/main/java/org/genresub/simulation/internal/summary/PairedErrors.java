package org.genresub.simulation.internal.summary;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.core.Interval;
import org.genresub.core.internal.interval.Level;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.RmseRatio;

/** The errors of an estimator and of the baseline in one scenario, on the replicates in which both gave a figure. */
final class PairedErrors {
    private final Jackknife.Squares own = new Jackknife.Squares();
    private final Jackknife.Squares base = new Jackknife.Squares();
    private int replicates;

    void add(Outcome outcome, Outcome baseline) {
        int group = replicates++ % Jackknife.GROUPS;
        if (!outcome.failed() && !baseline.failed()) {
            own.add(group, outcome.estimate() - outcome.truth());
            base.add(group, baseline.estimate() - baseline.truth());
        }
    }

    /** The geometric mean of the scenarios' ratios, with Student's interval for its logarithm. */
    static RmseRatio ratio(String estimator, List<PairedErrors> scenarios) {
        List<PairedErrors> counted = scenarios.stream()
                .filter(pairs -> Double.isFinite(pairs.logRatioWithout(Jackknife.NONE)))
                .toList();
        double value = StrictMath.exp(meanLogWithout(Jackknife.NONE, counted));
        double[] leftOut = IntStream.range(0, Jackknife.GROUPS)
                .filter(group -> counted.stream().anyMatch(pairs -> pairs.own.has(group)))
                .mapToDouble(group -> meanLogWithout(group, counted))
                .toArray();
        double factor = leftOut.length < 2
                ? Double.NaN
                : StrictMath.exp(Level.STANDARD.studentQuantile(leftOut.length) * Jackknife.error(leftOut));
        Optional<Interval> interval = Double.isFinite(value * factor)
                ? Optional.of(Level.STANDARD.between(value / factor, value * factor))
                : Optional.empty();
        return new RmseRatio(
                estimator,
                value,
                interval,
                counted.size(),
                counted.stream().mapToLong(pairs -> pairs.own.count()).sum());
    }

    private static double meanLogWithout(int group, List<PairedErrors> scenarios) {
        return scenarios.stream()
                .mapToDouble(pairs -> pairs.logRatioWithout(group))
                .average()
                .orElse(Double.NaN);
    }

    private double logRatioWithout(int group) {
        return StrictMath.log(own.rmseWithout(group) / base.rmseWithout(group));
    }
}
