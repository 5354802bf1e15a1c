package org.genresub.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.support.Checks;
import org.jspecify.annotations.Nullable;

/** An estimate of a model's expected loss on new data. Its numbers are always finite. */
public final class Estimate {
    private final double value;
    private final double integrationError;
    private final double[] contributions;
    private final @Nullable Interval interval;
    private final Map<String, Object> details;

    private Estimate(
            double value,
            double integrationError,
            double[] contributions,
            @Nullable Interval interval,
            Map<String, Object> details) {
        if (!Double.isFinite(value) || !Double.isFinite(integrationError)) {
            throw new BadInputException("The estimate came out as " + value + " with an integration error of "
                    + integrationError + ". If the data hold huge numbers, rescale them.");
        }
        this.value = value;
        this.integrationError = Checks.notNegative("The integration error", integrationError);
        this.contributions = contributions;
        this.interval = interval;
        this.details = details;
    }

    /** Returns an estimate that is not a mean over the rows. */
    public static Estimate of(double value) {
        return new Estimate(value, 0, new double[0], null, Map.of());
    }

    /** Returns the estimate that is the mean of one contribution for each row. */
    public static Estimate ofContributions(double[] contributions, double integrationError) {
        return new Estimate(Stats.mean(contributions), integrationError, contributions.clone(), null, Map.of());
    }

    /** Returns this estimate with an interval for the true error. */
    public Estimate withInterval(Interval range) {
        return new Estimate(value, integrationError, contributions, range, details);
    }

    /** Returns this estimate with one more fact for the user: a number, a flag, text, or a list or map of them. */
    public Estimate withDetail(String key, Object detail) {
        Map<String, Object> more = new LinkedHashMap<>(details);
        more.put(key, detail);
        return new Estimate(value, integrationError, contributions, interval, Collections.unmodifiableMap(more));
    }

    /** Returns the estimated expected loss. */
    public double value() {
        return value;
    }

    /**
     * Returns the numerical error of the integral, 0 for a closed form. More points shrink it. It says nothing of how
     * far the estimate is from the true error: for that see {@link #interval()}.
     */
    public double integrationError() {
        return integrationError;
    }

    /** Returns a copy of each row's contribution, whose mean is the value; empty if the estimate is no such mean. */
    public double[] contributions() {
        return contributions.clone();
    }

    /** Returns an interval for the true error, if the estimator gives one. */
    public Optional<Interval> interval() {
        return Optional.ofNullable(interval);
    }

    /** Returns facts about the computation, such as the integration method or a kernel's width. */
    public Map<String, Object> details() {
        return details;
    }

    @Override
    public String toString() {
        String range = interval == null
                ? ""
                : " [" + Numbers.rounded(interval.lower(), 4) + ", " + Numbers.rounded(interval.upper(), 4) + "]";
        return Numbers.rounded(value, 6) + range;
    }
}
