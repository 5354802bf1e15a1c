package org.genresub.core.support;

import java.util.OptionalInt;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.linear.DesignMatrix;
import org.genresub.core.internal.linear.TruncatedSvd;
import org.genresub.core.internal.math.Stats;

/**
 * A least-squares fit of a numeric target, with an intercept and with the rows' weights. It is computed by a singular
 * value decomposition of the standardised terms, so collinear or constant columns do no harm: of all best fits it is the
 * one with the smallest coefficients.
 *
 * @since 1.1.0
 */
public final class LeastSquares implements Predictor {
    /** With a leverage this close to 1, a row alone fixes a coefficient. */
    private static final double LEAST_SLACK = 1e-6;

    private final DesignMatrix design;
    private final TruncatedSvd svd;
    private final double[] coefficients;
    private final int degree;

    private LeastSquares(Dataset sample, int degree) {
        this.degree = degree;
        design = DesignMatrix.weighted(sample, degree, false);
        svd = design.decompose();
        coefficients = svd.coefficients(0);
    }

    /** Fits a linear function of the columns. */
    public static LeastSquares linear(Dataset sample) {
        return polynomial(sample, 1);
    }

    /** Fits all products of the columns up to a total degree. */
    public static LeastSquares polynomial(Dataset sample, int degree) {
        Checks.task(sample, Task.REGRESSION, "Least squares", "Use a model for classes.");
        if (sample.has(Trait.GAPS)) {
            throw new BadInputException("Least squares cannot use missing cells. Fill them first.");
        }
        return new LeastSquares(sample, Checks.atLeast("A polynomial's degree", degree, 0));
    }

    /** Returns the number of coefficients, with the intercept. A constant column or a text feature's first level has none. */
    public int coefficientCount() {
        return design.size() + 1;
    }

    /** Returns how many of the coefficients the rows determine. */
    public int rank() {
        return svd.rank() + 1;
    }

    /** Returns the weighted sum of the squared residuals. */
    public double residualSquares() {
        return svd.residualSquares();
    }

    /**
     * Returns each row's prediction by the fit without that row: y_i − r_i / (1 − h_i), with the residual r_i and the
     * leverage h_i. It is NaN for a row that alone fixes a coefficient, where that formula is 0/0.
     */
    public double[] leaveOneOutPredictions() {
        Dataset sample = design.sample();
        double total = Stats.mean(Stats.weights(sample)) * sample.rows();
        double[] terms = new double[design.size()];
        double[] predictions = new double[sample.rows()];
        for (int i = 0; i < predictions.length; i++) {
            design.row(sample.x(i), 0, terms);
            double slack = 1 - sample.weight(i) / total - sample.weight(i) * svd.leverage(terms);
            double residual = sample.y(i) - design.targetMean() - Stats.dot(coefficients, terms);
            predictions[i] = slack > LEAST_SLACK ? sample.y(i) - residual / slack : Double.NaN;
        }
        return predictions;
    }

    @Override
    public double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        return design.predict(coefficients, points, dimension);
    }

    @Override
    public OptionalInt polynomialDegree() {
        return OptionalInt.of(degree);
    }
}
