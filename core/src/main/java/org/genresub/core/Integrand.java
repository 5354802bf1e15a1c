package org.genresub.core;

import java.util.Arrays;
import org.genresub.core.EmpiricalMeasure.Factors;
import org.genresub.core.internal.draw.DrawnRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.evaluation.ExpectedLoss;
import org.genresub.core.internal.evaluation.LawCalls;

/**
 * The loss under β_i as a function on the unit cube, one function for each row. Where y can be summed out exactly (by
 * its moments under a quadratic loss, or class by class) that is already done, and the cube has one dimension less.
 */
public final class Integrand {
    private final Problem problem;
    private final Dataset sample;
    private final EmpiricalMeasure measure;

    private final int moveDimension;
    private final boolean drawsTarget;

    private Integrand(Problem problem, EmpiricalMeasure measure) {
        this.problem = problem;
        this.sample = problem.sample();
        this.measure = measure;
        moveDimension = DrawnRows.cubeDimension(measure);
        drawsTarget = measure.factors()
                .flatMap(Factors::law)
                .filter(law ->
                        !ExpectedLoss.isExact(problem.loss(), LawCalls.at(law, sample.x(0), sample.dimension())[0]))
                .isPresent();
    }

    /** Returns the integrand of a problem under a fitted measure. */
    public static Integrand of(Problem problem, EmpiricalMeasure measure) {
        return new Integrand(problem, measure);
    }

    /** Returns the sample, model and loss. */
    public Problem problem() {
        return problem;
    }

    /** Returns the measures β_i. */
    public EmpiricalMeasure measure() {
        return measure;
    }

    /** Returns the number of rows, and so of integrals. */
    public int rows() {
        return sample.rows();
    }

    /** Returns the dimension of the cube, which is 0 where nothing is left to draw. */
    public int dimension() {
        return moveDimension + (drawsTarget ? 1 : 0);
    }

    /** Returns one row's values at {@code count} points of the cube, given one after another in {@code u}. */
    public double[] evaluate(int row, int count, double[] u) {
        int[] rows = new int[count];
        Arrays.fill(rows, row);
        return evaluate(rows, u);
    }

    /**
     * Returns the values at several points of the cube. The model is called in batches of bounded size.
     *
     * @param rows for each point, the row whose function is evaluated
     * @param u the points one after another, each with {@link #dimension()} numbers strictly between 0 and 1
     * @throws BadInputException if the measure, the model or the loss gives a value that is not finite
     */
    public double[] evaluate(int[] rows, double[] u) {
        if (u.length != (long) rows.length * dimension()) {
            throw new IllegalArgumentException(
                    rows.length + " points need " + dimension() + " numbers each, not " + u.length + " in all");
        }
        double[] values = new double[rows.length];
        int batch = Evaluation.batchSize(sample.dimension());
        for (int from = 0; from < rows.length; from += batch) {
            evaluateBatch(rows, u, from, Math.min(batch, rows.length - from), values);
        }
        return values;
    }

    private void evaluateBatch(int[] allRows, double[] u, int from, int count, double[] values) {
        int[] rows = Arrays.copyOfRange(allRows, from, from + count);
        int stride = dimension();
        DrawnRows draws = DrawnRows.of(sample, measure, rows, u, from * stride, stride);
        WeightedRows answered =
                draws.moved() ? draws.ask(problem.model(), problem.loss().needsProbabilities()) : unmoved(rows);
        for (int k = 0; drawsTarget && k < count; k++) {
            draws.targets[k] = Evaluation.drawnTarget(
                    draws.laws[k].quantile(u[(from + k) * stride + moveDimension]), sample, rows[k]);
        }
        double[] losses = draws.laws.length > 0 && !drawsTarget
                ? ExpectedLoss.of(problem.loss(), answered, draws.laws)
                : Evaluation.losses(problem.loss(), answered.withTargets(draws.targets));
        System.arraycopy(losses, 0, values, from, count);
    }

    private WeightedRows unmoved(int[] rows) {
        if (problem.loss().needsProbabilities()) {
            return problem.rows()
                    .select(
                            rows,
                            Arrays.stream(rows).mapToDouble(sample::weight).toArray());
        }
        double[] known = problem.sharedPredictions();
        int width = sample.targetCount();
        double[] predictions = new double[rows.length * width];
        Arrays.setAll(predictions, at -> known[rows[at / width] * width + at % width]);
        return WeightedRows.atRows(sample, rows, predictions, null);
    }
}
