package org.genresub.core;

import java.util.Arrays;
import org.genresub.core.EmpiricalMeasure.Factors;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.evaluation.ExpectedLoss;
import org.jspecify.annotations.Nullable;

/**
 * The loss under β_i as a function on the unit cube, one function for each row. Where y can be summed out exactly (by
 * its moments under a quadratic loss, or class by class) that is already done, and the cube has one dimension less.
 */
public final class Integrand {
    private final Problem problem;
    private final Dataset sample;
    private final EmpiricalMeasure measure;
    private final @Nullable Factors factors;
    private final int moveDimension;
    private final boolean drawsTarget;

    private Integrand(Problem problem, EmpiricalMeasure measure) {
        this.problem = problem;
        this.sample = problem.sample();
        this.measure = measure;
        factors = measure.factors().orElse(null);
        moveDimension =
                factors == null ? measure.cubeDimension() : factors.kernels().cubeDimension();
        drawsTarget = factors != null
                && factors.law().isPresent()
                && !ExpectedLoss.isExact(problem.loss(), factors.law().get().at(sample.x(0)));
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

    private void evaluateBatch(int[] rows, double[] u, int from, int count, double[] values) {
        int d = sample.dimension();
        int stride = dimension();
        FittedLaw predictive = factors == null ? null : factors.law().orElse(null);
        boolean followsX = factors != null && factors.atDrawnPoint() && moveDimension > 0;
        Move move = factors == null ? measure : factors.kernels();
        double[] point = new double[factors == null ? d + 1 : d];
        double[] uniforms = new double[moveDimension];
        double[] points = new double[count * d];
        double[] targets = new double[count];
        Distribution[] laws = new Distribution[predictive == null ? 0 : count];
        boolean moved = moveDimension > 0;
        for (int k = 0; k < count; k++) {
            int row = rows[from + k];
            sample.copyX(row, point, 0);
            if (factors == null) {
                point[d] = sample.y(row);
            }
            if (predictive != null && !followsX) {
                laws[k] = k > 0 && rows[from + k - 1] == row ? laws[k - 1] : predictive.at(point);
            }
            System.arraycopy(u, (from + k) * stride, uniforms, 0, moveDimension);
            move.move(row, uniforms, point);
            requireFinite(point, row);
            for (int j = 0; j < d && !moved; j++) {
                moved = point[j] != sample.x(row, j);
            }
            if (predictive != null && followsX) {
                laws[k] = predictive.at(point);
            }
            System.arraycopy(point, 0, points, k * d, d);
            targets[k] = factors == null ? point[d] : sample.y(row);
        }
        double[] predictions = moved
                ? Evaluation.predictions(problem.model(), sample, points, k -> rows[from + k], "near")
                : problem.sharedPredictions();
        Loss loss = problem.loss();
        for (int k = 0; k < count; k++) {
            int row = rows[from + k];
            double prediction = predictions[moved ? k : row];
            if (predictive != null && !drawsTarget) {
                values[from + k] = ExpectedLoss.of(loss, laws[k], prediction, sample, row);
                continue;
            }
            double target = drawsTarget ? laws[k].quantile(u[(from + k) * stride + moveDimension]) : targets[k];
            if (!Evaluation.isTarget(target, sample)) {
                throw new BadInputException("The measure drew the target " + target + " for row "
                        + sample.rowNumber(row) + ". It must draw " + Evaluation.describeTargets(sample) + ".");
            }
            values[from + k] = Evaluation.loss(loss, target, prediction, sample, row);
        }
    }

    private void requireFinite(double[] point, int row) {
        for (double value : point) {
            if (!Double.isFinite(value)) {
                throw new BadInputException("The measure moved row " + sample.rowNumber(row) + " to " + value
                        + ". It must give finite numbers for every point inside the unit cube.");
            }
        }
    }
}
