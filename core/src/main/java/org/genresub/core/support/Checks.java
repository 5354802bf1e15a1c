package org.genresub.core.support;

import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Task;

/**
 * Argument checks. Each returns its value, or throws a {@link BadInputException} that begins with {@code name} and
 * gives the range.
 *
 * @since 1.1.0
 */
public final class Checks {
    private Checks() {}

    /** Requires a finite number. */
    public static double finite(String name, double value) {
        return require(Double.isFinite(value), name, value, "a finite number");
    }

    /** Requires a finite number above 0. */
    public static double positive(String name, double value) {
        return require(value > 0 && value < Double.POSITIVE_INFINITY, name, value, "a finite number above 0");
    }

    /** Requires a finite number of 0 or more. */
    public static double notNegative(String name, double value) {
        return require(value >= 0 && value < Double.POSITIVE_INFINITY, name, value, "a finite number, at least 0");
    }

    /** Requires a number above 0 and below 1. */
    public static double fraction(String name, double value) {
        return require(value > 0 && value < 1, name, value, "above 0 and below 1");
    }

    /** Requires {@code least} or more. */
    public static int atLeast(String name, int value, int least) {
        if (value < least) {
            throw new BadInputException(name + " must be at least " + least + ", not " + value + ".");
        }
        return value;
    }

    /** Requires a value from {@code least} to {@code most}, both included. */
    public static int between(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new BadInputException(name + " must be from " + least + " to " + most + ", not " + value + ".");
        }
        return value;
    }

    /** Refuses a sample whose target is of the wrong kind for {@code part}. */
    public static void task(Dataset sample, Task needed, String part, String mend) {
        if (sample.task() != needed) {
            String clash = needed == Task.REGRESSION
                    ? " needs a numeric target, but " + sample.targetName() + " holds classes. "
                    : " needs a class target, but " + sample.targetName() + " holds numbers. ";
            throw new BadInputException(part + clash + mend);
        }
    }

    /** Returns a copy of a square matrix of finite numbers. */
    public static double[][] squareMatrix(String name, double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            if (matrix[i].length != matrix.length) {
                throw new BadInputException(name + " must be square, but it has " + matrix.length + " rows and row "
                        + (i + 1) + " has " + matrix[i].length + " entries.");
            }
            copy[i] = matrix[i].clone();
            for (double value : copy[i]) {
                if (!Double.isFinite(value)) {
                    throw new BadInputException(name + " holds " + value + ". Its entries must be finite.");
                }
            }
        }
        return copy;
    }

    private static double require(boolean holds, String name, double value, String range) {
        if (!holds) {
            throw new BadInputException(name + " must be " + range + ", not " + value + ".");
        }
        return value;
    }
}
