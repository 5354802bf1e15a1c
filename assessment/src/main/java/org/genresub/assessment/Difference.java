package org.genresub.assessment;

import java.util.Optional;
import org.genresub.core.Interval;

/**
 * A model's figure less the reference's.
 *
 * @param model the model's spec as typed, or its label
 * @param reference likewise
 * @param metric the metric's spec or label, or the loss's for its mean
 * @param value the difference
 * @param interval where the true difference lies, if the two models' rows can be paired
 * @since 1.3.0
 */
public record Difference(String model, String reference, String metric, double value, Optional<Interval> interval) {}
