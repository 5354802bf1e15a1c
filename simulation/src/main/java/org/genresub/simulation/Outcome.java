package org.genresub.simulation;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one estimator gave on one sample: a row of {@code replicates.csv}. A number that does not exist is NaN.
 *
 * @param scenario the {@linkplain Scenario#number() scenario's number}
 * @param replicate the replicate, from 1
 * @param estimator the study's label for the estimator
 * @param estimate the estimated error
 * @param truth the model's true error
 * @param lower the lower end of the estimator's interval
 * @param upper the upper end of the estimator's interval
 * @param failure why there is no estimate; empty if there is one
 * @param warnings what the learner and the estimator warned of, each with its code in brackets at the end if it has one
 * @param details the numbers among the estimate's details, by name, if the study keeps them; since 1.3.0
 */
public record Outcome(
        int scenario,
        int replicate,
        String estimator,
        double estimate,
        double truth,
        double lower,
        double upper,
        String failure,
        List<String> warnings,
        Map<String, Double> details)
        implements Serializable {
    /** Copies the warnings, and the details in the order of their names. */
    public Outcome {
        warnings = List.copyOf(warnings);
        // An outcome that an earlier release serialised has null here.
        details = details == null || details.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(details));
    }

    /** Makes an outcome without details. */
    public Outcome(
            int scenario,
            int replicate,
            String estimator,
            double estimate,
            double truth,
            double lower,
            double upper,
            String failure,
            List<String> warnings) {
        this(scenario, replicate, estimator, estimate, truth, lower, upper, failure, warnings, Map.of());
    }

    /** Returns whether there is no estimate. */
    public boolean failed() {
        return !failure.isEmpty();
    }
}
