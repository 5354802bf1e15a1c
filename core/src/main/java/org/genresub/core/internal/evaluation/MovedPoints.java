package org.genresub.core.internal.evaluation;

import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.FittedLaw;
import org.genresub.core.Move;
import org.genresub.core.Trait;

/** A batch of draws from a fitted measure: points, and at each a target or a law of it. */
public final class MovedPoints {
    public final int[] rows;
    public final double[] points;
    /** The drawn or kept targets, which count where there are no laws. */
    public final double[] targets;
    /** One for each point, or none. */
    public final Distribution[] laws;

    private boolean moved;

    /** Draws around each of {@code rows}, by the uniform numbers that start at {@code offset} and lie {@code stride} apart. */
    public MovedPoints(Dataset sample, EmpiricalMeasure measure, int[] rows, double[] u, int offset, int stride) {
        int d = sample.dimension();
        int width = sample.targetCount();
        EmpiricalMeasure.Factors factors = measure.factors().orElse(null);
        FittedLaw law = factors == null ? null : factors.law().orElse(null);
        double[] uniforms = new double[cubeDimension(measure)];
        boolean followsX = factors != null && factors.atDrawnPoint() && uniforms.length > 0;
        Move move = factors == null ? measure : factors.kernels();
        double[] point = new double[factors == null ? d + width : d];
        this.rows = rows;
        points = new double[rows.length * d];
        targets = new double[rows.length * width];
        laws = new Distribution[law == null ? 0 : rows.length];
        moved = uniforms.length > 0;
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k];
            sample.copyX(row, point, 0);
            for (int j = d; j < point.length; j++) {
                point[j] = sample.y(row, j - d);
            }
            if (law != null && !followsX) {
                laws[k] = k > 0 && rows[k - 1] == row ? laws[k - 1] : law.at(point);
            }
            System.arraycopy(u, offset + k * stride, uniforms, 0, uniforms.length);
            move.move(row, uniforms, point);
            check(point, sample, row);
            if (law != null && followsX) {
                laws[k] = law.at(point);
            }
            System.arraycopy(point, 0, points, k * d, d);
            for (int j = 0; j < width; j++) {
                targets[k * width + j] =
                        factors == null ? Evaluation.drawnTarget(point[d + j], sample, row) : sample.y(row, j);
            }
        }
    }

    /** How many uniform numbers a draw takes, apart from the one for a law of y. */
    public static int cubeDimension(EmpiricalMeasure measure) {
        return measure.factors()
                .map(factors -> factors.kernels().cubeDimension())
                .orElseGet(measure::cubeDimension);
    }

    /** Whether any point may differ from its row. */
    public boolean moved() {
        return moved;
    }

    private void check(double[] point, Dataset sample, int row) {
        for (int j = 0; j < point.length; j++) {
            if (!Double.isFinite(point[j])
                    && !(Double.isNaN(point[j]) && j < sample.dimension() && sample.has(Trait.GAPS))) {
                throw new BadInputException("The measure moved row " + sample.rowNumber(row) + " to " + point[j]
                        + ". It must give finite numbers for every point inside the unit cube.");
            }
        }
        for (int j = 0; j < sample.dimension() && !moved; j++) {
            moved = Double.compare(point[j], sample.x(row, j)) != 0;
        }
    }
}
