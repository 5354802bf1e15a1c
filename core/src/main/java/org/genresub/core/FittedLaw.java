package org.genresub.core;

import java.util.Map;

/** A fitted law of y given x. */
@FunctionalInterface
public interface FittedLaw {
    /**
     * Returns the law of y at {@code x}, without keeping the array. The laws at all points must offer the same optional
     * methods.
     */
    Distribution at(double[] x);

    /** Returns facts about the fit for the user: numbers, flags, text or maps. */
    default Map<String, Object> details() {
        return Map.of();
    }
}
