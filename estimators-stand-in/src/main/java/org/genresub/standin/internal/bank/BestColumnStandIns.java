package org.genresub.standin.internal.bank;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.internal.columns.ColumnRanking;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.standin.internal.bank.StandInFamily.Training;

/** For a crowded table: ridge regression and neighbours on the few columns that correlate most with the target. */
final class BestColumnStandIns {
    private static final int[] FOR_RIDGE = {3, 8, 20, 60};
    private static final int[] FOR_NEIGHBOURS = {20, 100};

    private BestColumnStandIns() {}

    /** The choice must be made again without a row, so this holds none out itself. */
    static List<StandIn> fit(Training training, Context unused) {
        double[][] cells = training.design().cells;
        int[] best = ColumnRanking.best(
                Math.max(Ints.max(FOR_RIDGE), Ints.max(FOR_NEIGHBOURS)),
                Arrays.stream(training.train()).mapToObj(row -> cells[row]).toArray(double[][]::new),
                training.targets(),
                training.weights());
        double[][] columns = Triangles.transpose(Stats.select(cells, best));
        Training plain = new Training(training.design(), training.train(), training.asked(), false);
        List<StandIn> found = new ArrayList<>();
        for (int count : FOR_RIDGE) {
            if (count < cells[0].length) {
                found.addAll(plain.ridges(Arrays.copyOf(columns, count), training.targets(), 0.03, 10));
            }
        }
        for (int count : FOR_NEIGHBOURS) {
            if (count < cells[0].length) {
                found.addAll(NeighbourStandIns.fit(Arrays.copyOf(columns, count), plain, 1, 4));
            }
        }
        return found;
    }
}
