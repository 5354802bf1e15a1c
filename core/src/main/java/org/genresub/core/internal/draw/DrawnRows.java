package org.genresub.core.internal.draw;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.Move;
import org.genresub.core.Predictor;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.evaluation.LawCalls;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;

/** Draws from a fitted measure: points, and at each a target or a law of it. Every artificial row is made here. */
public final class DrawnRows {
    private static final int BLOCK = 64;

    public final Dataset sample;
    public final int[] rows;
    public final double[] points;
    /** The drawn or kept targets, which count where there are no laws. */
    public final double[] targets;
    /** One for each point, or none. */
    public final Distribution[] laws;

    private boolean moved;

    private DrawnRows(Dataset sample, int[] rows, boolean withLaws) {
        this.sample = sample;
        this.rows = rows;
        points = new double[rows.length * sample.dimension()];
        targets = new double[rows.length * sample.targetCount()];
        laws = new Distribution[withLaws ? rows.length : 0];
    }

    /** Draws around each of {@code rows}, by the uniform numbers that start at {@code offset} and lie {@code stride} apart. */
    public static DrawnRows of(
            Dataset sample, EmpiricalMeasure measure, int[] rows, double[] u, int offset, int stride) {
        DrawnRows drawn = new DrawnRows(
                sample,
                rows,
                measure.factors().flatMap(EmpiricalMeasure.Factors::law).isPresent());
        drawn.draw(measure, 0, rows.length, u, offset, stride);
        drawn.askLaw(measure);
        return drawn;
    }

    /** The same for many points that are kept, on the context's threads. */
    public static DrawnRows of(Dataset sample, EmpiricalMeasure measure, int[] rows, double[] u, Context context) {
        Memory.require(
                (double) rows.length * sample.dimension(),
                "Drawing " + Words.count(rows.length, "row"),
                "Give the integrator fewer points, or use fewer columns.");
        DrawnRows drawn = new DrawnRows(
                sample,
                rows,
                measure.factors().flatMap(EmpiricalMeasure.Factors::law).isPresent());
        context.forEach(
                Stats.blocks(rows.length, BLOCK),
                block -> drawn.draw(
                        measure,
                        block * BLOCK,
                        Math.min(rows.length, (block + 1) * BLOCK),
                        u,
                        0,
                        cubeDimension(measure)));
        drawn.askLaw(measure);
        return drawn;
    }

    /** Where the law is taken at the row itself, a run of draws from one row asks once. */
    private void askLaw(EmpiricalMeasure measure) {
        if (laws.length == 0) {
            return;
        }
        EmpiricalMeasure.Factors factors = measure.factors().orElseThrow();
        boolean followsX = factors.atDrawnPoint() && cubeDimension(measure) > 0;
        int[] asked = IntStream.rangeClosed(0, rows.length)
                .filter(k -> followsX || k == 0 || k == rows.length || rows[k] != rows[k - 1])
                .toArray();
        double[] at = followsX
                ? points
                : Doubles.concat(Arrays.stream(asked, 0, asked.length - 1)
                        .mapToObj(k -> sample.x(rows[k]))
                        .toArray(double[][]::new));
        Distribution[] found = LawCalls.at(factors.law().orElseThrow(), at, sample.dimension());
        for (int m = 0; m < found.length; m++) {
            Arrays.fill(laws, asked[m], asked[m + 1], found[m]);
        }
    }

    private void draw(EmpiricalMeasure measure, int from, int to, double[] u, int offset, int stride) {
        int d = sample.dimension();
        int width = sample.targetCount();
        EmpiricalMeasure.Factors factors = measure.factors().orElse(null);

        double[] uniforms = new double[cubeDimension(measure)];

        Move move = factors == null ? measure : factors.kernels();
        double[] point = new double[factors == null ? d + width : d];
        if (uniforms.length > 0) {
            moved = true;
        }
        for (int k = from; k < to; k++) {
            int row = rows[k];
            sample.copyX(row, point, 0);
            for (int j = d; j < point.length; j++) {
                point[j] = sample.y(row, j - d);
            }
            System.arraycopy(u, offset + k * stride, uniforms, 0, uniforms.length);
            move.move(row, uniforms, point);
            check(point, row);

            System.arraycopy(point, 0, points, k * d, d);
            for (int j = 0; j < width; j++) {
                targets[k * width + j] =
                        factors == null ? Evaluation.drawnTarget(point[d + j], sample, row) : sample.y(row, j);
            }
        }
    }

    /** The points with the model's answers and their rows' weights. */
    public WeightedRows ask(Predictor model, boolean withProbabilities) {
        return Evaluation.answer(model, sample, rows, points, withProbabilities);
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

    private void check(double[] point, int row) {
        for (int j = 0; j < point.length; j++) {
            if (!Double.isFinite(point[j])
                    && !(Double.isNaN(point[j]) && j < sample.dimension() && sample.has(Trait.GAPS))) {
                throw new BadInputException("The measure moved row " + sample.rowNumber(row) + " to " + point[j]
                        + ". It must give finite numbers for every point inside the unit cube.");
            }
        }
        for (int j = 0; j < sample.dimension() && !moved; j++) {
            if (Double.compare(point[j], sample.x(row, j)) != 0) {
                moved = true;
            }
        }
    }
}
