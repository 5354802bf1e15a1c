package org.genresub.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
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
    private final List<Part> parts;

    /**
     * The rows that a figure is taken on.
     *
     * @since 1.3.0
     */
    public enum Rows {
        /** The sample's, with the answers of the model that was fitted to them. */
        TRAINING,
        /** Artificial ones, or unlabelled ones with drawn targets. */
        ARTIFICIAL,
        /** The sample's, with the answers of refits that did not see them. */
        HELD_OUT,
        /** The sample's, with answers that neither rest on them nor need a refit, as those of stand-ins. */
        STOOD_IN,
        /** The sample's, which the model has never seen. */
        UNSEEN,
        /** None of these, or the estimator does not say. */
        OTHER;

        /** Returns whether these are real rows with answers that do not rest on them. */
        public boolean areTested() {
            return this == HELD_OUT || this == STOOD_IN || this == UNSEEN;
        }
    }

    /**
     * One estimator behind a figure.
     *
     * @param estimator the estimator
     * @param rows what its figure is taken on
     * @param description the method in words that follow "estimated by", such as "10-fold cross-validation"; or empty
     * @param share its weight in the figure, from 0 to 1
     * @param unchecked the share of its figure that no real row vouches for: of artificial rows, what lies above the law's own error; of
     *     stand-ins, what they leave unexplained; else 0. The more it is, the less weight {@code recommended} gives to the part.
     * @since 1.3.0
     */
    public record Part(ErrorEstimator estimator, Rows rows, String description, double share, double unchecked) {}

    private Estimate(
            double value,
            double integrationError,
            double[] contributions,
            @Nullable Interval interval,
            Map<String, Object> details,
            List<Part> parts) {
        if (!Double.isFinite(value) || !Double.isFinite(integrationError)) {
            throw new BadInputException("The estimate came out as " + value + " with an integration error of "
                    + integrationError + ". If the data hold huge numbers, rescale them.");
        }
        this.value = value;
        this.integrationError = Checks.notNegative("The integration error", integrationError);
        this.contributions = contributions;
        this.interval = interval;
        this.details = details;
        this.parts = parts;
    }

    /** Returns an estimate that is not a mean over the rows. */
    public static Estimate of(double value) {
        return new Estimate(value, 0, new double[0], null, Map.of(), List.of());
    }

    /** Returns the estimate that is the mean of one contribution for each row. */
    public static Estimate ofContributions(double[] contributions, double integrationError) {
        return new Estimate(
                Stats.mean(contributions), integrationError, contributions.clone(), null, Map.of(), List.of());
    }

    /** Returns this estimate with an interval for the true error. */
    public Estimate withInterval(Interval range) {
        return new Estimate(value, integrationError, contributions, range, details, parts);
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
                details,
                parts);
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
                mean,
                integrationError * Math.sqrt(Stats.dot(shares, shares) / shares.length),
                weighted,
                null,
                details,
                parts);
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
        return new Estimate(value, integrationError, contributions, interval, Collections.unmodifiableMap(more), parts);
    }

    /**
     * Returns this estimate with one estimator as its only {@linkplain #parts part}.
     *
     * @since 1.3.0
     */
    public Estimate madeBy(ErrorEstimator estimator, Rows rows, String description) {
        return withParts(List.of(new Part(estimator, rows, description, 1, 0)));
    }

    /**
     * Returns this estimate with other {@linkplain #parts parts}, whose shares add up to 1.
     *
     * @since 1.3.0
     */
    public Estimate withParts(List<Part> others) {
        if (others.stream().anyMatch(part -> !(part.share >= 0))
                || !(Math.abs(others.stream().mapToDouble(Part::share).sum() - 1) < 1e-9)) {
            throw new BadInputException("The shares of an estimate's parts must be at least 0 and add up to 1, and are "
                    + others.stream().map(Part::share).toList() + ".");
        }
        return new Estimate(value, integrationError, contributions, interval, details, List.copyOf(others));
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

    /**
     * Returns how the figure was made, which subgroups, checks and the report's methods paragraph go by. An estimator that does not
     * say is taken there for a single part, on held-out rows if it refits.
     *
     * @since 1.3.0
     */
    public List<Part> parts() {
        return parts;
    }

    /**
     * Returns the summed share of the parts that are taken on such rows.
     *
     * @since 1.3.0
     */
    public double share(Rows rows) {
        return parts.stream()
                .filter(part -> part.rows == rows)
                .mapToDouble(Part::share)
                .sum();
    }

    /** Returns facts about the computation for the user, such as the integration method or a kernel's width. Nothing else reads them. */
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
