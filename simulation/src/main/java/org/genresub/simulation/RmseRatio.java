package org.genresub.simulation;

import java.util.Locale;
import java.util.Optional;
import org.genresub.core.Interval;

/**
 * An estimator's RMSE over the baseline's, on the replicates in which both gave a figure. Below 1 it is the better.
 *
 * @param estimator the study's label for the estimator
 * @param value the ratio in one scenario, or its geometric mean over several; NaN if no scenario counts
 * @param interval where the ratio of endlessly many replicates lies, by a jackknife over groups of replicates, which
 *     allows for shared samples; empty with too few replicates
 * @param scenarios how many scenarios count: those in which both have an RMSE above 0
 * @param pairs how many pairs of figures those hold
 * @since 1.3.0
 */
public record RmseRatio(String estimator, double value, Optional<Interval> interval, int scenarios, long pairs) {
    /** Returns the ratio and its interval, as in {@code 0.912 [0.850, 0.978]}, or a dash if there is none. */
    @Override
    public String toString() {
        return scenarios == 0
                ? "-"
                : String.format(Locale.ROOT, "%.3f", value)
                        + interval.map(range ->
                                        String.format(Locale.ROOT, " [%.3f, %.3f]", range.lower(), range.upper()))
                                .orElse("");
    }
}
