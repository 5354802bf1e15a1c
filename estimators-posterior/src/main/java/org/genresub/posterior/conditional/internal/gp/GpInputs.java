package org.genresub.posterior.conditional.internal.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;

/** What the process sees of x: each column that varies in standard units, both as it is and with its skew removed. */
public final class GpInputs {
    private static final double STRONGEST_WARP = 30;

    private final List<Scale> plain = new ArrayList<>();
    private final List<Scale> warped = new ArrayList<>();

    /** Points column by column: {@code plain[k][i]} belongs to column k of point i. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Points(int count, double[][] plain, double[][] warped) {
        public Points first(int rows) {
            return new Points(rows, first(plain, rows), first(warped, rows));
        }

        private static double[][] first(double[][] columns, int rows) {
            return Arrays.stream(columns)
                    .map(column -> Arrays.copyOf(column, rows))
                    .toArray(double[][]::new);
        }
    }

    private record Scale(int column, SkewWarp warp, double mean, double sd) {
        static Scale of(int column, SkewWarp warp, double[] values) {
            double[] mapped = warp.apply(values);
            return new Scale(column, warp, Stats.mean(mapped), Stats.sd(mapped));
        }

        double apply(double value) {
            return (warp.apply(value) - mean) / sd;
        }
    }

    public GpInputs(Dataset sample) {
        for (int j = 0; j < sample.dimension(); j++) {
            double[] values = sample.column(j);
            if (Stats.sd(values) > 0) {
                plain.add(Scale.of(j, SkewWarp.none(values), values));
                warped.add(Scale.of(j, SkewWarp.fit(values, STRONGEST_WARP, 0), values));
            }
        }
    }

    int dimension() {
        return plain.size();
    }

    public Points points(Dataset sample) {
        return new Points(sample.rows(), columns(plain, sample), columns(warped, sample));
    }

    double[] plain(double[] x) {
        return point(plain, x);
    }

    double[] warped(double[] x) {
        return point(warped, x);
    }

    private static double[][] columns(List<Scale> scales, Dataset sample) {
        return scales.stream()
                .map(scale -> Arrays.stream(sample.column(scale.column))
                        .map(scale::apply)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[] point(List<Scale> scales, double[] x) {
        double[] point = new double[scales.size()];
        Arrays.setAll(point, k -> scales.get(k).apply(x[scales.get(k).column]));
        return point;
    }
}
