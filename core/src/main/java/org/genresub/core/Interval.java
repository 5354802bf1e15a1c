package org.genresub.core;

import org.genresub.core.support.Checks;

/**
 * A range that should hold the model's true error.
 *
 * @param lower the lower end
 * @param upper the upper end
 * @param level the share of samples for which it is meant to, such as 0.9
 */
public record Interval(double lower, double upper, double level) {
    /** Checks that the ends are finite and in order. */
    public Interval {
        Checks.fraction("An interval's level", level);
        if (Checks.finite("An interval's lower end", lower) > Checks.finite("An interval's upper end", upper)) {
            throw new BadInputException(
                    "An interval's lower end, " + lower + ", is above its upper end, " + upper + ".");
        }
    }

    /** Returns whether {@code value} lies in the interval, ends included. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}
