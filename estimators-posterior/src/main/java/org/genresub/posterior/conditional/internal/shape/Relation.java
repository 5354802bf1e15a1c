package org.genresub.posterior.conditional.internal.shape;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;

/** A column that is a linear function of others, exactly or but for a small residual. */
public final class Relation {
    /** Residuals below this share of the column's spread are rounding. */
    private static final double ROUNDING = 1e-9; // numerical

    /** A residual may pass the observed ones by this share of their range. */
    private static final double SLACK = 0.25; // judgement

    private final int column;
    private final int[] sources;
    private final double[] slopes;
    private final double[] centres;
    private final double intercept;
    private final boolean exact;
    private final double least;
    private final double greatest;

    /** The column is {@code intercept} + Σ slope · (source − centre), and has the standard deviation {@code spread}. */
    Relation(
            int column,
            int[] sources,
            double[] slopes,
            double[] centres,
            double intercept,
            double spread,
            Dataset sample) {
        this.column = column;
        this.sources = sources;
        this.slopes = slopes;
        this.centres = centres;
        this.intercept = intercept;
        DoubleSummaryStatistics seen =
                Arrays.stream(residuals(sample)).filter(r -> !Double.isNaN(r)).summaryStatistics();
        double range = seen.getMax() - seen.getMin();
        double rounding = ROUNDING * spread + 64 * Math.ulp(intercept);
        exact = range <= rounding;
        double slack = SLACK * range + 64 * Math.ulp(Math.abs(intercept) + spread);
        least = seen.getMin() - slack;
        greatest = seen.getMax() + slack;
    }

    public int column() {
        return column;
    }

    /** The column and its sources. */
    public IntStream columns() {
        return IntStream.concat(IntStream.of(column), Arrays.stream(sources));
    }

    public boolean isExact() {
        return exact;
    }

    /** What the other columns say of this one, or NaN if one of them is a gap. */
    public double fitted(double[] point) {
        return fitted(source -> point[source]);
    }

    private double fitted(IntToDoubleFunction cell) {
        double sum = 0;
        for (int k = 0; k < sources.length; k++) {
            sum += slopes[k] * (cell.applyAsDouble(sources[k]) - centres[k]);
        }
        return intercept + sum;
    }

    public double residual(double[] point) {
        return point[column] - fitted(point);
    }

    public double[] residuals(Dataset sample) {
        return IntStream.range(0, sample.rows())
                .mapToDouble(row -> sample.x(row, column) - fitted(source -> sample.x(row, source)))
                .toArray();
    }

    /** Whether a point keeps the relation about as closely as the sample does, or has a gap in it. */
    public boolean holdsAt(double[] point) {
        double residual = residual(point);
        return !(residual < least || residual > greatest);
    }
}
