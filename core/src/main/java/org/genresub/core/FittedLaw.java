package org.genresub.core;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A fitted law of y given x. Its optional methods change how long an estimate takes, and not its value. */
@FunctionalInterface
public interface FittedLaw {
    /** Returns the law of y at {@code x}, without keeping the array. The laws at all points must offer the same optional methods. */
    Distribution at(double[] x);

    /**
     * Returns the law of y at each of several points. Estimators call this method, with thousands of points at a time; override it
     * where a batch is cheaper than its points one by one.
     *
     * @param points the points, one after another
     * @param dimension the length of each point
     * @since 1.3.0
     */
    default List<Distribution> atAll(double[] points, int dimension) {
        Distribution[] laws = new Distribution[points.length / dimension];
        Arrays.setAll(laws, k -> at(Arrays.copyOfRange(points, k * dimension, (k + 1) * dimension)));
        return Arrays.asList(laws);
    }

    /**
     * Returns the law of y at one of the sample's rows as it would be had that row been left out, if there is a way short of a new
     * fit. A random share of the rows is enough. For classes {@code conditional} needs these laws, and where no row has one, it
     * fits the law again on ten folds.
     *
     * @since 1.3.0
     */
    default Optional<Distribution> heldOut(int row) {
        return Optional.empty();
    }

    /** Returns facts about the fit for the user: numbers, flags, text or maps. */
    default Map<String, Object> details() {
        return Map.of();
    }
}
