package org.genresub.testkit.internal.probe;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.internal.evaluation.Evaluation;

/** Assertions whose messages are sentences for a plugin's author. */
public final class Expect {
    private Expect() {}

    public static void that(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    public static void close(double actual, double expected, double tolerance, String what) {
        if (!(Math.abs(actual - expected) <= tolerance)) {
            throw new AssertionError(what + ": " + actual + " against " + expected + ".");
        }
    }

    public static void sameBits(double[] actual, double[] expected, String what) {
        int at = Arrays.mismatch(actual, expected);
        if (at >= 0) {
            throw new AssertionError(what + ": "
                    + (actual.length == expected.length
                            ? actual[at] + " against " + expected[at]
                            : actual.length + " numbers against " + expected.length)
                    + ".");
        }
    }

    public static void finite(double[] values, String what) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new AssertionError(what + " is " + value
                        + ". Give finite numbers, or refuse the sample with a BadInputException.");
            }
        }
    }

    public static void target(double value, Dataset sample, String what) {
        if (!Evaluation.isTarget(value, sample)) {
            throw new AssertionError(
                    what + " is " + value + ", but only " + Evaluation.describeTargets(sample) + " are allowed.");
        }
    }

    /** The result of work that a part is free to refuse, or empty if it does. */
    public static <R> Optional<R> unlessRefused(Supplier<R> work) {
        try {
            return Optional.of(work.get());
        } catch (BadInputException refusal) {
            // Core refuses a NaN on the part's behalf, which leaves the user without a cause.
            String message = String.valueOf(refusal.getMessage());
            that(
                    !message.contains("NaN") && !message.contains("Infinity"),
                    "Refuse the sample and name the cause, before a number that is not finite escapes: " + message);
            return Optional.empty();
        }
    }
}
