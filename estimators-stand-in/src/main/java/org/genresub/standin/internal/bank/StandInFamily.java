package org.genresub.standin.internal.bank;

import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.internal.learn.Ridge;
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

        /** Ridge regressions on features, each of which holds a value for every point of the design. */
        List<StandIn> ridges(double[][] features, double[][] targets, double... penalties) {
            return answers(
                    Ridge.onFeatures(Stats.select(features, train), targets, weights(), holdsOut, penalties), features);
        }

        List<StandIn> answers(List<Ridge> fits, double[][] features) {
            double[][] wanted = Stats.select(features, asked);
            return fits.stream()
                    .map(fit -> new StandIn(fit.at(wanted, asked.length), fit.heldOut()))
                    .toList();
        }

        double[] weights() {
            return Stats.select(design.weights, train);
        }
    }
}
