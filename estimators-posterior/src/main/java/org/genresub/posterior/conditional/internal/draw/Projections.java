package org.genresub.posterior.conditional.internal.draw;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.shape.Shape;

/** What the other rows of a wide table say of each row, in the table's own units. A gap stands at its column's mean. */
final class Projections {
    /** A longer table is dealt into parts, and a row is projected on the others of its part. */
    private static final int MOST_ROWS = 500; // cost

    /** Row by row, each projection less the columns' centres. */
    private final double[][] offsets;

    private final double[] centres;
    private final double angle;

    /** Takes at least two rows. */
    Projections(Dataset sample, Context context) {
        int n = sample.rows();
        int d = sample.dimension();
        double[] weights = Stats.weights(sample);
        double[][] standard = new double[d][];
        double[] means = new double[d];
        double[] spreads = new double[d];
        centres = new double[d];
        context.forEach(d, j -> {
            double[] column = sample.column(j);
            double[] known = Shape.withoutGaps(column);
            means[j] = known.length > 0 ? Stats.mean(known) : 0;
            spreads[j] = known.length > 1 ? Stats.sd(known) : 0;
            Arrays.setAll(
                    column, i -> spreads[j] > 0 && !Double.isNaN(column[i]) ? (column[i] - means[j]) / spreads[j] : 0);
            standard[j] = column;
            centres[j] = means[j] + spreads[j] * Stats.mean(column, weights);
        });
        offsets = new double[n][d];
        int[] order = context.random().permutation(n);
        double[] angles = new double[Stats.blocks(n, MOST_ROWS)];
        for (int part = 0; part < angles.length; part++) {
            int[] rows = IntStream.iterate(part, k -> k < n, k -> k + angles.length)
                    .map(k -> order[k])
                    .toArray();
            double[][] columns = new double[d][];
            context.forEach(d, j -> columns[j] = RowSpan.centred(Stats.select(standard[j], rows)));
            RowSpan span = new RowSpan(columns);
            context.forEach(d, j -> {
                double[] projected = span.project(columns[j]);
                double shift = means[j] + spreads[j] * (standard[j][rows[0]] - columns[j][0]) - centres[j];
                Arrays.setAll(projected, k -> shift + spreads[j] * projected[k]);
                columns[j] = projected;
            });
            context.forEach(rows.length, k -> Arrays.setAll(offsets[rows[k]], j -> columns[j][k]));
            angles[part] = span.angle();
        }
        angle = Stats.mean(angles);
    }

    double angle() {
        return angle;
    }

    /** A row's projection. */
    double[] of(int row) {
        return turned(row, row);
    }

    /** A row's projection, turned about the weighted centre by {@link #angle} towards that of another row. */
    double[] turned(int row, int towards) {
        double cos = row == towards ? 1 : Math.cos(angle);
        double sin = row == towards ? 0 : Math.sin(angle);
        double[] own = offsets[row];
        double[] other = offsets[towards];
        double[] point = new double[centres.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = centres[j] + cos * own[j] + sin * other[j];
        }
        return point;
    }
}
