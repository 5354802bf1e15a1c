package org.genresub.standin.internal.bank;

import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.internal.math.Stats;

/** Stand-ins that share their work. It gives equally many, in the same order, whatever rows it is fitted to. */
@FunctionalInterface
interface StandInFamily {
    List<StandIn> fit(Training training, Context context);

    /**
     * One fit to a design.
     *
     * @param train the rows to fit on
     * @param asked the points to answer at
     * @param holdsOut whether each of those rows is also to be answered as if left out; they are then all rows, in order
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Training(Design design, int[] train, int[] asked, boolean holdsOut) {
        double[][] targets() {
            return Stats.select(design.targets, train);
        }

        double[] weights() {
            return Stats.select(design.weights, train);
        }
    }
}
