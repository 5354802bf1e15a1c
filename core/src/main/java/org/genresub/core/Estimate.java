package org.genresub.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.genresub.core.internal.evaluation.Evaluation;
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

    /**
     * Returns the estimate of a function of this one, such as its root, with the interval carried along. The function must
     * only rise, or only fall. The result has no contributions.
     *
     * @since 1.1.0
     */
    public Estimate map(DoubleUnaryOperator function) {
        double mapped = function.applyAsDouble(value);
        Interval range = null;
        if (interval != null) {
            double a = function.applyAsDouble(interval.lower());
            double b = function.applyAsDouble(interval.upper());
            range = new Interval(Math.min(a, b), Math.max(a, b), interval.level());
        }
        return new Estimate(
                mapped,
                Math.abs(function.applyAsDouble(value + integrationError) - mapped),
                new double[0],
                range,
                details);
    }

    /** Returns the estimate in which each row's contribution counts by its weight. Rows are taken to be equally hard to integrate. */
    Estimate weightedBy(Dataset sample) {
        if (contributions.length != sample.rows()) {
            throw new BadInputException(
                    "This integrator gives no contribution for each row, so it cannot handle weights. Use auto.");
        }
        double[] shares = Evaluation.relativeWeights(sample);
        double[] weighted = new double[shares.length];
        Arrays.setAll(weighted, row -> shares[row] * contributions[row]);
        double mean = Stats.mean(weighted);
        return new Estimate(
                mean, integrationError * Math.sqrt(Stats.dot(shares, shares) / shares.length), weighted, null, details);
    }

    /** Returns this estimate with one more fact for the user: a number, a flag, text, or a list or map of them. */
    public Estimate withDetail(String key, Object detail) {
        return withDetails(Collections.singletonMap(key, detail));
    }

    /**
     * Returns this estimate with several more {@linkplain #withDetail facts}.
     *
     * @since 1.2.0
     */
    public Estimate withDetails(Map<String, Object> facts) {
        Map<String, Object> more = new LinkedHashMap<>(details);
        more.putAll(facts);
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
