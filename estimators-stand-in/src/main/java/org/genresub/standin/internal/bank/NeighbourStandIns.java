package org.genresub.standin.internal.bank;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;
import org.genresub.standin.internal.bank.StandInFamily.Training;

/** The weighted mean of the nearest rows' targets, for several counts of rows. */
final class NeighbourStandIns {
    private static final int[] COUNTS = {1, 3, 5, 12};

    private NeighbourStandIns() {}

    /** On standardised columns and, if there are indicators, also with those as zeros and ones. */
    static List<StandInFamily> of(Design design) {
        StandInFamily plain = (training, context) -> fit(design.axes, training, COUNTS);
        return Doubles.min(design.indicatorScales) == 1
                ? List.of(plain)
                : List.of(plain, (training, context) -> fit(design.scaled(design.indicatorScales), training, COUNTS));
    }

    /** The counts ascend. */
    static List<StandIn> fit(double[][] axes, Training training, int... counts) {
        Design design = training.design();
        int[] train = training.train();
        int[] asked = training.asked();
        int outputs = design.targets.length;
        Neighbours search = NeighbourSearch.of(
                        Doubles.concat(Triangles.transpose(Stats.select(axes, train))), axes.length)
                .newSearch();
        List<StandIn> found = Arrays.stream(counts)
                .mapToObj(count -> new StandIn(
                        new double[outputs][asked.length], new double[training.holdsOut() ? outputs : 0][train.length]))
                .toList();
        for (int k = 0; k < asked.length; k++) {
            int point = asked[k];
            boolean own = training.holdsOut() && point < train.length;
            int size = search.nearest(Triangles.column(axes, point), counts[counts.length - 1] + 1);
            int[] others = IntStream.range(0, size)
                    .map(place -> train[search.index(place)])
                    .filter(row -> !own || row != point)
                    .toArray();
            int[] nearest = own ? Ints.concat(new int[] {point}, others) : others;
            for (int m = 0; m < counts.length; m++) {
                average(design, nearest, counts[m], found.get(m).answers(), k);
                if (own) {
                    average(design, others, counts[m], found.get(m).heldOut(), k);
                }
            }
        }
        return found;
    }

    private static void average(Design design, int[] rows, int count, double[][] outputs, int place) {
        for (int c = 0; c < outputs.length; c++) {
            double sum = 0;
            double weight = 0;
            for (int k = 0; k < Math.min(count, rows.length); k++) {
                sum += design.weights[rows[k]] * design.targets[c][rows[k]];
                weight += design.weights[rows[k]];
            }
            outputs[c][place] = sum / weight;
        }
    }
}
