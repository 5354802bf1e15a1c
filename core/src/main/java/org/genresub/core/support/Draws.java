package org.genresub.core.support;

import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.draw.DrawnRows;
import org.genresub.core.internal.evaluation.ExpectedLoss;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Sobol;
import org.genresub.core.internal.text.Words;

/**
 * Artificial rows before a model has seen them: points, each with a weight, the sample row that it stands for, and a
 * target or a law of it. They ignore the model, so all models on one sample can share them.
 *
 * @since 1.1.0
 */
public final class Draws {
    private final DrawnRows drawn;

    private Draws(DrawnRows drawn) {
        this.drawn = drawn;
    }

    /**
     * Returns draws from a fitted measure at scrambled Sobol points, equally many around each row, and weighted as the
     * rows are.
     *
     * @param sample the sample that the measure was fitted to
     * @param measure the measures around its rows
     * @param budget how many draws to make at most; each row gets at least one
     * @param context the source of randomness
     */
    public static Draws from(Dataset sample, EmpiricalMeasure measure, int budget, Context context) {
        int n = sample.rows();
        int cube = DrawnRows.cubeDimension(measure);
        int each = cube == 0
                ? 1
                : Math.max(1, Integer.highestOneBit(Checks.atLeast("The number of draws", budget, 1) / n));
        Memory.require(
                (double) n * each * (cube + sample.dimension()),
                "Drawing " + Words.count((long) n * each, "row"),
                "Use fewer rows or columns.");
        RandomStream random = context.random();
        int[] order = random.permutation(n);
        int[] origins = IntStream.range(0, n * each).map(k -> order[k / each]).toArray();
        double[] u = new double[origins.length * cube];
        if (cube > 0) {
            new Sobol(cube).scrambled(random).accept(u);
        }
        return new Draws(DrawnRows.of(sample, measure, origins, u, context));
    }

    /** Returns a copy of the points, one after another. */
    public double[] points() {
        return drawn.points.clone();
    }

    /** Asks the model about every point, and returns the rows that metrics take. */
    public WeightedRows rows(Predictor model) {
        WeightedRows answered = drawn.ask(model, true);
        return drawn.laws.length > 0 ? ExpectedLoss.spread(answered, drawn.laws) : answered.withTargets(drawn.targets);
    }
}
