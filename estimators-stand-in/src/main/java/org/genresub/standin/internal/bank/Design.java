package org.genresub.standin.internal.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Trait;
import org.genresub.core.internal.columns.ColumnRanking;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.learn.Width;
import org.genresub.core.internal.linear.SpanAxes;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;

/**
 * What the built-in stand-ins see. Its points are the sample's rows and then the probes, and are named by their places.
 * Columns are standardised on the rows. A gap stands at the mean, and a column with gaps gets a flag for them.
 */
final class Design {
    /** A probe counts as no more standard deviations than this from the mean, which keeps every square finite. */
    private static final double FARTHEST = 1e6; // numerical

    final Dataset sample;

    /** Point by point, the columns that vary. */
    final double[][] cells;

    /** The same points column by column, or if the columns outnumber the rows, their coordinates in the rows' span. */
    final double[][] axes;

    /** Each axis's standard deviation if it is an indicator, and else 1: the factor back to zeros and ones. */
    final double[] indicatorScales;

    /** For each output, its value in each row: a standardised number, or a class's indicator. */
    final double[][] targets;

    /** Each row's weight, with mean 1. */
    final double[] weights;

    Design(Dataset sample, double[] probes, Context context) {
        this.sample = sample;
        int n = sample.rows();
        int d = sample.dimension();
        weights = Evaluation.relativeWeights(sample);
        targets = Arrays.stream(ColumnRanking.targets(sample))
                .map(StandIn.Scale.of(sample)::standardise)
                .toArray(double[][]::new);
        List<double[]> columns = new ArrayList<>();
        DoubleStream.Builder scales = DoubleStream.builder();
        Set<BitSet> patterns = new HashSet<>();
        for (int j = 0; j < d; j++) {
            double[] values = Arrays.copyOf(sample.column(j), n + probes.length / d);
            for (int k = n; k < values.length; k++) {
                values[k] = probes[(k - n) * d + j];
            }
            BitSet gaps = new BitSet();
            IntStream.range(0, sample.has(Trait.GAPS) ? n : 0)
                    .filter(row -> Double.isNaN(values[row]))
                    .forEach(gaps::set);
            if (!gaps.isEmpty() && patterns.add(gaps)) {
                add(
                        Arrays.stream(values)
                                .map(value -> Double.isNaN(value) ? 1 : 0)
                                .toArray(),
                        true,
                        columns,
                        scales);
            }
            add(values, sample.isIndicator(j), columns, scales);
        }
        if (columns.isEmpty()) {
            columns.add(new double[n + probes.length / d]);
            scales.add(1);
        }
        double[][] plain = columns.toArray(double[][]::new);
        cells = Triangles.transpose(plain);
        axes = isSpanned() ? span(plain, context) : plain;
        indicatorScales = isSpanned()
                ? DoubleStream.generate(() -> 1).limit(axes.length).toArray()
                : scales.build().toArray();
    }

    private void add(double[] values, boolean indicator, List<double[]> columns, DoubleStream.Builder scales) {
        double[] known = Arrays.stream(values, 0, rows())
                .filter(value -> !Double.isNaN(value))
                .toArray();
        double sd = known.length < 2 ? 0 : Stats.sd(known) * Math.sqrt((known.length - 1.0) / rows());
        if (sd > 0) {
            double mean = Stats.mean(known);
            Arrays.setAll(
                    values,
                    k -> Double.isNaN(values[k])
                            ? 0
                            : Math.max(-FARTHEST, Math.min(FARTHEST, (values[k] - mean) / sd)));
            columns.add(values);
            scales.add(indicator ? sd : 1);
        }
    }

    private double[][] span(double[][] columns, Context context) {
        SpanAxes span = new SpanAxes(Stats.select(columns, Stats.range(rows())));
        double[][] points = Arrays.copyOf(Triangles.transpose(span.rows()), cells.length);
        context.forEach(cells.length - rows(), probe -> points[rows() + probe] = span.of(cells[rows() + probe]));
        return Triangles.transpose(points);
    }

    int rows() {
        return sample.rows();
    }

    int columns() {
        return cells[0].length;
    }

    boolean isSpanned() {
        return columns() > rows();
    }

    boolean isCrowded() {
        return Width.isCrowded(columns(), rows());
    }

    /** The axes, each multiplied by its factor. */
    double[][] scaled(double[] factors) {
        return IntStream.range(0, axes.length)
                .mapToObj(k -> Arrays.stream(axes[k]).map(z -> factors[k] * z).toArray())
                .toArray(double[][]::new);
    }
}
